package org.dropline.link.capture;

/** What a capture holds: frames, and marks between them. */
public sealed interface CaptureEvent permits CapturedFrame, CaptureMark {
  /** Microseconds since 1970, or since the recorder's own zero. 0 in a capture with no times. */
  long micros();
}
