package org.dropline.diagnosis;

/** Lengths of time, in the microseconds that captures count in. */
final class Micros {
  static final long MILLI = 1000;
  static final long SECOND = 1_000_000;

  /** Before every capture, and still safe to subtract from. */
  static final long NEVER = Long.MIN_VALUE / 4;

  private Micros() {}
}
