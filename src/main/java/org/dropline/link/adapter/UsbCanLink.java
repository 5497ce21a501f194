package org.dropline.link.adapter;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.dropline.cip.Baud;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.Ticks;
import org.dropline.link.serial.SerialLine;
import org.dropline.module.memory.Mode;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * The serial USB-CAN-A of Seeed and Waveshare. It does not acknowledge its settings, so its answer
 * to a status request, sent after them, is the only sign that it has taken them.
 */
public final class UsbCanLink extends CanLink {
  public static final AdapterKind KIND =
      new SerialAdapterKind(
          "usbcan:PORT",
          "usbcan:COM3",
          "A USB-CAN-A of Seeed or Waveshare",
          // The identity of its CH340 chip, which many RS-232 cables have too.
          List.of(new SerialAdapterKind.UsbId(0x1A86, 0x7523, "Possibly a USB-CAN-A"))) {
        @Override
        public CanLink open(String port, SerialPorts ports) {
          return new UsbCanLink(ports.open(port, 2_000_000));
        }
      };

  private static final Duration STATUS_WAIT = Duration.ofMillis(100);
  private static final int STATUS_TRIES = 4;
  private static final long STATUS_NANOS = 1_000_000_000L;

  /** CAN's warning level. */
  private static final int MANY_ERRORS = 96;

  private final SerialLine port;
  private final UsbCanPackets packets = new UsbCanPackets();
  private final WirePace pace = new WirePace(Ticks.SYSTEM);
  private final byte[] buffer = new byte[4096];
  private @Nullable Baud baud;
  private boolean answers;
  private int answersDue;
  private boolean garbled;
  private long statusAsked;

  UsbCanLink(SerialLine port) {
    super("usbcan:" + port.name());
    this.port = port;
  }

  @Override
  protected boolean listen(Baud rate) {
    answers = answers || answersStatus();
    if (answers) {
      set(rate, true);
      answers = answersStatus();
    }
    return answers;
  }

  @Override
  protected String whyNotListening() {
    return "The adapter on "
        + name
        + " does not answer a status request, so it cannot confirm silent mode. It may not be a"
        + " USB-CAN-A, or its serial speed may not be 2,000,000 baud.";
  }

  @Override
  protected void join(Baud rate, Mode mode) {
    set(rate, mode == Mode.LISTEN_ONLY);
    if (answers && !answersStatus()) {
      throw CanFaults.unplugged(name, null);
    }
  }

  private void set(Baud rate, boolean silent) {
    pace.awaitSent(LAST_FRAMES);
    // An answer that is still on its way must not pass for the one that follows the settings.
    while (answersDue > 0) {
      answersDue = awaitStatus() ? answersDue - 1 : 0;
    }
    baud = rate;
    port.write(UsbCanPackets.settings(rate, silent));
  }

  /** Drops the frames before the answer, which were heard under the earlier settings. */
  private boolean answersStatus() {
    for (int tries = 0; tries < STATUS_TRIES; tries++) {
      port.write(UsbCanPackets.statusRequest());
      if (awaitStatus()) {
        return true;
      }
      answersDue++;
    }
    return false;
  }

  private boolean awaitStatus() {
    long deadline = port.nanos() + STATUS_WAIT.toNanos();
    while (deadline - port.nanos() > 0) {
      if (next(READ_WAIT) instanceof UsbCanPackets.Status) {
        statusAsked = port.nanos();
        return true;
      }
    }
    return false;
  }

  private UsbCanPackets.@Nullable Packet next(Duration wait) {
    UsbCanPackets.Packet packet = packets.next();
    if (packet == null) {
      packets.add(buffer, port.read(buffer, wait));
      packet = packets.next();
    }
    return packet;
  }

  @Override
  protected @Nullable CanFrame read() {
    UsbCanPackets.Packet packet;
    try {
      if (answers && port.nanos() - statusAsked > STATUS_NANOS) {
        statusAsked = port.nanos();
        port.offer(UsbCanPackets.statusRequest());
        answersDue++;
      }
      packet = next(READ_WAIT);
    } catch (LinkException e) {
      throw CanFaults.unplugged(name, e);
    }
    if (packet == null) {
      return null;
    }
    if (packet instanceof UsbCanPackets.Garbled && !garbled) {
      trouble(BusTrouble.LOST_FRAMES);
    } else if (packet instanceof UsbCanPackets.Foreign) {
      foreignFrame();
    } else if (packet instanceof UsbCanPackets.Status status
        && Math.max(status.receiveErrors(), status.transmitErrors()) >= MANY_ERRORS) {
      trouble(BusTrouble.ERROR_STATE);
    }
    if (packet instanceof UsbCanPackets.Status) {
      answersDue = Math.max(0, answersDue - 1);
    }
    garbled = packet instanceof UsbCanPackets.Garbled;
    return packet instanceof UsbCanPackets.Frame heard ? heard.frame() : null;
  }

  @Override
  protected void write(CanFrame frame) {
    pace.awaitRoomFor(frame, Objects.requireNonNull(baud));
    try {
      if (!port.offer(UsbCanPackets.of(frame))) {
        notice(CanFaults.notTaken(name));
      }
    } catch (LinkException e) {
      throw CanFaults.unplugged(name, e);
    }
  }

  /** It has no command to leave the bus, so it is left silent. */
  @Override
  public void close() {
    try (port) {
      if (baud != null) {
        pace.awaitSent(LAST_FRAMES);
        port.offer(UsbCanPackets.settings(baud, true));
      }
    } catch (LinkException | CancelledException e) {
      // An adapter that is gone cannot be told to leave the bus.
    }
  }
}
