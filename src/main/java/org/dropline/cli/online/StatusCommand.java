package org.dropline.cli.online;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.console.Grt1Status;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    description = "Read an Omron GRT1's status, running time and slice alarms.",
    footer = "%nExample: dropline status --link slcan:COM3 --mac 11")
public final class StatusCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The GRT1's MAC ID.")
  int mac;

  @Option(
      names = "--set-limit",
      paramLabel = "HOURS",
      description = "First set the running time at which maintenance is due.")
  @Nullable String limit;

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  StatusCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Identifiers.requireMac(mac);
    BigDecimal hours = limit == null ? null : Grt1Status.parseHours(limit);
    if (hours != null) {
      terminal.confirm(yes, Grt1Status.limitQuestion(mac, hours));
    }
    Grt1Status status;
    try (Session session = can.open(terminal)) {
      status =
          hours == null
              ? Grt1Status.read(session, mac)
              : Grt1Status.setLimit(session, new WriteLog(terminal.folder()), mac, hours);
    }
    answer(
        status.lines().entrySet().stream()
            .map(line -> line.getKey() + ": " + line.getValue())
            .collect(Collectors.joining("\n")),
        JsonText.object(
            "generalStatus", status.generalStatus(),
            "runningHours", status.runningHours(),
            "limitHours", status.limitHours(),
            "maintenanceDue", status.maintenanceDue(),
            "slices",
                status.alarms().stream()
                    .map(
                        slice ->
                            JsonText.object(
                                "slice",
                                slice.slice(),
                                "warning",
                                slice.warning(),
                                "alarm",
                                slice.alarm()))
                    .toList()));
    return DONE;
  }
}
