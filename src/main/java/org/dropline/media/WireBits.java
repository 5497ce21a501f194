package org.dropline.media;

import org.dropline.cip.Baud;

/**
 * What some frames take on the wire, gaps included.
 *
 * @param stuffed the same with the most stuff bits that any data can cause
 */
public record WireBits(long frames, long bits, long stuffed) {
  public static final WireBits NONE = new WireBits(0, 0, 0);

  private static final int FRAME_BYTES = 8;
  private static final int FRAGMENT_BYTES = 7;

  /** One I/O message. Above 8 bytes, each frame has a count byte and up to 7 of data. */
  public static WireBits ofMessage(int bytes) {
    if (bytes <= FRAME_BYTES) {
      return ofFrames(1, bytes);
    }
    int rest = bytes % FRAGMENT_BYTES;
    return ofFrames(bytes / FRAGMENT_BYTES, FRAME_BYTES)
        .plus(ofFrames(rest == 0 ? 0 : 1, rest + 1));
  }

  /** Stuffing covers the data and 34 other bits: one after the first five, then after each four. */
  private static WireBits ofFrames(long count, int bytes) {
    int bits = 47 + 8 * bytes;
    return new WireBits(count, count * bits, count * (bits + (34 + 8 * bytes - 1) / 4));
  }

  public WireBits plus(WireBits other) {
    return new WireBits(frames + other.frames, bits + other.bits, stuffed + other.stuffed);
  }

  public long micros(Baud baud) {
    return bits * baud.bitNanos() / 1000;
  }

  public long stuffedMicros(Baud baud) {
    return stuffed * baud.bitNanos() / 1000;
  }
}
