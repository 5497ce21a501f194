package org.dropline.link.cpu;

import java.util.Arrays;
import java.util.Optional;

/** Every service that Dropline can ask of a CPU. Each one only reads, and needs no logon. */
enum Service {
  SHORT_STATUS(0x00),
  PROGRAM_NAME(0x03),
  READ_MEMORY(0x04),
  CLOCK(0x25),
  FAULT_TABLE(0x38),
  TYPE_AND_ID(0x43);

  private final int code;

  Service(int code) {
    this.code = code;
  }

  static Optional<Service> of(int code) {
    return Arrays.stream(values()).filter(service -> service.code == code).findFirst();
  }

  int code() {
    return code;
  }
}
