package org.dropline.cli.online;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.FaultedNode;
import org.dropline.online.rescue.FaultedNodes;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "faulted",
    description = {
      "List nodes that are offline because of a duplicate MAC ID, or give one a new address.",
      FaultedNodes.CAVEAT
    },
    footer =
        "%nExample: dropline faulted --link slcan:COM3 --vendor 47 --serial 0x00512532 --new-mac 9")
public final class FaultedCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--vendor",
      paramLabel = "N",
      description = "The node's vendor ID, from the list.")
  @Nullable Integer vendor;

  @Option(names = "--serial", paramLabel = "N", description = "Its serial number, from the list.")
  @Nullable String serial;

  @Option(names = "--new-mac", paramLabel = "N", description = "Give it this MAC ID.")
  @Nullable Integer newMac;

  @Option(
      names = "--flash",
      description = "Make it flash its network LED, so that you can find it.")
  boolean flash;

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  FaultedCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (vendor == null && serial == null && newMac == null && !flash) {
      return list();
    }
    if (vendor == null || serial == null || flash == (newMac != null)) {
      throw new BadInputException(
          "Name the node with --vendor and --serial, and give either --new-mac or --flash. Without"
              + " these options the command lists the faulted nodes.");
    }
    FaultedNode node = new FaultedNode(vendor, serialNumber(serial));
    Map<String, Object> document = object(node);
    if (newMac == null) {
      try (Session session = can.open(terminal)) {
        answer(FaultedNodes.flash(session, node), document);
      }
      return DONE;
    }
    terminal.note(FaultedNodes.CAVEAT);
    terminal.confirm(yes, FaultedNodes.question(node, newMac));
    document.put("mac", newMac);
    try (Session session = can.open(terminal, Set.of(newMac))) {
      answer(FaultedNodes.move(session, new WriteLog(terminal.folder()), node, newMac), document);
    }
    return DONE;
  }

  private int list() {
    terminal.note(FaultedNodes.CAVEAT);
    try (Session session = can.open(terminal)) {
      List<FaultedNode> nodes = FaultedNodes.list(session);
      if (json && nodes.isEmpty()) {
        terminal.note(FaultedNodes.noneAnswered(session));
      }
      answer(
          nodes.isEmpty()
              ? FaultedNodes.noneAnswered(session)
              : nodes.stream().map(node -> "Faulted: " + node).collect(Collectors.joining("\n")),
          nodes.stream().map(FaultedCommand::object).toList());
      return nodes.isEmpty() ? DONE : NO;
    }
  }

  /** A serial number has 32 bits, which is too many for other numbers on the command line. */
  private static long serialNumber(String text) {
    String digits = text.strip().toLowerCase(Locale.ROOT);
    if (!digits.matches("[0-9]{1,10}|0x[0-9a-f]{1,8}")) {
      throw new BadInputException(
          "\""
              + text
              + "\" is not a serial number. Write it as the list does, such as 0x00512532.");
    }
    return digits.startsWith("0x")
        ? Long.parseLong(digits.substring(2), 16)
        : Long.parseLong(digits);
  }

  private static Map<String, Object> object(FaultedNode node) {
    return JsonText.object("vendorId", node.vendorId(), "serialNumber", node.serialNumber());
  }
}
