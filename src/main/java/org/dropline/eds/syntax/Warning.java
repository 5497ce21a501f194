package org.dropline.eds.syntax;

/** Something that the reader doubted, and the line of the EDS file where it stands. */
public record Warning(int line, String message) {
  @Override
  public String toString() {
    return "line " + line + ": " + message;
  }
}
