package org.dropline.project;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Keeps what names a node by MAC ID (cable drops, snooping) in step with the node. */
final class MacReferences {
  private MacReferences() {}

  /** After a node went from one MAC ID to another. */
  static RackModule follow(RackModule module, int from, int to) {
    // Where either address is shared, there is no telling which node a reference meant.
    if (holders(module, from) > 0 || holders(module, to) > 1) {
      return module;
    }
    List<Station> slaves =
        module.slaves().stream()
            .map(
                slave ->
                    slave.withSnooping(
                        slave.snooping().stream()
                            .map(
                                snoop ->
                                    snoop.source() == Snoop.Source.NODE && snoop.id() == from
                                        ? new Snoop(snoop.aig(), snoop.source(), to, snoop.word())
                                        : snoop)
                            .toList()))
            .toList();
    return withDrops(
        module.withSlaves(slaves),
        macs -> macs.stream().map(mac -> mac == from ? to : mac).toList());
  }

  /** After a node was removed. Snooping on it stays, to become a finding. */
  static RackModule forget(RackModule module, int removed) {
    return holders(module, removed) > 0
        ? module
        : withDrops(module, macs -> macs.stream().filter(mac -> mac != removed).toList());
  }

  private static long holders(RackModule module, int mac) {
    return module.stations().stream().filter(station -> station.mac() == mac).count();
  }

  private static RackModule withDrops(RackModule module, UnaryOperator<List<Integer>> edit) {
    Cable cable = module.cable();
    List<Cable.Drop> drops = new ArrayList<>();
    for (Cable.Drop drop : cable.drops()) {
      List<Integer> macs = edit.apply(drop.macs());
      if (!macs.isEmpty() || drop.macs().isEmpty()) {
        drops.add(new Cable.Drop(macs, drop.atMeters(), drop.meters()));
      }
    }
    return module.withCable(new Cable(cable.trunk(), drops, cable.supplies(), cable.class2()));
  }
}
