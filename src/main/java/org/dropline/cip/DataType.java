package org.dropline.cip;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** CIP's elementary data types, with the codes that old and new data sheets give them. */
public enum DataType {
  BOOL(0xC1, 4, 1, Kind.UNSIGNED),
  SINT(0xC2, 5, 1, Kind.SIGNED),
  INT(0xC3, 3, 2, Kind.SIGNED),
  DINT(0xC4, 6, 4, Kind.SIGNED),
  LINT(0xC5, 7, 8, Kind.SIGNED),
  USINT(0xC6, 8, 1, Kind.UNSIGNED),
  UINT(0xC7, 2, 2, Kind.UNSIGNED),
  UDINT(0xC8, 9, 4, Kind.UNSIGNED),
  ULINT(0xC9, 10, 8, Kind.UNSIGNED),
  REAL(0xCA, 11, 4, Kind.REAL),
  LREAL(0xCB, 12, 8, Kind.REAL),
  STIME(0xCC, -1, 4, Kind.SIGNED),
  DATE(0xCD, 17, 2, Kind.UNSIGNED),
  TIME_OF_DAY(0xCE, 18, 4, Kind.UNSIGNED),
  DATE_AND_TIME(0xCF, 19, 6, Kind.UNSIGNED),
  STRING(0xD0, 20, 1, Kind.TEXT),
  BYTE(0xD1, 24, 1, Kind.BITS),
  WORD(0xD2, 1, 2, Kind.BITS),
  DWORD(0xD3, 25, 4, Kind.BITS),
  LWORD(0xD4, 26, 8, Kind.BITS),
  STRING2(0xD5, 21, 2, Kind.TEXT),
  FTIME(0xD6, 15, 4, Kind.SIGNED),
  LTIME(0xD7, 16, 8, Kind.SIGNED),
  ITIME(0xD8, 13, 2, Kind.SIGNED),
  STRINGN(0xD9, 22, 1, Kind.TEXT),
  SHORT_STRING(0xDA, 23, 1, Kind.TEXT),
  TIME(0xDB, 14, 4, Kind.SIGNED),
  EPATH(0xDC, -1, 0, Kind.BYTES),
  ENGUNIT(0xDD, -1, 2, Kind.UNSIGNED),
  STRINGI(0xDE, -1, 0, Kind.BYTES),
  /** Stands for a code that is none of the above; its values are plain bytes. */
  UNKNOWN(-1, -1, 0, Kind.BYTES);

  /** How the values of a type are written. */
  public enum Kind {
    SIGNED,
    UNSIGNED,
    BITS,
    REAL,
    TEXT,
    BYTES
  }

  private static final List<DataType> ALL = List.of(values());

  private final int code;
  private final int oldCode;
  private final int bytes;
  private final Kind kind;
  private final BigDecimal minimum;
  private final BigDecimal maximum;

  DataType(int code, int oldCode, int bytes, Kind kind) {
    this.code = code;
    this.oldCode = oldCode;
    this.bytes = bytes;
    this.kind = kind;
    maximum =
        switch (kind) {
          case SIGNED -> allOnes(8 * bytes - 1);
          case UNSIGNED, BITS -> allOnes(code == 0xC1 ? 1 : 8 * bytes);
          case REAL -> new BigDecimal(bytes == 4 ? "3.4028235E38" : "1.7976931348623157E308");
          case TEXT, BYTES -> allOnes(code == 0xDA ? 8 : 16);
        };
    minimum =
        switch (kind) {
          case SIGNED -> maximum.negate().subtract(BigDecimal.ONE);
          case REAL -> maximum.negate();
          default -> BigDecimal.ZERO;
        };
  }

  private static BigDecimal allOnes(int bits) {
    return new BigDecimal(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
  }

  public static DataType ofCode(int code) {
    for (DataType type : ALL) {
      if (code > 0 && (type.code == code || type.oldCode == code)) {
        return type;
      }
    }
    return UNKNOWN;
  }

  /** The code in new EDS files. */
  public int code() {
    return code;
  }

  /** The size of a value; for text, of one character; 0 when it varies. */
  public int bytes() {
    return bytes;
  }

  public Kind kind() {
    return kind;
  }

  public boolean numeric() {
    return kind != Kind.TEXT && kind != Kind.BYTES;
  }

  /** The least value; for text and bytes, the least length. */
  public BigDecimal minimum() {
    return minimum;
  }

  public BigDecimal maximum() {
    return maximum;
  }
}
