package org.dropline.eds;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.support.Numbers;

/**
 * What [File] says of the data sheet itself.
 *
 * @param revision the file's, not the device's, as written
 * @param date the day of its last change as yyyy-mm-dd, or empty
 */
public record FileInfo(String description, String revision, String date, String homeUrl) {
  private static final Pattern DATE =
      Pattern.compile("(\\d{1,2})[-/](\\d{1,2})[-/](\\d{4}|\\d{2})");

  static FileInfo read(EdsSection section) {
    String modified = isoDate(section.text("ModDate"));
    return new FileInfo(
        EdsLexer.tidy(section.text("DescText")),
        section.text("Revision"),
        modified.isEmpty() ? isoDate(section.text("CreateDate")) : modified,
        section.text("HomeURL"));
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
