package org.dropline.ui.dragging;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.mapping.Added;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** A drop worked out in full: what to tell the user, and the project that it would leave. */
record DropPlan(DropPreview preview, String label, Project project, List<NodeRef> placed) {
  static DropPlan of(Project project, Payload payload, DropTarget target) {
    try {
      if (payload instanceof Payload.NewModule added) {
        return addModule(project, added.type(), target);
      }
      if (payload instanceof Payload.ExistingModule moved) {
        return moveModule(project, moved.module(), target);
      }
      DropTarget.Network network = network(project, target);
      return payload instanceof Payload.Slaves moved
          ? moveSlaves(project, moved.nodes(), network)
          : slaves("Add", addSlaves(project, payload, network));
    } catch (RefusedException refused) {
      return new DropPlan(
          new DropPreview(false, refused.getMessage(), List.of()), "", project, List.of());
    }
  }

  private static DropPlan addModule(Project project, ModuleType type, DropTarget target) {
    Added added =
        target instanceof DropTarget.Network
            ? RackEdits.add(project, type)
            : RackEdits.add(project, type, slot(project, target));
    return module("Add " + type + " in slot " + added.project().module(added.node()).slot(), added);
  }

  private static DropPlan moveModule(Project project, int module, DropTarget target) {
    RackModule moved = project.module(module);
    Slot slot =
        target instanceof DropTarget.InRack rack && rack.rack() == moved.slot().rack()
            ? moved.slot()
            : slot(project, target);
    if (slot.equals(moved.slot())) {
      throw new RefusedException(moved.title() + " is here already.");
    }
    return module(
        "Move " + moved.title() + " to slot " + slot,
        new Added(RackEdits.move(project, module, slot), List.of(NodeRef.ofModule(module))));
  }

  private static DropPlan module(String label, Added added) {
    return new DropPlan(
        new DropPreview(true, label, List.of()), label, added.project(), added.nodes());
  }

  private static Slot slot(Project project, DropTarget target) {
    if (target instanceof DropTarget.InSlot place) {
      return place.slot();
    }
    if (target instanceof DropTarget.InRack rack) {
      return IntStream.rangeClosed(1, project.rack(rack.rack()).slots())
          .mapToObj(number -> new Slot(rack.rack(), number))
          .filter(slot -> RackEdits.whyNot(project, slot, -1).isEmpty())
          .findFirst()
          .orElseThrow(() -> new RefusedException("Rack " + rack.rack() + " has no free slot."));
    }
    throw new RefusedException("A module goes in a free slot of a rack.");
  }

  private static DropTarget.Network network(Project project, DropTarget target) {
    if (target instanceof DropTarget.Network network) {
      return network;
    }
    return IntStream.range(0, project.modules().size())
        .filter(module -> target.equals(new DropTarget.InSlot(project.module(module).slot())))
        .mapToObj(DropTarget.Network::new)
        .findFirst()
        .orElseThrow(() -> new RefusedException("A slave goes on a master, such as a DNM200."));
  }

  private static Added addSlaves(Project project, Payload payload, DropTarget.Network network) {
    int module = network.module();
    if (payload instanceof Payload.Browsed browsed) {
      Added all = new Added(project, List.of());
      for (Station slave : browsed.slaves()) {
        requireFree(all.project(), module, slave.mac());
        all = plus(all, SlaveEdits.add(all.project(), module, slave, slave.mac()));
      }
      return all;
    }
    Station slave =
        payload instanceof Payload.NewDevice added
            ? SlaveEdits.fresh(added.device(), project.module(module).type())
            : ((Payload.Template) payload).slave();
    // Pasting numbers a name that is taken.
    return atMac(SlaveEdits.paste(project, module, List.of(slave)), network.mac());
  }

  private static DropPlan moveSlaves(Project project, List<NodeRef> nodes, DropTarget.Network to) {
    List<NodeRef> waiting =
        nodes.stream()
            .filter(node -> node.module() != to.module())
            .sorted(Comparator.comparingInt(NodeRef::module).thenComparingInt(NodeRef::slave))
            .toList();
    Added all = new Added(project, List.of());
    for (int at = 0; at < waiting.size(); at++) {
      NodeRef node = waiting.get(at);
      // Those that have left the same master before it have moved it up the list.
      long gone =
          waiting.subList(0, at).stream().filter(left -> left.module() == node.module()).count();
      NodeRef now = new NodeRef(node.module(), node.slave() - (int) gone);
      all = plus(all, SlaveEdits.move(all.project(), now, to.module()));
    }
    if (nodes.size() == 1) {
      all = atMac(waiting.isEmpty() ? new Added(project, nodes) : all, to.mac());
    }
    if (all.project().equals(project)) {
      throw new RefusedException("Already on " + project.module(to.module()).label() + ".");
    }
    return slaves("Move", all);
  }

  private static Added atMac(Added added, OptionalInt mac) {
    if (mac.isEmpty() || added.project().station(added.node()).mac() == mac.getAsInt()) {
      return added;
    }
    requireFree(added.project(), added.node().module(), mac.getAsInt());
    return new Added(
        added.project().with(added.node(), StationSettings.MAC, mac.getAsInt()), added.nodes());
  }

  private static void requireFree(Project project, int module, int mac) {
    Optional<NodeRef> holder = project.find(module, mac);
    if (holder.isPresent()) {
      throw new RefusedException(
          "MAC ID " + mac + " is taken by " + project.station(holder.get()).title() + ".");
    }
  }

  private static Added plus(Added before, Added more) {
    return new Added(
        more.project(), Stream.concat(before.nodes().stream(), more.nodes().stream()).toList());
  }

  private static DropPlan slaves(String verb, Added added) {
    if (added.nodes().isEmpty()) {
      throw new RefusedException("There is no slave to add.");
    }
    Project project = added.project();
    List<Integer> macs = added.nodes().stream().map(node -> project.station(node).mac()).toList();
    String what =
        macs.size() == 1
            ? project.station(added.node()).title()
            : Numbers.count(macs.size(), "slave");
    String where =
        (project.modules().size() > 1 || macs.size() > 1
                ? " to " + project.module(added.node()).label()
                : "")
            + (macs.size() == 1 ? " at MAC ID " + macs.get(0) : "");
    return new DropPlan(
        new DropPreview(true, verb + " " + what + where, macs),
        verb + " " + what,
        project,
        added.nodes());
  }
}
