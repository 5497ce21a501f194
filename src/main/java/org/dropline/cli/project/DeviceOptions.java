package org.dropline.cli.project;

import java.nio.file.Path;
import org.dropline.catalog.Catalog;
import org.dropline.eds.EdsReader;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Station;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The three ways to name a device. */
final class DeviceOptions {
  @Option(names = "--eds", paramLabel = "EDS", description = "An EDS file.")
  @Nullable Path eds;

  @Option(
      names = "--device",
      paramLabel = "ID",
      description = "A catalog entry: its id, catalog number or template name.")
  @Nullable String entry;

  @Option(names = "--generic", description = "A device with no EDS file.")
  boolean generic;

  /** The slave as it would first join a master: a template, or the device with its defaults. */
  Station slave(UserFolder folder, ModuleType master) {
    if (eds != null) {
      return SlaveEdits.fresh(
          Device.of(EdsReader.read(eds).requireDeviceNet(eds.toString())), master);
    }
    String name = entry;
    if (name == null) {
      return SlaveEdits.fresh(Device.GENERIC, master);
    }
    Catalog catalog = Catalog.open(folder);
    return catalog
        .template(name)
        .orElseGet(() -> SlaveEdits.fresh(Device.of(catalog.sheet(name)), master));
  }
}
