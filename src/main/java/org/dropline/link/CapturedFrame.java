package org.dropline.link;

/** A frame and when it was heard, in microseconds since 1970 or since its recorder's own zero. */
public record CapturedFrame(long micros, CanFrame frame) {}
