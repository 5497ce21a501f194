package org.dropline.devicenet.decode;

import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CapturedFrame;
import org.jspecify.annotations.Nullable;

/**
 * A frame with what it means. {@code peer} is the other end of an explicit message, or -1; {@code
 * io} is the whole I/O message that this frame completes, if any.
 */
public record DecodedFrame(
    CapturedFrame captured,
    Kind kind,
    String summary,
    boolean problem,
    int peer,
    @Nullable IoMessage io) {
  /** The kinds that a user filters by. */
  public enum Kind {
    IO,
    EXPLICIT,
    /** Duplicate MAC ID checks, heartbeats, the offline set, and what is none of the others. */
    NETWORK
  }

  static DecodedFrame network(CapturedFrame captured, String summary, boolean problem) {
    return new DecodedFrame(captured, Kind.NETWORK, summary, problem, -1, null);
  }

  public CanFrame frame() {
    return captured.frame();
  }

  /** The MAC ID in the CAN identifier, or -1 where it has none. */
  public int mac() {
    return Identifiers.mac(frame().id());
  }
}
