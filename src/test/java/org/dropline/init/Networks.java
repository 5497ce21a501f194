package org.dropline.init;

import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;

/** Finished projects for tests of INIT files and their transfer. */
public final class Networks {
  private Networks() {}

  /** A DNM200 with that many polled 4/2 slaves, from MAC ID 1 up. */
  public static Project polled(int slaves) {
    return polled(slaves, 4, 2);
  }

  public static Project polled(int slaves, int inputBytes, int outputBytes) {
    RackModule module = RackModule.of(ModuleType.DNM200, new Slot(0, 2));
    for (int mac = 1; mac <= slaves; mac++) {
      module =
          module.plusSlave(
              Station.of(Device.of(new Identity(1, 7, mac, 2, 3), ""))
                  .with(StationSettings.MAC, mac)
                  .with(StationSettings.NAME, "Valves " + mac)
                  .withConnection(
                      1, Connection.of(ConnectionType.POLLED, inputBytes, outputBytes)));
    }
    return mapped(Project.of("Line", Cpu.CPU363).plusModule(module));
  }

  public static InitFile init(Project project) {
    return InitFile.parse(InitFile.bytes(project, 0));
  }

  /** The same network with its master at another address and speed. */
  public static Project moved(Project project, int mac, Baud baud) {
    return project.withModule(0, module -> module.with(StationSettings.MAC, mac).withBaud(baud));
  }

  /** Lays every area of the first module end to end in %R. */
  static Project mapped(Project unmapped) {
    Project project = unmapped;
    int next = 1;
    for (AreaKind kind : project.module(0).type().ownAreas()) {
      project = project.withAddress(AreaId.own(0, kind), new Reference(Table.R, next));
      next += 4;
    }
    for (NodeRef node : project.nodes(0)) {
      for (int part = 0; part < 4; part++) {
        Direction direction = Direction.values()[part % 2];
        int bytes = project.station(node).connection(1 + part / 2).bytes(direction);
        if (bytes > 0) {
          project =
              project.withAddress(
                  AreaId.data(node, 1 + part / 2, direction), new Reference(Table.R, next));
          next += (bytes + 1) / 2;
        }
      }
    }
    return project;
  }
}
