package org.dropline.report.document;

import java.util.List;

/** A document as the bytes of a file, with what its reader must be told of text that it lacks. */
public final class Rendered {
  private final byte[] bytes;
  private final List<String> warnings;

  public Rendered(byte[] bytes, List<String> warnings) {
    this.bytes = bytes.clone();
    this.warnings = List.copyOf(warnings);
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public List<String> warnings() {
    return warnings;
  }
}
