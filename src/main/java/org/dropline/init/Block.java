package org.dropline.init;

/** One block definition record of an INIT file. */
public record Block(Type type, int offset, int size, int checksum) {
  /** The kinds of block, in the order of their codes. */
  public enum Type {
    SERVER_CONFIG("Server Config", true),
    NAMES("Names", false),
    SCAN_LIST("Scan List", true),
    DATA_POINTERS("Data Pointers", true),
    DATA_SHEETS("Data Sheets", false);

    private final String label;
    private final boolean required;

    Type(String label, boolean required) {
      this.label = label;
      this.required = required;
    }

    @SuppressWarnings("EnumOrdinal") // A test pins the bytes of a whole file.
    public int code() {
      return ordinal() + 1;
    }

    public String label() {
      return label;
    }

    boolean required() {
      return required;
    }

    @Override
    public String toString() {
      return "block " + code() + ", " + label;
    }
  }

  int end() {
    return offset + size;
  }
}
