package org.dropline.online;

import java.util.Set;
import org.dropline.cip.Identity;
import org.jspecify.annotations.Nullable;

/** Whether a device on the bus is the one that a project names. */
final class Identities {
  private static final int GE_FANUC = 326;
  private static final int ADAPTER = 0x0C;

  // GE's identity chapter and its data sheets give different product codes.
  private static final Set<Integer> MASTER_CODES = Set.of(2, 32);
  private static final Set<Integer> SLAVE_CODES = Set.of(1, 31);

  private Identities() {}

  static boolean isGeModule(Identity identity) {
    return is(identity, MASTER_CODES) || is(identity, SLAVE_CODES);
  }

  static boolean isGeMaster(Identity identity) {
    return is(identity, MASTER_CODES);
  }

  private static boolean is(Identity identity, Set<Integer> codes) {
    return identity.vendorId() == GE_FANUC
        && identity.deviceType() == ADAPTER
        && codes.contains(identity.productCode());
  }

  /** No identity, or a 0 in one of its fields, is not checked. Nor is the revision. */
  static boolean accepts(@Nullable Identity wanted, Identity live) {
    return wanted == null
        || (isGeModule(wanted) && isGeModule(live) && isGeMaster(wanted) == isGeMaster(live))
        || (fits(wanted.vendorId(), live.vendorId())
            && fits(wanted.deviceType(), live.deviceType())
            && fits(wanted.productCode(), live.productCode()));
  }

  private static boolean fits(int wanted, int live) {
    return wanted == 0 || wanted == live;
  }
}
