package org.dropline.cli.online;

import java.nio.file.Path;
import java.util.Map;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.parameters.Swap;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "swap",
    description = "Replace a failed device: give the new one its address and parameters.",
    footer = "%nExample: dropline swap line.dnet --link slcan:COM3 --mac 5")
public final class SwapCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The project.")
  Path file = Path.of("");

  @Mixin ModuleOption module = new ModuleOption();
  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--mac",
      required = true,
      paramLabel = "N",
      description = "The failed slave's MAC ID.")
  int mac;

  @Option(
      names = "--from",
      paramLabel = "MAC",
      description = "Where the new device is now. Default: 63.")
  int from = Swap.FACTORY_MAC;

  @Mixin WriteChoice choice = new WriteChoice();

  @Option(names = "--yes", description = "Confirm the writes.")
  boolean yes;

  SwapCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    RackModule master = project.module(module.pick(project));
    Station slave = LiveParameters.slave(master, mac);
    choice.requireKnown(slave);
    terminal.requireConfirmable(
        yes,
        "Give the device at MAC ID "
            + Numbers.twoDigits(Identifiers.requireMac(from))
            + " the address and parameters of "
            + slave.label()
            + ".");
    try (Session session = can.open(terminal, master)) {
      Swap swap = Swap.plan(session, slave, from, choice::narrow);
      if (yes) {
        terminal.note(swap.question());
      } else if (!swap.values().toWrite().isEmpty()) {
        terminal.note(WriteChoice.HINT);
      }
      terminal.confirm(yes, swap.question());
      Swap.Result result = swap.apply(session, new WriteLog(terminal.folder()));
      Map<String, Object> document = ParameterText.object(result.parameters());
      document.putAll(
          JsonText.object(
              "serialNumber",
              swap.move().node().serialNumber(),
              "verified",
              result.verified(),
              "message",
              result.message(),
              "warnings",
              swap.warnings()));
      answer(result.message() + "\n" + ParameterText.text(result.parameters()), document);
      return result.verified() ? DONE : NO;
    }
  }
}
