package org.dropline.eds;

import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Literals;
import org.dropline.support.Numbers;

/**
 * What [File] says of the EDS file itself.
 *
 * @param revision the file's, not the device's, as written
 * @param date the day of its last change as yyyy-mm-dd, or empty
 */
public record FileInfo(String description, String revision, String date, String homeUrl) {
  private static final Pattern DATE =
      Pattern.compile("(\\d{1,2})[-/](\\d{1,2})[-/](\\d{4}|\\d{2})");

  static final String LEARNED = "Read from a device; not the vendor's file.";

  /** Whether Dropline made the file from a device's answers. */
  public boolean learned() {
    return description.equals(LEARNED);
  }

  static FileInfo read(EdsSection section) {
    String modified = isoDate(section.text("ModDate"));
    return new FileInfo(
        section.name("DescText"),
        section.name("Revision"),
        modified.isEmpty() ? isoDate(section.text("CreateDate")) : modified,
        section.name("HomeURL"));
  }

  /** Orders files by revision, then by date. */
  public static Comparator<FileInfo> oldestFirst() {
    return Comparator.<FileInfo>comparingInt(file -> file.revisionPart(0))
        .thenComparingInt(file -> file.revisionPart(1))
        .thenComparing(FileInfo::date);
  }

  private int revisionPart(int index) {
    String[] parts = revision.split("\\.", -1);
    return index < parts.length ? Math.max(0, Literals.natural(parts[index])) : 0;
  }

  private static String isoDate(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return "";
    }
    int year = Integer.parseInt(date.group(3));
    return (year >= 100 ? year : year >= 90 ? 1900 + year : 2000 + year)
        + "-"
        + Numbers.twoDigits(Integer.parseInt(date.group(1)))
        + "-"
        + Numbers.twoDigits(Integer.parseInt(date.group(2)));
  }
}
