package org.dropline.eds;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Names the files that people take for an EDS file. */
final class ForeignFiles {
  private static final String ASK = " Ask the vendor for the device's DeviceNet EDS file.";

  private ForeignFiles() {}

  /** What the text is, when its start shows that it is no EDS file. */
  static Optional<String> byStart(String text) {
    String head =
        text.substring(0, Math.min(text.length(), 1024))
            .replace("\uFEFF", "")
            .strip()
            .toLowerCase(Locale.ROOT);
    if (head.isEmpty() && text.replace("\uFEFF", "").isBlank()) {
      return Optional.of("The file is empty. Copy or download it again.");
    }
    if (head.startsWith("<") || head.startsWith("mime-version:") || head.startsWith("from: <")) {
      return Optional.of(
          head.contains("html") || head.startsWith("<!--") || !head.startsWith("<")
              ? "This is a saved web page, not an EDS file. Download the EDS file itself."
              : "This is an XML file, such as a GSDML, ESI or IODD description." + ASK);
    }
    if (head.startsWith("%pdf")) {
      return Optional.of("This is a PDF document, not an EDS file." + ASK);
    }
    if (head.startsWith("{\\rtf")) {
      return Optional.of("This is a rich text document. Save it as plain text.");
    }
    return head.startsWith("pk\u0003\u0004")
        ? Optional.of("This is a zip archive. Import it into the catalog, or unpack it.")
        : Optional.empty();
  }

  /** What a text without a [Device] section is. */
  static String withoutDevice(String text, Set<String> sections) {
    if (Pattern.compile("#Profibus_DP", Pattern.CASE_INSENSITIVE).matcher(text).find()) {
      return "This is a PROFIBUS GSD file, not an EDS file." + ASK;
    }
    if (sections.contains("fileinfo") || sections.contains("deviceinfo")) {
      return "This EDS file is for CANopen, not for DeviceNet." + ASK;
    }
    return sections.contains("file")
        ? "The EDS file has no [Device] section. It may be incomplete; get a new copy."
        : "This is not an EDS file: it has no [Device] section." + ASK;
  }
}
