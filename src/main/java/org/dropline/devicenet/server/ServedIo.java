package org.dropline.devicenet.server;

import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.IoFragments;
import org.dropline.devicenet.IoProducer;
import org.dropline.devicenet.IoReceiver;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.jspecify.annotations.Nullable;

/** The slave's end of one I/O connection of the Predefined Master/Slave Connection Set. */
final class ServedIo extends ServerConnection {
  /** A master may take this long from setting the packet rate to its first message. */
  private static final long FIRST_PACKET_NANOS = 10_000_000_000L;

  private static final int STROBE_BYTES = 8;

  /** What the connection does, with the group 1 message that it sends and the group 2 it takes. */
  enum Role {
    POLL(Identifiers.POLL_RESPONSE, Identifiers.POLL_COMMAND),
    STROBE(Identifiers.STROBE_RESPONSE, Identifiers.STROBE_COMMAND),
    UNSOLICITED_INPUTS(Identifiers.SLAVE_COS, Identifiers.COS_ACK),
    UNSOLICITED_OUTPUTS(Identifiers.POLL_RESPONSE, Identifiers.POLL_COMMAND);

    private final int produces;
    private final int consumes;

    Role(int produces, int consumes) {
      this.produces = produces;
      this.consumes = consumes;
    }
  }

  final Role role;
  private final SlaveIo io;
  private final int mac;
  private final boolean acknowledged;
  private final @Nullable AckHandler acks;
  private final Runnable onTimeout;
  private final IoReceiver receiver;
  private @Nullable IoProducer producer;
  private int inhibitMs;

  /** {@code acks} is null where the master suppresses acknowledgements. */
  ServedIo(
      CanPort port,
      Role role,
      SlaveIo io,
      int mac,
      int masterMac,
      @Nullable AckHandler acks,
      Runnable onTimeout) {
    super(
        port,
        Identifiers.group1(role.produces, mac),
        role == Role.UNSOLICITED_INPUTS && acks == null
            ? NO_ID
            : Identifiers.group2(role.consumes, role == Role.STROBE ? masterMac : mac),
        State.CONFIGURING);
    this.role = role;
    this.io = io;
    this.mac = mac;
    this.acknowledged = acks != null;
    this.acks = acks;
    this.onTimeout = onTimeout;
    this.receiver = new IoReceiver(port, consumedSize());
    watchdog.feed(FIRST_PACKET_NANOS);
  }

  private int producedSize() {
    return role == Role.UNSOLICITED_OUTPUTS ? 0 : io.inputBytes();
  }

  private int consumedSize() {
    return switch (role) {
      case POLL, UNSOLICITED_OUTPUTS -> io.outputBytes();
      case STROBE -> STROBE_BYTES;
      case UNSOLICITED_INPUTS -> 0;
    };
  }

  void receive(CanFrame frame) {
    byte[] message = state == State.ESTABLISHED ? receiver.accept(frame) : null;
    if (message == null) {
      return;
    }
    feedWatchdog();
    if (producer != null) {
      producer.acknowledged();
      return;
    }
    if (message.length < consumedSize()) {
      io.idle();
    } else {
      io.consume(role == Role.STROBE ? strobeBit(message) : message);
    }
    if (role != Role.UNSOLICITED_OUTPUTS) {
      IoFragments.split(producedId, io.produce(), producedSize()).forEach(port::send);
    } else if (acknowledged) {
      port.send(new CanFrame(producedId, new byte[0]));
    }
  }

  private byte[] strobeBit(byte[] command) {
    return new byte[] {(byte) ((command[mac / 8] >> (mac % 8)) & 1)};
  }

  void produceNow() {
    if (producer != null) {
      producer.produce();
    }
  }

  void inputsChanged() {
    if (producer != null) {
      producer.refresh();
    }
  }

  @Override
  ExplicitReply setPacketRate(byte[] value) {
    if (state == State.TIMED_OUT) {
      return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT);
    }
    packetRateMs = LittleEndian.uint(value, 0);
    establish();
    return ExplicitReply.success(value);
  }

  /** Also brings a connection back that has timed out. */
  @Override
  ExplicitReply reset() {
    if (state == State.CONFIGURING) {
      return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT);
    }
    if (state == State.TIMED_OUT) {
      establish();
    } else if (consumedId != NO_ID) {
      feedWatchdog();
    }
    return ExplicitReply.success();
  }

  private void establish() {
    state = State.ESTABLISHED;
    if (packetRateMs == 0 || consumedId == NO_ID) {
      watchdog.cancel();
    } else {
      watchdog.feed(Math.max(FIRST_PACKET_NANOS, watchdogNanos()));
    }
    if (role == Role.UNSOLICITED_INPUTS) {
      startProducing();
    }
  }

  private void startProducing() {
    stopProducing();
    IoProducer started =
        new IoProducer(
            port,
            producedId,
            producedSize(),
            io::produce,
            new IoProducer.Timing(
                packetRateMs, inhibitMs, io.type() == ConnectionType.COS, acknowledged));
    if (acks != null) {
      started.repeatAs(acks::timerMs, acks::retries);
    }
    producer = started;
    // The first data follows the answer that established the connection.
    port.execute(
        () -> {
          if (started.equals(producer)) {
            started.produce();
          }
        });
  }

  private void stopProducing() {
    if (producer != null) {
      producer.stop();
      producer = null;
    }
  }

  @Override
  void timedOut() {
    if (state == State.ESTABLISHED) {
      end();
      state = State.TIMED_OUT;
    }
    onTimeout.run();
  }

  @Override
  void delete() {
    if (state == State.ESTABLISHED) {
      end();
    }
    super.delete();
  }

  private void end() {
    stopProducing();
    io.lost();
  }

  @Override
  Attributes attributes() {
    Attributes attributes =
        super.attributes()
            .number(2, 1, () -> 1)
            .number(3, 1, this::transportClass)
            .number(6, 1, this::initialCharacteristics)
            .number(ConnectionObject.PRODUCED_SIZE, 2, this::producedSize)
            .number(ConnectionObject.CONSUMED_SIZE, 2, this::consumedSize)
            .number(ConnectionObject.TIMEOUT_ACTION, 1, () -> 0)
            .number(13, 2, () -> producedPath().length)
            .bytes(ConnectionObject.PRODUCED_PATH, this::producedPath)
            .number(15, 2, () -> consumedPath().length)
            .bytes(ConnectionObject.CONSUMED_PATH, this::consumedPath)
            .number(ConnectionObject.INHIBIT_TIME, 2, () -> inhibitMs);
    return role == Role.UNSOLICITED_INPUTS
        ? attributes.settable(ConnectionObject.INHIBIT_TIME, 2, this::setInhibit)
        : attributes;
  }

  private byte[] producedPath() {
    return role == Role.UNSOLICITED_OUTPUTS ? new byte[0] : io.path(Direction.INPUT);
  }

  private byte[] consumedPath() {
    if (role == Role.UNSOLICITED_INPUTS) {
      return acknowledged ? new byte[] {0x20, Classes.ACK_HANDLER, 0x24, 1} : new byte[0];
    }
    return io.path(Direction.OUTPUT);
  }

  private ExplicitReply setInhibit(byte[] value) {
    if (state != State.CONFIGURING) {
      return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT);
    }
    inhibitMs = LittleEndian.uint(value, 0);
    return ExplicitReply.success(value);
  }

  /** This and the next follow the table of the Connection Object in GE's manual. */
  private int transportClass() {
    if (role == Role.UNSOLICITED_OUTPUTS && !acknowledged) {
      // GE's table lacks this connection. Rockwell's manuals give class 0, which sends no answer.
      return 0x80;
    }
    return role == Role.UNSOLICITED_INPUTS
        ? (io.type() == ConnectionType.COS ? 0x10 : 0) | (acknowledged ? 3 : 0)
        : 0x83;
  }

  private int initialCharacteristics() {
    if (role == Role.STROBE) {
      return 0x02;
    }
    return consumedId == NO_ID ? 0x0F : 0x01;
  }
}
