package org.dropline.cip;

/** What a device says it is: attributes 1 to 4 of its Identity Object. */
public record Identity(
    int vendorId, int deviceType, int productCode, int majorRevision, int minorRevision) {
  /** True when only the revision may differ. */
  public boolean sameProduct(Identity other) {
    return vendorId == other.vendorId
        && deviceType == other.deviceType
        && productCode == other.productCode;
  }

  public String revision() {
    return majorRevision + "." + minorRevision;
  }

  @Override
  public String toString() {
    return "vendor "
        + vendorId
        + ", type "
        + deviceType
        + ", product "
        + productCode
        + (majorRevision == 0 && minorRevision == 0 ? "" : ", revision " + revision());
  }
}
