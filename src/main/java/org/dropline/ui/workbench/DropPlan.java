package org.dropline.ui.workbench;

import java.util.List;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.StationSettings;

/** A drop worked out in full: what to tell the user, and the project that it would leave. */
record DropPlan(Landing landing, String label, Project project, List<NodeRef> placed) {
  static DropPlan of(Project project, Payload payload, DropTarget target) {
    if (payload instanceof Payload.NewDevice added
        && target instanceof DropTarget.Network network) {
      RackModule master = project.module(network.module());
      int mac = network.mac().orElse(master.nextMac().orElse(Station.MAX_MAC));
      Station slave = Station.of(added.device()).with(StationSettings.MAC, mac);
      String label = "Add " + slave.label();
      return new DropPlan(
          new Landing(true, label, List.of(mac)),
          label,
          project.withModule(network.module(), module -> module.plusSlave(slave)),
          List.of(new NodeRef(network.module(), master.slaves().size())));
    }
    return new DropPlan(
        new Landing(false, "It cannot go here.", List.of()), "", project, List.of());
  }
}
