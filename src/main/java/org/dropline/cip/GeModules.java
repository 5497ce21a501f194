package org.dropline.cip;

import java.util.Map;

/** GE's manual gives each module two product codes: one in its EDS, one in its Identity Object. */
public final class GeModules {
  private static final int VENDOR = 326;
  private static final int ADAPTER = 0x0C;
  private static final int MASTER = 32;
  private static final int SLAVE = 31;
  private static final Map<Integer, Integer> SHEET_CODES = Map.of(2, MASTER, 1, SLAVE);

  private GeModules() {}

  /** The product code as a data sheet has it; any other vendor's is returned as it is. */
  public static int sheetCode(int vendorId, int productCode) {
    return vendorId == VENDOR ? SHEET_CODES.getOrDefault(productCode, productCode) : productCode;
  }

  /** A DNM200 or a DNS201. */
  public static boolean isModule(Identity identity) {
    return is(identity, MASTER) || is(identity, SLAVE);
  }

  private static boolean is(Identity identity, int code) {
    return identity.vendorId() == VENDOR
        && identity.deviceType() == ADAPTER
        && sheetCode(VENDOR, identity.productCode()) == code;
  }
}
