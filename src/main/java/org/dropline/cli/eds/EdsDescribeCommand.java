package org.dropline.cli.eds;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.eds.DeviceDescription;
import org.dropline.eds.IoSizes;
import org.dropline.eds.Nameplate;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "describe",
    description = "Add a device that has no EDS file to the catalog.",
    sortOptions = false,
    footer = "%nExample: dropline eds describe --name Scale --vendor Acme --polled 6/2")
final class EdsDescribeCommand extends BaseCommand {
  @Option(names = "--name", required = true, paramLabel = "TEXT", description = "Product name.")
  String name = "";

  @Option(names = "--vendor", required = true, paramLabel = "TEXT", description = "Vendor name.")
  String vendor = "";

  @Option(names = "--catalog", paramLabel = "TEXT", description = "Catalog number.")
  String catalogNumber = "";

  @Option(names = "--vendor-id", paramLabel = "N", description = "Default: 0, not checked.")
  int vendorId;

  @Option(names = "--device-type", paramLabel = "N", description = "Default: 0, not checked.")
  int deviceType;

  @Option(names = "--product-code", paramLabel = "N", description = "Default: 0, not checked.")
  int productCode;

  @Option(
      names = "--revision",
      paramLabel = "MAJOR[.MINOR]",
      description = "Such as 2 or 2.1. Default: not checked.")
  String revision = "0.0";

  @Option(names = "--polled", paramLabel = "IN/OUT", description = "Polled sizes in bytes.")
  @Nullable String polled;

  @Option(names = "--strobed", paramLabel = "IN", description = "Strobed size in bytes.")
  @Nullable Integer strobed;

  @Option(names = "--cos", paramLabel = "IN/OUT", description = "Change-of-state sizes in bytes.")
  @Nullable String cos;

  @Option(names = "--cyclic", paramLabel = "IN/OUT", description = "Cyclic sizes in bytes.")
  @Nullable String cyclic;

  EdsDescribeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Map<ConnectionType, IoSizes> connections = new EnumMap<>(ConnectionType.class);
    put(connections, ConnectionType.POLLED, polled);
    put(connections, ConnectionType.STROBED, strobed == null ? null : strobed + "/0");
    put(connections, ConnectionType.COS, cos);
    put(connections, ConnectionType.CYCLIC, cyclic);
    int[] parts = pair(revision.contains(".") ? revision : revision + ".0", '.', "1.4");
    Identity identity = new Identity(vendorId, deviceType, productCode, parts[0], parts[1]);
    DeviceDescription description =
        new DeviceDescription(
            new Nameplate(identity, vendor, "", name, catalogNumber),
            connections,
            connections.keySet().stream().findFirst().orElse(ConnectionType.POLLED));
    Catalog catalog = Catalog.open(terminal.folder());
    CatalogEntry entry =
        catalog.add(description.toSheet(LocalDateTime.now(ZoneId.systemDefault())));
    answer("Added " + entry + ".", EdsListCommand.object(entry, catalog));
    return DONE;
  }

  private static void put(
      Map<ConnectionType, IoSizes> connections, ConnectionType type, @Nullable String sizes) {
    if (sizes != null) {
      int[] bytes = pair(sizes, '/', "4/2");
      connections.put(type, new IoSizes(bytes[0], bytes[1]));
    }
  }

  private static int[] pair(String text, char separator, String example) {
    int at = text.indexOf(separator);
    if (at < 0) {
      throw new BadInputException("\"" + text + "\" needs two numbers, such as " + example + ".");
    }
    return new int[] {
      Numbers.parseInt(text.substring(0, at)), Numbers.parseInt(text.substring(at + 1))
    };
  }
}
