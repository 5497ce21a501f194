package org.dropline.link.capture;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/** Reads one capture format. {@link CaptureReader} does what all formats have in common. */
abstract class CaptureSource {
  static final long SECOND = 1_000_000;
  static final int MAX_ID = 0x7FF;

  final CaptureInput input;

  /** The channel of the last event; empty where the format, or that event, has none. */
  String channel = "";

  /** Extended, remote and CAN FD frames, and packets that are not CAN. */
  long foreign;

  /** Cleared at a frame that has no time. */
  boolean timed = true;

  private long channelNumber = -1;
  private String numberedChannel = "";

  CaptureSource(CaptureInput input) {
    this.input = input;
  }

  /** Null at the end, after which it is not called again. */
  abstract @Nullable CaptureEvent next() throws IOException;

  /** Whether the format has a style, not named in the file, of times since the frame before. */
  boolean mayHoldDeltas() {
    return false;
  }

  /** Files give their start with no time zone, so it is taken as this computer's. */
  static long micros(LocalDateTime local) {
    return Math.max(0, 1000 * local.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
  }

  static LocalDateTime localTime(long micros) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(micros / 1000), ZoneId.systemDefault());
  }

  final void onChannel(long number) {
    if (number != channelNumber) {
      channelNumber = number;
      numberedChannel = Long.toString(number);
    }
    channel = numberedChannel;
  }

  final CapturedFrame frame(long micros, int id, byte[] data) {
    return frame(micros, new CanFrame(id, data));
  }

  final CapturedFrame frame(long micros, CanFrame frame) {
    input.sawFrame();
    return new CapturedFrame(micros, frame);
  }

  /** Counts a frame that DeviceNet does not use. */
  final @Nullable CaptureEvent foreignFrame() {
    input.sawFrame();
    foreign++;
    return null;
  }

  final @Nullable CaptureEvent mark(long micros, CaptureMark.@Nullable Kind kind) {
    input.sawFrame();
    return kind == null ? null : new CaptureMark(micros, kind);
  }
}
