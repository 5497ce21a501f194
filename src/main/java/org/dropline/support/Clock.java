package org.dropline.support;

/** Monotonic time. Protocol code takes one, so that tests of time-outs do not sleep. */
@FunctionalInterface
public interface Clock {
  long nanos();
}
