package org.dropline.catalog;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.cip.GeModules;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.FileInfo;
import org.dropline.eds.Library;

/** Chooses among EDS files of one product. */
final class Matching {
  private static final Comparator<CatalogEntry> OLDEST_FIRST =
      Comparator.comparing(Matching::notLearned)
          .thenComparing(CatalogEntry::kind)
          .thenComparingInt(entry -> identity(entry).majorRevision())
          .thenComparingInt(entry -> identity(entry).minorRevision())
          .thenComparing(entry -> entry.sheet().file(), FileInfo.oldestFirst());

  private Matching() {}

  /** The exact revision, else the newest of the same major one. A vendor's file beats ours. */
  static Optional<CatalogEntry> best(
      List<CatalogEntry> entries, Identity device, SheetStore store) {
    return candidates(entries, device)
        .max(
            Comparator.comparing(Matching::notLearned)
                .thenComparing(entry -> identity(entry).equals(device))
                .thenComparing(OLDEST_FIRST)
                .thenComparingLong(entry -> store.storedAt(entry.id())));
  }

  /**
   * A later EDS file for the same device. Where revisions and dates are equal, a file of the same
   * product name that was imported later counts as the correction.
   */
  static Optional<CatalogEntry> newer(
      List<CatalogEntry> entries, DataSheet used, SheetStore store) {
    Identity device = used.identity();
    if (device == null) {
      return Optional.empty();
    }
    CatalogEntry current =
        CatalogEntry.of(
            Library.all().contains(used) ? CatalogEntry.Kind.LIBRARY : CatalogEntry.Kind.IMPORTED,
            SheetSummary.of(used));
    Comparator<CatalogEntry> order =
        OLDEST_FIRST.thenComparingLong(entry -> store.storedAt(entry.id()));
    return candidates(entries, device)
        .filter(entry -> order.compare(entry, current) > 0)
        .filter(
            entry ->
                OLDEST_FIRST.compare(entry, current) > 0 || entry.name().equals(current.name()))
        .max(order);
  }

  /** A file that was made from a device's answers knows less than any other, however new it is. */
  private static boolean notLearned(CatalogEntry entry) {
    return !entry.sheet().file().learned();
  }

  private static Stream<CatalogEntry> candidates(List<CatalogEntry> entries, Identity device) {
    return entries.stream()
        .filter(entry -> entry.kind() != CatalogEntry.Kind.TEMPLATE && entry.scannable())
        .filter(entry -> entry.sheet().nameplate().identity() != null)
        .filter(entry -> describes(identity(entry), device));
  }

  private static boolean describes(Identity sheet, Identity device) {
    int vendor = device.vendorId();
    return sheet.vendorId() == vendor
        && GeModules.sheetCode(vendor, sheet.productCode())
            == GeModules.sheetCode(vendor, device.productCode())
        && sameOrUnknown(sheet.deviceType(), device.deviceType())
        && sameOrUnknown(sheet.majorRevision(), device.majorRevision());
  }

  private static boolean sameOrUnknown(int one, int other) {
    return one == other || one == 0 || other == 0;
  }

  private static Identity identity(CatalogEntry entry) {
    return Objects.requireNonNull(entry.sheet().nameplate().identity());
  }
}
