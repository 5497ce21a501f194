package org.dropline.devicenet.decode;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.jspecify.annotations.Nullable;

/** A master's scan list as its traffic shows it, with the ground for each value. */
public record HeardScanList(Value master, List<Slave> slaves, List<String> notes) {
  /** How a value is known. */
  public enum Ground {
    /** A message said so: the connection's set-up was heard. */
    STATED,
    /** Worked out from the I/O frames. */
    INFERRED,
    /** The traffic does not show it; the number is 0. */
    UNKNOWN
  }

  /** A number and its ground. */
  public record Value(int number, Ground ground) {
    public static final Value UNKNOWN = new Value(0, Ground.UNKNOWN);

    public boolean known() {
      return ground != Ground.UNKNOWN;
    }

    /** "4" when stated, "4*" when inferred, "?" when unknown. */
    @Override
    public String toString() {
      return known() ? number + (ground == Ground.INFERRED ? "*" : "") : "?";
    }
  }

  /** One I/O connection. {@code latest} holds the newest message each way that was heard. */
  public record Io(
      ConnectionType type,
      Ground typeGround,
      Value inputBytes,
      Value outputBytes,
      Value intervalMs,
      int inhibitMs,
      boolean ackSuppress,
      List<IoMessage> latest) {

    /** COS and cyclic use the same identifiers, so without their set-up either could be meant. */
    public boolean couldBe(ConnectionType other) {
      return type == other
          || (typeGround != Ground.STATED && type.unsolicited() && other.unsolicited());
    }

    /** "Polled* 4* in, 2* out, every 20* ms". */
    @Override
    public String toString() {
      return type.label()
          + (typeGround == Ground.STATED ? " " : "* ")
          + inputBytes
          + " in, "
          + outputBytes
          + " out"
          + (intervalMs.known() ? ", every " + intervalMs + " ms" : "");
    }
  }

  /** A slave. {@code answers} is false for one that the master calls in vain. */
  public record Slave(
      int mac,
      boolean answers,
      @Nullable Identity identity,
      String productName,
      List<Io> connections) {
    public String summary() {
      String io = connections.stream().map(Io::toString).collect(Collectors.joining(" + "));
      if (answers) {
        return io;
      }
      return io.isEmpty() ? "Called by the master, but does not answer" : io + "; does not answer";
    }
  }

  public Optional<Slave> slave(int mac) {
    return slaves.stream().filter(slave -> slave.mac == mac).findFirst();
  }
}
