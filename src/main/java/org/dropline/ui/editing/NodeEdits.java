package org.dropline.ui.editing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.mapping.Added;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.ui.dragging.DropTarget;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.workbench.Workbench;

/** What the Edit and Network menus do to the selected nodes, each as one step of undo. */
final class NodeEdits {
  private final Workbench workbench;

  NodeEdits(Workbench workbench) {
    this.workbench = workbench;
  }

  /** Reads how many slaves to add. */
  static int count(String text) {
    int count = Numbers.parseInt(text);
    if (count < 1 || count > Station.MAX_MAC) {
      throw new BadInputException(
          "A network can have 1 to 63 slaves. Enter a number in that range.");
    }
    return count;
  }

  private Project project() {
    return workbench.project();
  }

  /** The selected slaves in the Navigator's order. */
  List<NodeRef> slaves() {
    return workbench.selection().slaves().stream()
        .sorted(
            Comparator.comparingInt(NodeRef::module)
                .thenComparingInt(node -> project().station(node).mac()))
        .toList();
  }

  List<Integer> masters() {
    return IntStream.range(0, project().modules().size())
        .filter(module -> project().module(module).type().master())
        .boxed()
        .toList();
  }

  /** Where new slaves go: the current module if it is a master, else the first that is. */
  Optional<Integer> master() {
    int current = workbench.selection().module().orElse(-1);
    return masters().contains(current) ? Optional.of(current) : masters().stream().findFirst();
  }

  private String describe(List<NodeRef> nodes) {
    return nodes.size() == 1
        ? project().label(nodes.get(0))
        : Numbers.count(
            nodes.size(), nodes.stream().anyMatch(NodeRef::isModule) ? "node" : "slave");
  }

  /** The selected slaves with their data sheets, as text for the clipboard. */
  String copy() {
    return ProjectFile.slavesText(slaves().stream().map(project()::station).toList());
  }

  String cut() {
    String text = copy();
    List<NodeRef> cut = slaves();
    workbench.document().edit("Cut " + describe(cut), project -> project.without(cut));
    return text;
  }

  void paste(String text) {
    if (!text.stripLeading().startsWith("{")) {
      throw new RefusedException("The clipboard has no slaves. Select some and copy them first.");
    }
    List<Station> slaves = ProjectFile.parseSlaves(text, "The clipboard");
    int module = master().orElseThrow();
    apply(
        "Paste",
        inPlace(module, slaves).orElseGet(() -> SlaveEdits.paste(project(), module, slaves)));
  }

  /** Slaves keep their MAC IDs and addresses where all are free, since the program uses them. */
  private Optional<Added> inPlace(int module, List<Station> slaves) {
    Project grown = project();
    List<NodeRef> nodes = new ArrayList<>();
    for (Station slave : slaves) {
      boolean split =
          slave.connections().stream()
              .anyMatch(each -> each.input().words() + each.output().words() > 0);
      if (split
          || grown.module(module).type().blockAddressed()
          || !grown.module(module).freeMacs().contains(slave.mac())) {
        return Optional.empty();
      }
      Added added = SlaveEdits.add(grown, module, slave, slave.mac());
      grown =
          added
              .project()
              .withStation(
                  added.node(),
                  station ->
                      station
                          .withConnection(1, slave.connection1())
                          .withConnection(2, slave.connection2()));
      nodes.add(added.node());
    }
    boolean misplaced =
        addressErrors(Checker.check(grown)) > addressErrors(workbench.document().checked());
    return misplaced ? Optional.empty() : Optional.of(new Added(grown, nodes));
  }

  private static long addressErrors(Checked checked) {
    Set<String> rules = Set.of("overlap", "address-range", "unmapped");
    return checked.errors().stream().filter(error -> rules.contains(error.rule())).count();
  }

  /** Adds so many copies of each selected slave, beside it. */
  void duplicate(int copies) {
    Project grown = project();
    List<NodeRef> nodes = new ArrayList<>();
    for (NodeRef slave : slaves()) {
      Added added = SlaveEdits.duplicate(grown, slave, copies);
      grown = added.project();
      nodes.addAll(added.nodes());
    }
    String what = describe(slaves());
    workbench
        .document()
        .edit(
            copies == 1 ? "Duplicate " + what : "Add " + copies + " Copies of " + what,
            grown,
            nodes);
  }

  /** Adds {@code count} of a slave: the first at {@code mac}, the rest at the next free ones. */
  void add(int module, Station slave, int mac, int count) {
    Added added = SlaveEdits.paste(project(), module, Collections.nCopies(count, slave));
    List<Integer> free = new ArrayList<>(project().module(module).freeMacs());
    Collections.rotate(free, -Math.max(0, free.indexOf(mac)));
    Project placed = added.project();
    for (int at = 0; at < count; at++) {
      int address = free.get(at);
      placed =
          placed.withStation(
              added.nodes().get(at), station -> station.with(StationSettings.MAC, address));
    }
    apply("Add", new Added(placed, added.nodes()));
  }

  private void apply(String verb, Added added) {
    List<NodeRef> nodes = added.nodes();
    String what =
        nodes.size() == 1
            ? added.project().label(added.node())
            : Numbers.count(nodes.size(), "slave");
    workbench.document().edit(verb + " " + what, added.project(), nodes);
  }

  void delete() {
    List<NodeRef> nodes = workbench.selection().nodes();
    int carried =
        nodes.stream()
            .filter(NodeRef::isModule)
            .mapToInt(node -> project().module(node).slaves().size())
            .sum();
    if (carried == 0
        || workbench
            .dialogs()
            .confirm(
                "Delete " + describe(nodes) + "?",
                "This also removes " + Numbers.count(carried, "slave") + ". Undo restores them.",
                "Delete")) {
      workbench.document().edit("Delete " + describe(nodes), project -> project.without(nodes));
    }
  }

  /** The masters that some selected slave is not on. */
  List<Integer> otherMasters() {
    return masters().stream()
        .filter(module -> slaves().stream().anyMatch(node -> node.module() != module))
        .toList();
  }

  void moveTo(int module) {
    workbench.drops().landOrRefuse(new Payload.Slaves(slaves()), new DropTarget.Network(module));
  }

  void addModule(ModuleType type) {
    apply("Add", RackEdits.add(project(), type));
  }
}
