package org.dropline.init;

import java.util.ArrayList;
import java.util.List;
import org.dropline.project.Device;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.StationSettings;

/** InitBlock 2: the project's name, then the texts of the module and of each slave. */
final class NamesBlock {
  private NamesBlock() {}

  static byte[] write(Project project, RackModule module) {
    FieldWriter out = new FieldWriter().text(project.name());
    write(module.self(), out);
    module.slavesByMac().forEach(slave -> write(slave, out));
    return out.toBytes();
  }

  private static void write(Station station, FieldWriter out) {
    out.text(station.name()).text(station.get(StationSettings.DESCRIPTION));
    out.text(station.device().productName()).text(station.device().catalog());
  }

  static Project read(FieldReader in, Project nameless) {
    Project project = nameless.with(ProjectSettings.NAME, in.text());
    RackModule module = project.module(0).with(ModuleSettings.DOWNLOAD_NAMES, true);
    Station self = read(in, module.self());
    List<Station> slaves = new ArrayList<>();
    module.slaves().forEach(slave -> slaves.add(read(in, slave)));
    in.requireEnd();
    return project.withModules(List.of(module.withSelf(self).withSlaves(slaves)));
  }

  private static Station read(FieldReader in, Station station) {
    Device device = station.device();
    return station
        .with(StationSettings.NAME, in.text())
        .with(StationSettings.DESCRIPTION, in.text())
        .withDevice(new Device(device.identity(), in.text(), in.text(), device.sheet()));
  }

  /** For a file without this block: a slave is called by its product, or by its MAC ID. */
  static RackModule withDefaultNames(RackModule module) {
    return module.withSlaves(
        module.slaves().stream()
            .map(slave -> slave.with(StationSettings.NAME, defaultName(slave)))
            .toList());
  }

  private static String defaultName(Station slave) {
    String product = slave.device().productName();
    return product.isBlank() ? "Slave " + slave.mac() : product;
  }
}
