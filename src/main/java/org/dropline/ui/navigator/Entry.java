package org.dropline.ui.navigator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Rack;

/** A line of the Navigator. It names a place in the project, so most edits leave the tree alone. */
sealed interface Entry {
  record Plc() implements Entry {}

  record InRack(int number) implements Entry {}

  record OfNode(NodeRef node) implements Entry {}

  /** Every line in order: the PLC, then each rack with its modules by slot and slaves by MAC ID. */
  static List<Entry> all(Project project) {
    List<Entry> entries = new ArrayList<>(List.of(new Plc()));
    for (Rack rack : project.racks()) {
      entries.add(new InRack(rack.number()));
      IntStream.range(0, project.modules().size())
          .boxed()
          .filter(module -> project.module(module).slot().rack() == rack.number())
          .sorted(Comparator.comparing(module -> project.module(module).slot()))
          .forEach(module -> project.nodes(module).forEach(node -> entries.add(new OfNode(node))));
    }
    return entries;
  }

  default int depth() {
    if (this instanceof OfNode entry) {
      return entry.node().isModule() ? 2 : 3;
    }
    return this instanceof InRack ? 1 : 0;
  }

  default Optional<NodeRef> asNode() {
    return this instanceof OfNode entry ? Optional.of(entry.node()) : Optional.empty();
  }
}
