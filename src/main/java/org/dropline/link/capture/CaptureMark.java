package org.dropline.link.capture;

import org.dropline.link.can.BusTrouble;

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

  /** What an adapter reported. A file has no place for an error state, so it is an error frame. */
  public static CaptureMark of(BusTrouble trouble, long micros) {
    return new CaptureMark(
        micros,
        switch (trouble) {
          case ERROR_FRAME, ERROR_STATE -> Kind.ERROR_FRAME;
          case LOST_FRAMES -> Kind.FRAMES_LOST;
        });
  }
}
