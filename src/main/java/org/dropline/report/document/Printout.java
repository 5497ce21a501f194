package org.dropline.report.document;

import java.util.List;

/**
 * What the PDF and the HTML writer both show. Every string is plain text.
 *
 * @param subject what the document is about, such as the project's name
 * @param origin when and by what it was made
 * @param fingerprint hex digits and dashes that identify the configuration, shown on every page
 */
public record Printout(
    String title, String subject, String origin, String fingerprint, List<Section> sections) {
  public Printout {
    sections = List.copyOf(sections);
  }

  /** A part with an entry in the contents. */
  public record Section(String title, List<Block> blocks) {
    public Section {
      blocks = List.copyOf(blocks);
    }
  }

  String stamp() {
    return "Configuration " + fingerprint;
  }

  boolean needsContents() {
    return sections.size() > 3;
  }
}
