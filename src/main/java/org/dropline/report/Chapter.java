package org.dropline.report;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.dropline.support.BadInputException;

/** The sections that a report can have, in their order. */
public enum Chapter {
  SUMMARY("summary", "Project summary"),
  NETWORK("network", "Network"),
  SCAN_LIST("scan-list", "Scan list"),
  IO_BY_NODE("io-by-node", "I/O map by node"),
  IO_BY_ADDRESS("io-by-address", "I/O map by address"),
  PARAMETERS("parameters", "Parameters changed from default"),
  CABLE("cable", "Cable plan"),
  TIMING("timing", "Timing"),
  PARTS("parts", "Parts list"),
  FINDINGS("findings", "Open findings"),
  ENTRY_SHEET("entry-sheet", "Entry sheet");

  private final String key;
  private final String title;

  Chapter(String key, String title) {
    this.key = key;
    this.title = title;
  }

  public static Chapter parse(String text) {
    for (Chapter chapter : values()) {
      if (chapter.key.equalsIgnoreCase(text.strip())) {
        return chapter;
      }
    }
    throw new BadInputException(
        "\""
            + text
            + "\" is not a section of the report. Use "
            + Arrays.stream(values()).map(Chapter::key).collect(Collectors.joining(", "))
            + ".");
  }

  public String key() {
    return key;
  }

  public String title() {
    return title;
  }
}
