package org.dropline.init;

import java.util.Arrays;
import java.util.Optional;

/** The faults of an INIT file, with the main and additional codes of GE's runtime error table. */
public enum InitError {
  UNKNOWN_CONFIGURATION(1, 0x01, "unsupported configuration"),
  UNKNOWN_VERSION(2, 0x01, "unknown version"),
  UNKNOWN_HEADER_ID(2, 0x02, "unknown header ID"),
  BLOCK_COUNT(2, 0x03, "invalid block definition count"),
  UNKNOWN_BLOCK_TYPE(2, 0x04, "unknown block type"),
  BLOCK_CHECKSUM(2, 0x05, "invalid block checksum"),
  SHARED_OFFSET(2, 0x06, "invalid shared memory offset"),
  UNKNOWN_IO_TYPE(2, 0x07, "unknown I/O type"),
  MAC_ID(2, 0x08, "invalid MAC ID"),
  UNKNOWN_MEMORY_AREA(2, 0x09, "unknown memory area type"),
  BLOCK_SIZE(2, 0x0A, "invalid block size"),
  BLOCK_OFFSET(2, 0x0B, "invalid block offset"),
  DUPLICATE_BLOCK(2, 0x0C, "duplicate block"),
  POINTER_RANGE(2, 0x0D, "data pointer out of range"),
  MISSING_BLOCK(2, 0x0E, "missing block"),
  DUPLICATE_DEVICE(3, 0x05, "duplicate device"),
  DEVICE_OFFSET(3, 0x0D, "invalid shared memory offset"),
  DEVICE_FLAGS(3, 0x0F, "invalid connection flags"),
  DEVICE_EXPLICIT_SIZE(3, 0x10, "invalid explicit buffer size"),
  DEVICE_STROBE_SIZE(3, 0x11, "invalid strobe buffer size"),
  SERVER_MAC_ID(4, 0x02, "invalid MAC ID"),
  SERVER_BAUD(4, 0x03, "invalid baud rate"),
  SERVER_FLAGS(4, 0x0F, "invalid connection flags"),
  SERVER_EXPLICIT_SIZE(4, 0x10, "invalid explicit buffer size"),
  SERVER_STROBE_SIZE(4, 0x11, "invalid strobe buffer size");

  private final int main;
  private final int additional;
  private final String label;

  InitError(int main, int additional, String label) {
    this.main = main;
    this.additional = additional;
    this.label = label;
  }

  public static Optional<InitError> ofPacked(int packed) {
    return Arrays.stream(values()).filter(error -> error.packed() == packed).findFirst();
  }

  public int main() {
    return main;
  }

  public int additional() {
    return additional;
  }

  public String label() {
    return label;
  }

  /** Both codes in the one byte that a CIP error reply has room for. */
  public int packed() {
    return main << 5 | additional;
  }

  /** "error 0x0002/0x0005, invalid block checksum". */
  @Override
  public String toString() {
    return String.format("error 0x%04X/0x%04X, %s", main, additional, label);
  }
}
