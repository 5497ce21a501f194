package org.dropline.cli.online;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Identity;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.eds.DataSheet;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.LiveNetwork;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.session.Session;
import org.dropline.plc.Cpu;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "browse",
    description = "List the nodes of a live network.",
    footer = "%nExample: dropline browse --link slcan:COM3 -o found.dnet")
public final class BrowseCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(names = "-o", paramLabel = "FILE", description = "Write the network as a new project.")
  @Nullable Path output;

  @Option(
      names = "--cpu",
      paramLabel = "CPU",
      description = "The new project's CPU. Default: CPU363.")
  String cpu = "CPU363";

  BrowseCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Cpu model = Cpu.parse(cpu);

    LiveNetwork network;
    try (Session session = can.open(terminal)) {
      List<LiveNode> nodes =
          Browser.browse(session, Set.of(), node -> terminal.note("  found " + node.label()));
      if (nodes.isEmpty()) {
        if (json) {
          terminal.json(List.of());
        }
        throw session.nobodyAnswers();
      }
      network = LiveNetwork.of(session.baud(), nodes, Catalog.open(terminal.folder()));
    }
    answer(
        network.nodes().stream().map(node -> text(network, node)).collect(Collectors.joining("\n")),
        network.nodes().stream().map(node -> object(network, node)).toList());
    if (output != null) {
      OutputFile.writeProject(
          terminal, network.toProject(OutputFile.projectName(output), model), output);
      terminal.note(
          "Wrote "
              + output
              + ". Its PLC addresses are new: the network does not show the PLC's own.");
    }
    return DONE;
  }

  private static String text(LiveNetwork network, LiveNode node) {
    return Stream.of(
            node.label(),
            node.identity() == null
                ? ""
                : node.identity()
                    + (node.serialNumber() == null ? "" : ", serial number " + node.serialText()),
            node.sizesText() + underMaster(node),
            network
                .sheet(node)
                .map(sheet -> "EDS file " + sheet.id() + " (" + sheet.productName() + ")")
                .orElse(""),
            node.problem())
        .filter(line -> !line.isBlank())
        .map(String::strip)
        .collect(Collectors.joining("\n   "));
  }

  private static String underMaster(LiveNode node) {
    if (node.master() != null) {
      return " under master " + Numbers.twoDigits(node.master());
    }
    return node.scanned() ? " under a master" : "";
  }

  private static @Nullable Integer known(int bytes) {
    return bytes == LiveNode.Sizes.UNKNOWN ? null : bytes;
  }

  private static Map<String, Object> object(LiveNetwork network, LiveNode node) {
    Optional<Identity> identity = Optional.ofNullable(node.identity());
    Map<String, Object> connections = new LinkedHashMap<>();
    node.sizes()
        .forEach(
            (type, sizes) ->
                connections.put(
                    type.key(),
                    JsonText.object(
                        "inputBytes",
                        known(sizes.inputBytes()),
                        "outputBytes",
                        known(sizes.outputBytes()))));
    return JsonText.object(
        "mac",
        node.mac(),
        "vendorId",
        identity.map(Identity::vendorId).orElse(null),
        "deviceType",
        identity.map(Identity::deviceType).orElse(null),
        "productCode",
        identity.map(Identity::productCode).orElse(null),
        "majorRevision",
        identity.map(Identity::majorRevision).orElse(null),
        "minorRevision",
        identity.map(Identity::minorRevision).orElse(null),
        "serialNumber",
        node.serialNumber(),
        "productName",
        node.productName().isEmpty() ? null : node.productName(),
        "ucmm",
        node.access() == LiveNode.Access.NONE ? null : node.access() == LiveNode.Access.UCMM,
        "master",
        node.master(),
        "scanned",
        node.scanned(),
        "connections",
        connections.isEmpty() ? null : connections,
        "sheet",
        network.sheet(node).map(DataSheet::id).orElse(null),
        "problem",
        node.problem().isEmpty() ? null : node.problem());
  }
}
