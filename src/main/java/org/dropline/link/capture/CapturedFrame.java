package org.dropline.link.capture;

import org.dropline.link.can.CanFrame;

/** A frame and when it was heard. */
public record CapturedFrame(long micros, CanFrame frame) implements CaptureEvent {}
