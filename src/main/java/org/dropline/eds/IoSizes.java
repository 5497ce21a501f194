package org.dropline.eds;

/** The bytes that one connection carries each way. */
public record IoSizes(int inputBytes, int outputBytes) {
  @Override
  public String toString() {
    return inputBytes + "/" + outputBytes;
  }
}
