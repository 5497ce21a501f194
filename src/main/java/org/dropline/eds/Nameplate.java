package org.dropline.eds;

import org.dropline.cip.Identity;
import org.dropline.eds.syntax.EdsEntry;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Literals;
import org.dropline.eds.syntax.Warnings;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What [Device] says: the numbers and names that tell one product from another.
 *
 * @param identity null when the EDS file stands for any device; a field of 0 is not known
 */
public record Nameplate(
    @Nullable Identity identity,
    String vendorName,
    String deviceTypeName,
    String productName,
    String catalog) {

  static Nameplate read(EdsSection section, Warnings warnings) {
    if (Literals.natural(section.text("VendCode")) < 0
        && Literals.natural(section.text("ProdCode")) < 0) {
      throw new BadInputException(
          "The [Device] section on line "
              + section.line()
              + " gives no VendCode and no ProdCode, so it describes no device. It may be an empty"
              + " template. Ask the vendor for the finished file.");
    }
    Identity identity =
        new Identity(
            number(section, "VendCode", 0xFFFF, warnings),
            number(section, "ProdType", 0xFFFF, warnings),
            number(section, "ProdCode", 0xFFFF, warnings),
            number(section, "MajRev", 0xFF, warnings),
            number(section, "MinRev", 0xFF, warnings));
    return new Nameplate(
        identity.vendorId() == 0 && identity.productCode() == 0 ? null : identity,
        name(section, "VendName", "Vendor " + identity.vendorId()),
        name(section, "ProdTypeStr", "Device type " + identity.deviceType()),
        name(section, "ProdName", "Product " + identity.productCode()),
        name(section, "Catalog", ""));
  }

  private static int number(EdsSection section, String key, int most, Warnings warnings) {
    EdsEntry entry = section.entry(key);
    if (entry.text(0).isEmpty()) {
      warnings.add(entry, "is missing from [Device], so it is not checked.");
    } else if (entry.fields().size() > 1) {
      warnings.add(entry, "has more than one value. The first is used.");
    }
    return entry.whole(0, most, 0, warnings);
  }

  private static String name(EdsSection section, String key, String fallback) {
    String name = section.name(key);
    return name.isEmpty() ? fallback : name;
  }

  /** The catalog number, or empty where the EDS file has only a dummy such as "0". */
  public String catalogNumber() {
    return catalog.equals("0") ? "" : catalog;
  }
}
