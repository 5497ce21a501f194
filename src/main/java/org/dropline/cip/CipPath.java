package org.dropline.cip;

import java.util.Locale;
import java.util.Optional;

/** The class, instance and attribute that a logical path names. Attribute 0 means none. */
public record CipPath(int classId, int instance, int attribute) {
  /**
   * Reads a path of logical segments. Wide segments may be packed, as on DeviceNet, or padded.
   * Empty when the bytes are anything else.
   */
  public static Optional<CipPath> of(byte[] path) {
    return read(path, 0).or(() -> read(path, 1));
  }

  private static Optional<CipPath> read(byte[] path, int pad) {
    int[] parts = {-1, -1, 0};
    int at = 0;
    while (at < path.length) {
      int segment = path[at++] & 0xFF;
      int part =
          switch (segment & 0xFE) {
            case 0x20 -> 0;
            case 0x24, 0x2C -> 1;
            case 0x30 -> 2;
            default -> -1;
          };
      boolean wide = (segment & 1) != 0;
      if (part < 0 || at + (wide ? 2 + pad : 1) > path.length) {
        return Optional.empty();
      }
      at += wide ? pad : 0;
      parts[part] = path[at++] & 0xFF;
      if (wide) {
        parts[part] |= (path[at++] & 0xFF) << 8;
      }
    }
    return parts[0] < 0 || parts[1] < 0
        ? Optional.empty()
        : Optional.of(new CipPath(parts[0], parts[1], parts[2]));
  }

  /** As logical segments, packed. */
  public byte[] bytes() {
    return LittleEndian.join(
        segment(0x20, classId),
        segment(0x24, instance),
        attribute == 0 ? new byte[0] : segment(0x30, attribute));
  }

  private static byte[] segment(int kind, int value) {
    int wide = value > 0xFF ? 1 : 0;
    return LittleEndian.join(
        new byte[] {(byte) (kind | wide)}, LittleEndian.bytes(value, 1 + wide));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "class 0x%02X, instance %d", classId, instance)
        + (attribute == 0 ? "" : ", attribute " + attribute);
  }
}
