package org.dropline.online.browse;

import org.dropline.cip.GeModules;
import org.dropline.cip.Identity;
import org.dropline.eds.Library;
import org.jspecify.annotations.Nullable;

/** Whether a device on the bus is the one that a project names. */
public final class Identities {
  private Identities() {}

  static boolean isGeMaster(Identity identity) {
    return GeModules.isModule(identity)
        && accepts(Library.named("IC693DNM200").identity(), identity);
  }

  /** No identity, or a 0 in one of its fields, is not checked. Nor is the revision. */
  public static boolean accepts(@Nullable Identity wanted, Identity live) {
    return wanted == null
        || (fits(wanted.vendorId(), live.vendorId())
            && fits(wanted.deviceType(), live.deviceType())
            && fits(
                GeModules.sheetCode(wanted.vendorId(), wanted.productCode()),
                GeModules.sheetCode(live.vendorId(), live.productCode())));
  }

  private static boolean fits(int wanted, int live) {
    return wanted == 0 || wanted == live;
  }
}
