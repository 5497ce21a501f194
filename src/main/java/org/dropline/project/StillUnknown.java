package org.dropline.project;

import java.util.List;
import java.util.Optional;
import org.dropline.project.settings.StationSettings;

/**
 * The note, at the end of a node's description, of what nobody has checked yet. A project that was
 * made from a live network has values that Dropline had to choose.
 */
public final class StillUnknown {
  private static final String LEAD = "Still unknown: ";

  private StillUnknown() {}

  /** The note's text after its first two words. */
  public static Optional<String> of(Station station) {
    String description = station.get(StationSettings.DESCRIPTION);
    int at = description.indexOf(LEAD);
    return at < 0
        ? Optional.empty()
        : Optional.of(description.substring(at + LEAD.length()).strip());
  }

  /** Replaces the note, and keeps the text before it. With no items, the note is removed. */
  public static Project note(Project project, NodeRef node, List<String> items) {
    String description = project.station(node).get(StationSettings.DESCRIPTION);
    int at = description.indexOf(LEAD);
    if (at < 0 && items.isEmpty()) {
      return project;
    }
    String own = at < 0 ? description : description.substring(0, at);
    String note = items.isEmpty() ? "" : LEAD + String.join("; ", items) + ".";
    return project.with(node, StationSettings.DESCRIPTION, (own.strip() + " " + note).strip());
  }
}
