package org.dropline.ui.editing;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.mapping.AddressHolder;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** An answer of Go To. {@code node} is null for an address that no node holds. */
record Destination(String title, String detail, @Nullable NodeRef node, String field) {
  /** Who holds a PLC reference, or the nodes with a MAC ID or with words in their names. */
  static List<Destination> search(Checked checked, String query) {
    Project project = checked.project();
    String typed = folded(query.strip());
    List<Destination> found = new ArrayList<>();
    Optional<Reference> reference = Reference.tryParse(typed);
    List<NodeRef> nodes = project.nodes();
    Predicate<NodeRef> atMac = node -> typed.matches("0*" + project.station(node).mac());
    reference.ifPresent(address -> found.addAll(holders(checked, address)));
    Stream.concat(
            nodes.stream().filter(atMac),
            nodes.stream().filter(node -> mentions(project, node, typed)))
        .distinct()
        .forEach(node -> found.add(of(project, node)));
    return found;
  }

  private static Destination of(Project project, NodeRef node) {
    String master = project.modules().size() > 1 ? ", slot " + project.module(node).slot() : "";
    String detail =
        node.isModule()
            ? project.module(node).type().description()
            : project.station(node).summary() + master;
    return new Destination(project.label(node), detail, node, "");
  }

  private static boolean mentions(Project project, NodeRef node, String typed) {
    Station station = project.station(node);
    String text =
        String.join(
            " ",
            project.label(node),
            station.get(StationSettings.DESCRIPTION),
            station.device().productName(),
            station.device().catalog());
    return Stream.of(typed.split("\\s+")).allMatch(folded(text)::contains);
  }

  /** Lower case with no accents, which not every keyboard has. */
  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }

  private static List<Destination> holders(Checked checked, Reference address) {
    List<Destination> found = new ArrayList<>();
    for (AddressHolder holder : AddressHolder.of(checked.map(), address)) {
      AreaId area = holder.area();
      found.add(
          new Destination(
              address + ": " + holder.description(),
              "",
              area == null ? null : area.node(),
              area == null ? "" : area.field()));
    }
    if (found.isEmpty()) {
      int size = checked.project().tableSize(address.table());
      String state =
          address.number() >= 1 && address.number() <= size
              ? " is free"
              : " does not exist: " + address.table() + " goes from 1 to " + Numbers.grouped(size);
      found.add(new Destination(address + state, "", null, ""));
    }
    return found;
  }
}
