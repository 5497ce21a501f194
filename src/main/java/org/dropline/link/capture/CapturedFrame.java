package org.dropline.link.capture;

import org.dropline.link.can.CanFrame;

/** A frame and when it was heard, in microseconds since 1970 or since its recorder's own zero. */
public record CapturedFrame(long micros, CanFrame frame) {}
