package org.dropline.ui.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;

/** What is selected in every pane. No node means the PLC. Nodes are always in the project. */
public final class Selection extends Changes {
  private Project project;
  private List<NodeRef> nodes = List.of();
  private int module;

  Selection(Project project) {
    this.project = project;
  }

  public List<NodeRef> nodes() {
    return nodes;
  }

  /** The node chosen last, which the Inspector shows. */
  public Optional<NodeRef> lead() {
    return nodes.isEmpty() ? Optional.empty() : Optional.of(nodes.get(nodes.size() - 1));
  }

  public List<NodeRef> slaves() {
    return nodes.stream().filter(node -> !node.isModule()).toList();
  }

  /** The module last worked on. Empty only when the project has none. */
  public OptionalInt module() {
    return project.modules().isEmpty() ? OptionalInt.empty() : OptionalInt.of(module);
  }

  public void select(NodeRef node) {
    select(List.of(node));
  }

  public void select(List<NodeRef> chosen) {
    if (take(chosen)) {
      fire();
    }
  }

  /** Adds a node or takes it out, as a click with Ctrl does. */
  public void toggle(NodeRef node) {
    List<NodeRef> changed = new ArrayList<>(nodes);
    if (!changed.remove(node)) {
      changed.add(node);
    }
    select(changed);
  }

  /** Moves to an edited project without telling anyone; true where the selection changed. */
  boolean moveTo(Project next, List<NodeRef> chosen) {
    int before = module;
    module = follow(NodeRef.ofModule(module), next).map(NodeRef::module).orElse(0);
    project = next;
    return take(chosen) || module != before;
  }

  /** Where the selected nodes are after an edit. A removed slave gives way to its neighbour. */
  List<NodeRef> followed(Project next) {
    List<NodeRef> kept = nodes.stream().flatMap(node -> follow(node, next).stream()).toList();
    if (!kept.isEmpty() || nodes.isEmpty()) {
      return kept;
    }
    int mac = project.station(lead().orElseThrow()).mac();
    return follow(NodeRef.ofModule(module), next)
        .map(master -> neighbour(next, master.module(), mac))
        .stream()
        .toList();
  }

  /** The slave after a MAC ID, else the last one, else the master. */
  private static NodeRef neighbour(Project project, int module, int mac) {
    List<NodeRef> network = project.nodes(module);
    return network.stream()
        .skip(1)
        .filter(node -> project.station(node).mac() > mac)
        .findFirst()
        .orElse(network.get(network.size() - 1));
  }

  private Optional<NodeRef> follow(NodeRef node, Project next) {
    if (!project.contains(node)) {
      return Optional.empty();
    }
    int home = position(project.modules(), node.module(), next.modules(), RackModule::slot);
    if (home < 0 || node.isModule()) {
      return home < 0 ? Optional.empty() : Optional.of(NodeRef.ofModule(home));
    }
    int slave =
        position(
            project.module(node).slaves(), node.slave(), next.module(home).slaves(), Station::mac);
    return slave < 0 ? Optional.empty() : Optional.of(new NodeRef(home, slave));
  }

  /** Positions hold until something is removed; then the address tells which one is which. */
  private static <T> int position(
      List<T> before, int index, List<T> after, Function<T, ?> address) {
    if (after.size() >= before.size()) {
      return index;
    }
    return after.stream().map(address).toList().indexOf(address.apply(before.get(index)));
  }

  private boolean take(List<NodeRef> chosen) {
    List<NodeRef> before = nodes;
    nodes = chosen.stream().distinct().filter(project::contains).toList();
    lead().ifPresent(node -> module = node.module());
    return !nodes.equals(before);
  }
}
