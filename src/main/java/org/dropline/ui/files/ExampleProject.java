package org.dropline.ui.files;

import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.eds.Library;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Cpu;
import org.dropline.project.Connection;
import org.dropline.project.ConnectionSettings;
import org.dropline.project.Device;
import org.dropline.project.ModuleSettings;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.StationSettings;

/** The project that a first start offers: a small filling line, with no findings. */
public final class ExampleProject {
  private ExampleProject() {}

  public static Project create() {
    Project project =
        RackEdits.newProject("Filling line", Cpu.CPU363, ModuleType.DNM200)
            .withModule(
                0, master -> master.withBaud(Baud.K250).with(ModuleSettings.SCAN_INTERVAL, 20));
    for (Station slave :
        List.of(
            generic(
                "Valve island",
                "Filling valves, under the turret",
                Connection.of(ConnectionType.POLLED, 2, 4)),
            generic("Conveyor drive", "Infeed conveyor", Connection.of(ConnectionType.POLLED, 4, 4))
                .withConnection(2, Connection.of(ConnectionType.COS, 2, 0)),
            generic(
                "Bottle sensor",
                "Photo-eye at the infeed",
                Connection.of(ConnectionType.STROBED, 1, 1)),
            generic(
                "Flow meter",
                "Product line",
                Connection.of(ConnectionType.CYCLIC, 8, 0).with(ConnectionSettings.UPDATE, 100)),
            library("GRT1-DRT", "Remote I/O")
                .withConnection(1, Connection.of(ConnectionType.POLLED, 6, 4)),
            library("OCS200", "Operator panel"))) {
      project = SlaveEdits.add(project, 0, slave).project();
    }
    return project;
  }

  private static Station generic(String name, String description, Connection connection) {
    return library("generic", name)
        .with(StationSettings.DESCRIPTION, description)
        .withConnection(1, connection);
  }

  private static Station library(String sheet, String name) {
    return SlaveEdits.fresh(Device.of(Library.named(sheet)), ModuleType.DNM200)
        .with(StationSettings.NAME, name);
  }
}
