package org.dropline.online.links;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;

/**
 * The links that this computer has, with the adapters that were recognized first.
 *
 * @param notes why a kind of link could not be looked for
 */
public record LinkSurvey(List<Found> links, List<String> notes) {
  /**
   * A link that could be opened, with what the system says about it.
   *
   * @param recognized false for a serial port that could lead to anything
   */
  public record Found(LinkName link, String description, boolean recognized) {}

  /** Looks for ports and adapters without opening any. */
  public static LinkSurvey take() {
    try {
      return of(SerialLine.ports(), List.of());
    } catch (LinkException e) {
      return of(List.of(), List.of(e.getMessage()));
    }
  }

  public static LinkSurvey of(List<SerialLine.Port> ports, List<String> earlierNotes) {
    List<Found> links = new ArrayList<>();
    List<String> notes = new ArrayList<>(earlierNotes);
    for (LinkKind kind : LinkKind.ALL) {
      try {
        links.addAll(kind.finder().apply(ports));
      } catch (LinkException e) {
        notes.add(e.getMessage());
      }
    }
    List<String> order = ports.stream().map(SerialLine.Port::name).toList();
    links.sort(
        Comparator.comparing((Found found) -> !found.recognized)
            .thenComparing(found -> order.indexOf(address(found.link))));
    return new LinkSurvey(List.copyOf(links), notes.stream().distinct().toList());
  }

  /** What follows the colon. */
  public static String address(LinkName link) {
    String text = link.toString();
    return text.substring(LinkKind.prefix(text).length());
  }
}
