package org.dropline.cip;

import java.util.List;

/** The general status codes of CIP error responses. */
public final class GeneralStatus {
  public static final int SUCCESS = 0x00;
  public static final int RESOURCE_UNAVAILABLE = 0x02;

  public static final int PATH_SEGMENT_ERROR = 0x04;
  public static final int PATH_UNKNOWN = 0x05;
  public static final int SERVICE_NOT_SUPPORTED = 0x08;
  public static final int INVALID_VALUE = 0x09;
  public static final int ALREADY_IN_STATE = 0x0B;
  public static final int OBJECT_STATE_CONFLICT = 0x0C;
  public static final int NOT_SETTABLE = 0x0E;
  public static final int PRIVILEGE_VIOLATION = 0x0F;

  public static final int DEVICE_STATE_CONFLICT = 0x10;
  public static final int REPLY_TOO_LARGE = 0x11;
  public static final int NOT_ENOUGH_DATA = 0x13;
  public static final int ATTRIBUTE_NOT_SUPPORTED = 0x14;
  public static final int TOO_MUCH_DATA = 0x15;
  public static final int NO_SUCH_OBJECT = 0x16;
  public static final int STORE_FAILED = 0x19;
  public static final int VENDOR_SPECIFIC = 0x1F;
  public static final int INVALID_PARAMETER = 0x20;
  public static final int GROUP_2_SERVER_FAILURE = 0x2A;

  /** The additional code that means "none". */
  public static final int NO_ADDITIONAL = 0xFF;

  private static final List<String> NAMES =
      List.of(
          "success",
          "connection failure",
          "resource unavailable",
          "invalid parameter value",
          "path segment error",
          "path destination unknown",
          "partial transfer",
          "connection lost",
          "service not supported",
          "invalid attribute value",
          "attribute list error",
          "already in the requested state",
          "object state conflict",
          "object already exists",
          "attribute not settable",
          "privilege violation",
          "device state conflict",
          "reply too large",
          "fragmentation of a primitive value",
          "not enough data",
          "attribute not supported",
          "too much data",
          "object does not exist",
          "fragment sequence not in progress",
          "no stored attribute data",
          "store operation failed",
          "request too large to route",
          "response too large to route",
          "attribute list entry missing",
          "invalid attribute value list",
          "embedded service error",
          "vendor-specific error",
          "invalid parameter",
          "write-once value already written",
          "invalid reply received",
          "buffer overflow",
          "message format error",
          "key failure in path",
          "invalid path size",
          "unexpected attribute in list",
          "invalid member ID",
          "member not settable",
          "Group 2 Only server failure",
          "unknown Modbus error",
          "attribute not gettable",
          "instance not deletable",
          "service not supported for this path");

  private GeneralStatus() {}

  /** "attribute not supported". */
  public static String name(int general) {
    if (general >= 0 && general < NAMES.size()) {
      return NAMES.get(general);
    }
    return general >= 0xD0 ? "object-specific error" : "unknown error";
  }

  /** "attribute not supported (0x14)", with the additional code where there is one. */
  public static String describe(int general, int additional) {
    return name(general)
        + " ("
        + Classes.hex(general)
        + (additional == NO_ADDITIONAL ? "" : ", additional code " + Classes.hex(additional))
        + ")";
  }
}
