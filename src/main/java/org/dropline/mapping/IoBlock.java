package org.dropline.mapping;

import org.dropline.plc.Span;

/** One of a DNT250's four blocks. The module owns all of it, gaps included. */
public record IoBlock(int module, Span span) {
  public long bytes() {
    return (long) span.length() * span.table().unitBits() / 8;
  }
}
