package org.dropline.link.capture;

/** Something between two frames that a diagnosis must know. */
public record CaptureMark(long micros, Kind kind) implements CaptureEvent {
  /** What happened. */
  public enum Kind {
    /** The adapter saw an error frame, or reported that it meets errors. */
    ERROR_FRAME,
    /** Some frames are missing just before this time: an overrun, or a damaged line. */
    FRAMES_LOST,
    /** Nobody listened since the event before, or the clock was set back. */
    GAP
  }
}
