package org.dropline.cli.transfer;

import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.transfer.Transfers;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** --link, --baud, --as and --to: where the module is now. */
final class TargetOptions {
  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--to",
      paramLabel = "MAC",
      description = "On CAN, the module's MAC ID now. Default: the project's.")
  @Nullable Integer to;

  Transfers transfers(Terminal terminal, RackModule module) {
    return Transfers.over(
        terminal.adapters(),
        terminal.job(),
        can.link().forModule(module),
        to == null ? module.mac() : to,
        can.baud(module),
        new OwnAddress(can.as, OwnAddress.of(module)));
  }
}
