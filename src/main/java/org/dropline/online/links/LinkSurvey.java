package org.dropline.online.links;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dropline.link.adapter.AdapterKind;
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
  public record Found(
      LinkKind kind, String address, String description, boolean recognized, boolean onSerialPort) {
    public LinkName link() {
      return kind.named().apply(address);
    }
  }

  /** Looks for ports and adapters without opening any. */
  public static LinkSurvey take() {
    try {
      return of(SerialLine.ports());
    } catch (LinkException e) {
      LinkSurvey others = of(List.of());
      List<String> notes = new ArrayList<>(others.notes);
      notes.add(0, e.getMessage());
      return new LinkSurvey(others.links, List.copyOf(notes));
    }
  }

  /** The same, where the serial ports are known. */
  public static LinkSurvey of(List<SerialLine.Port> ports) {
    List<String> order = ports.stream().map(SerialLine.Port::name).toList();
    List<Found> links = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (LinkKind kind : LinkKind.ALL) {
      try {
        for (AdapterKind.Found it : kind.finder().apply(ports)) {
          boolean serial = order.contains(it.address());
          links.add(new Found(kind, it.address(), it.description(), it.recognized(), serial));
        }
      } catch (LinkException e) {
        notes.add(e.getMessage());
      }
    }
    links.sort(
        Comparator.comparing((Found found) -> !found.recognized)
            .thenComparing(found -> order.indexOf(found.address)));
    return new LinkSurvey(List.copyOf(links), notes.stream().distinct().toList());
  }
}
