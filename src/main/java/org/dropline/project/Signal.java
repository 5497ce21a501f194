package org.dropline.project;

/**
 * A named part of a data area: {@code bits} bits from {@code bitOffset}, low bit of byte 0 first.
 */
public record Signal(String name, int bitOffset, int bits) {
  public boolean covers(long bit) {
    return bit >= bitOffset && bit < (long) bitOffset + bits;
  }
}
