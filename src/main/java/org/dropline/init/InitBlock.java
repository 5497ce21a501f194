package org.dropline.init;

/** One block definition record of an INIT file. */
public record InitBlock(Type type, int offset, int size, int checksum) {
  /** The kinds of block, in the order of their codes. */
  public enum Type {
    SERVER_CONFIG(1, "Server Config", true),
    NAMES(2, "Names", false),
    SCAN_LIST(3, "Scan List", true),
    DATA_POINTERS(4, "Data Pointers", true),
    DATA_SHEETS(5, "Data Sheets", false);

    private final int code;
    private final String label;
    private final boolean required;

    Type(int code, String label, boolean required) {
      this.code = code;
      this.label = label;
      this.required = required;
    }

    public int code() {
      return code;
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
