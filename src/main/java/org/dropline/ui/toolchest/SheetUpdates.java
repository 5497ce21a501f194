package org.dropline.ui.toolchest;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.dropline.eds.DataSheet;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.ui.workbench.Workbench;

/**
 * Knows which of the project's EDS files have a newer one in the catalog. It never applies one
 * unasked.
 */
final class SheetUpdates {
  private final Workbench workbench;
  private final StringProperty offer = new SimpleStringProperty("");
  private final Set<DataSheet> declined = new HashSet<>();

  /**
   * The EDS files in use at the last opening or import. One that is added later was chosen as it
   * is.
   */
  private Set<DataSheet> offering = Set.of();

  private Set<DataSheet> asked = Set.of();
  private Map<DataSheet, DataSheet> newer = Map.of();

  SheetUpdates(Workbench workbench) {
    this.workbench = workbench;
    workbench.document().onChange(this::look);
    workbench
        .document()
        .onReplaced(
            () -> {
              declined.clear();
              offering = used();
              word();
            });
    workbench
        .catalog()
        .onChange(
            () -> {
              asked = Set.of();
              offering = used();
              look();
            });
  }

  /** The sentence that offers the updates, or empty. */
  ObservableValue<String> offer() {
    return offer;
  }

  private List<NodeRef> slaves() {
    return workbench.project().nodes().stream().filter(node -> !node.isModule()).toList();
  }

  private Optional<DataSheet> sheet(NodeRef node) {
    return Optional.ofNullable(workbench.project().station(node).device().sheet());
  }

  private Set<DataSheet> used() {
    Set<DataSheet> used = new HashSet<>();
    slaves()
        .forEach(
            node -> sheet(node).filter(sheet -> sheet.identity() != null).ifPresent(used::add));
    return used;
  }

  private void look() {
    Set<DataSheet> used = used();
    if (!asked.containsAll(used)) {
      asked = used;
      workbench
          .catalog()
          .ask(
              "Looking for newer EDS files",
              catalog -> {
                Map<DataSheet, DataSheet> found = new HashMap<>();
                used.forEach(
                    sheet -> catalog.newerThan(sheet).ifPresent(next -> found.put(sheet, next)));
                return found;
              },
              found -> {
                if (asked.equals(used)) {
                  newer = found;
                  word();
                }
              });
    }
    word();
  }

  Optional<DataSheet> newerFor(NodeRef node) {
    return sheet(node).map(newer::get);
  }

  private List<NodeRef> offered() {
    return newer.isEmpty()
        ? List.of()
        : slaves().stream()
            .filter(node -> sheet(node).filter(offering::contains).isPresent())
            .filter(node -> newerFor(node).filter(next -> !declined.contains(next)).isPresent())
            .toList();
  }

  private void word() {
    List<NodeRef> nodes = offered();
    offer.set(
        nodes.isEmpty()
            ? ""
            : "The catalog has a newer EDS file for "
                + (nodes.size() == 1
                    ? workbench.project().label(nodes.get(0))
                    : nodes.size() + " slaves")
                + ". Updating keeps every size, address and parameter value that is set.");
  }

  void accept() {
    update(offered());
  }

  void decline() {
    declined.addAll(newer.values());
    word();
  }

  void update(List<NodeRef> nodes) {
    Project updated = workbench.project();
    for (NodeRef node : nodes) {
      updated = SlaveEdits.updateSheet(updated, node, newerFor(node).orElseThrow());
    }
    workbench.document().edit("Update EDS File", updated, nodes);
  }
}
