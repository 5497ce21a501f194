package org.dropline.cli.online;

import java.util.List;
import java.util.Set;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.browse.Commissioning;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "commission",
    description = "Change a node's MAC ID or baud rate.",
    footer = "%nExample: dropline commission --link slcan:COM3 --mac 63 --new-mac 9")
public final class CommissionCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--mac",
      required = true,
      paramLabel = "N",
      description = "The node's MAC ID now.")
  int mac;

  @Option(names = "--new-mac", paramLabel = "N", description = "Its new MAC ID.")
  @Nullable Integer newMac;

  @Option(
      names = "--new-baud",
      paramLabel = "KBPS",
      description = "Its baud rate from the next power-up.")
  @Nullable Baud newBaud;

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  CommissionCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Commissioning.validate(mac, newMac, newBaud);
    terminal.requireConfirmable(
        yes,
        "Give node " + Numbers.twoDigits(mac) + " " + Commissioning.changes(newMac, newBaud) + ".");
    int finalMac = newMac == null ? mac : newMac;
    try (Session session = can.open(terminal, Set.copyOf(List.of(mac, finalMac)))) {
      Commissioning plan = Commissioning.plan(session, mac, newMac, newBaud);
      if (yes) {
        terminal.note(plan.question());
      }
      terminal.confirm(yes, plan.question());
      answer(
          plan.apply(session, new WriteLog(terminal.folder())),
          JsonText.object(
              "mac",
              finalMac,
              "baud",
              newBaud == null ? null : newBaud.kbps(),
              "serialNumber",
              plan.node().serialNumber()));
    }
    return DONE;
  }
}
