package org.dropline.catalog;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.Identity;
import org.dropline.eds.Nameplate;
import org.dropline.support.Numbers;

/** One line of the catalog: an EDS file, or a template made from one. */
public final class CatalogEntry {
  /** Where an entry came from. */
  public enum Kind {
    LIBRARY,
    IMPORTED,
    TEMPLATE
  }

  /** By vendor, name and revision. */
  public static final Comparator<CatalogEntry> ORDER =
      Comparator.<CatalogEntry, String>comparing(entry -> entry.words)
          .thenComparingInt(CatalogEntry::revisionRank)
          .thenComparing(CatalogEntry::id);

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  private final String id;
  private final Kind kind;
  private final String name;
  private final SheetSummary sheet;
  private final String words;

  CatalogEntry(String id, Kind kind, String name, SheetSummary sheet) {
    this.id = id;
    this.kind = kind;
    this.name = name;
    this.sheet = sheet;
    Nameplate plate = sheet.nameplate();
    words =
        String.join(
                " ",
                plate.vendorName(),
                plate.productName(),
                kind == Kind.TEMPLATE ? "~" + name : "",
                plate.catalogNumber(),
                plate.deviceTypeName())
            .toLowerCase(Locale.ROOT);
  }

  static CatalogEntry of(Kind kind, SheetSummary sheet) {
    return new CatalogEntry(sheet.id(), kind, sheet.nameplate().productName(), sheet);
  }

  /** Stable across imports and machines. For an EDS file it is the EDS file's own id. */
  public String id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  /** The product's name, or the template's. */
  public String name() {
    return name;
  }

  public SheetSummary sheet() {
    return sheet;
  }

  public boolean scannable() {
    return kind == Kind.TEMPLATE || sheet.scannable();
  }

  /** Where the entry came from, in enough words to tell two files of one identity apart. */
  public String origin() {
    return switch (kind) {
      case LIBRARY -> "built in";
      case TEMPLATE -> "template of " + sheet.nameplate().productName();
      case IMPORTED -> ("file " + sheet.file().revision() + " " + sheet.file().date()).strip();
    };
  }

  /** A few words for each entry that tell it from others of its name in the same list. */
  public static Function<CatalogEntry, String> notes(List<CatalogEntry> entries) {
    Map<String, Integer> namesakes = new HashMap<>();
    entries.forEach(entry -> namesakes.merge(entry.nameAndRevision(), 1, Integer::sum));
    return entry ->
        switch (entry.kind) {
          case TEMPLATE -> "template";
          case LIBRARY -> "";
          case IMPORTED ->
              entry.sheet.revision()
                  + (namesakes.getOrDefault(entry.nameAndRevision(), 0) > 1
                      ? " #" + entry.id.substring(0, 4)
                      : "");
        };
  }

  private String nameAndRevision() {
    return name + "\n" + sheet.revision();
  }

  private int revisionRank() {
    Identity identity = sheet.nameplate().identity();
    return identity == null ? 0 : 256 * identity.majorRevision() + identity.minorRevision();
  }

  /** GE's catalog numbers go with and without their family, as in DNS201 and IC693DNS201. */
  boolean answersTo(String typed) {
    if (kind == Kind.TEMPLATE) {
      return name.equalsIgnoreCase(typed);
    }
    String number = sheet.nameplate().catalog();
    return number.equalsIgnoreCase(typed)
        || (kind == Kind.LIBRARY
            && (number.equalsIgnoreCase("IC693" + typed)
                || typed.equalsIgnoreCase("IC300" + number)));
  }

  /** Tests for the entries that fit every word of a query. */
  public static Predicate<CatalogEntry> fitting(String query) {
    List<String> wanted =
        SPACES
            .splitAsStream(query.toLowerCase(Locale.ROOT))
            .filter(word -> !word.isEmpty())
            .toList();
    return entry -> {
      for (String word : wanted) {
        if (!entry.fits(word)) {
          return false;
        }
      }
      return true;
    };
  }

  /** A word fits part of a name, or the whole of the id, a code or the revision. */
  private boolean fits(String word) {
    if (words.contains(word) || id.equals(word)) {
      return true;
    }
    Identity identity = sheet.nameplate().identity();
    return identity != null
        && Character.isDigit(word.charAt(0))
        && (word.equals(Integer.toString(identity.vendorId()))
            || word.equals(Integer.toString(identity.productCode()))
            || word.equals(sheet.revision()));
  }

  /** The id, and all that can differ between two entries of one name and revision. */
  String details() {
    Identity identity = sheet.nameplate().identity();
    return Stream.of(
            id + ": " + (sheet.nameplate().vendorName() + " " + name).strip(),
            identity == null ? "" : identity.toString(),
            origin(),
            sheet.connections().entrySet().stream()
                .map(
                    offer ->
                        offer.getKey().label()
                            + " "
                            + offer.getValue().inputBytes()
                            + "/"
                            + offer.getValue().outputBytes())
                .collect(Collectors.joining(", ")),
            Numbers.count(sheet.parameterCount(), "parameter"))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /** Enough to tell this entry from others of the same name. */
  @Override
  public String toString() {
    return id + " (" + name + (sheet.revision().isEmpty() ? "" : " " + sheet.revision()) + ")";
  }
}
