package org.dropline.devicenet;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.jspecify.annotations.Nullable;

/**
 * One end of an explicit connection, client or server: sends bodies in acknowledged fragments, and
 * acknowledges and joins those that it is given. Lives on the port's thread.
 */
public final class ExplicitChannel {
  private static final Duration ACK_WAIT = Duration.ofSeconds(1);
  private static final int FRAGMENT_BYTES = 6;
  private static final int TOO_MUCH_DATA = 1;

  /** How a send ended. */
  public enum Outcome {
    SENT,
    NOT_ACKNOWLEDGED,
    TOO_LONG
  }

  private final CanPort port;
  private final int sendId;
  private final int headerMac;
  private final ExplicitAssembler assembler = new ExplicitAssembler();
  private @Nullable Sending sending;

  /** {@code headerMac} goes into the header of every frame that this end sends. */
  public ExplicitChannel(CanPort port, int sendId, int headerMac) {
    this.port = port;
    this.sendId = sendId;
    this.headerMac = headerMac;
  }

  /** Sends a body, dropping one that is still under way. {@code xid} is 0 or the XID bit. */
  public void send(int xid, byte[] body, Consumer<Outcome> done) {
    cancel();
    if (body.length <= ExplicitHeader.UNFRAGMENTED_BYTES) {
      port.send(ExplicitHeader.frame(sendId, xid | headerMac, body));
      done.accept(Outcome.SENT);
    } else {
      Sending started = new Sending(ExplicitHeader.FRAGMENT | xid | headerMac, body, done);
      sending = started;
      started.transmit();
    }
  }

  /** Takes a frame from the far end, and returns the body that it completes, if any. */
  public Optional<byte[]> receive(CanFrame frame) {
    if (ExplicitHeader.isAck(frame)) {
      if (sending != null) {
        sending.acknowledged(frame);
      }
      return Optional.empty();
    }
    ExplicitAssembler.Step step = assembler.accept(frame);
    if (step != ExplicitAssembler.Step.IGNORED && ExplicitHeader.isFragment(frame)) {
      port.send(
          ExplicitHeader.frame(
              sendId,
              ExplicitHeader.FRAGMENT | (frame.at(0) & ExplicitHeader.XID) | headerMac,
              (byte) (ExplicitHeader.ACK << 6 | ExplicitHeader.fragmentCount(frame)),
              (byte) (step == ExplicitAssembler.Step.TOO_LONG ? TOO_MUCH_DATA : 0)));
    }
    return step == ExplicitAssembler.Step.COMPLETE
        ? Optional.of(assembler.body())
        : Optional.empty();
  }

  /** Stops a send that is under way, without reporting it. */
  public void cancel() {
    if (sending != null) {
      sending.timer.cancel();
      sending = null;
    }
  }

  private final class Sending {
    private final int header;
    private final byte[] body;
    private final Consumer<Outcome> done;
    private CanPort.Handle timer = () -> {};
    private int index;
    private boolean repeated;

    Sending(int header, byte[] body, Consumer<Outcome> done) {
      this.header = header;
      this.body = body.clone();
      this.done = done;
    }

    private boolean atLast() {
      return (index + 1) * FRAGMENT_BYTES >= body.length;
    }

    void transmit() {
      int later = atLast() ? ExplicitHeader.LAST : ExplicitHeader.MIDDLE;
      int type = index == 0 ? ExplicitHeader.FIRST : later;
      int from = index * FRAGMENT_BYTES;
      byte[] part = Arrays.copyOfRange(body, from, Math.min(body.length, from + FRAGMENT_BYTES));
      byte[] count = {(byte) (type << 6 | index % 64)};
      port.send(ExplicitHeader.frame(sendId, header, LittleEndian.join(count, part)));
      timer = port.after(ACK_WAIT, this::timedOut);
    }

    private void timedOut() {
      if (repeated) {
        finish(Outcome.NOT_ACKNOWLEDGED);
      } else {
        repeated = true;
        transmit();
      }
    }

    void acknowledged(CanFrame ack) {
      if (ack.length() < 3 || ExplicitHeader.fragmentCount(ack) != index % 64) {
        return;
      }
      if (ack.at(2) != 0) {
        finish(Outcome.TOO_LONG);
      } else if (atLast()) {
        finish(Outcome.SENT);
      } else {
        timer.cancel();
        index++;
        repeated = false;
        transmit();
      }
    }

    private void finish(Outcome outcome) {
      cancel();
      done.accept(outcome);
    }
  }
}
