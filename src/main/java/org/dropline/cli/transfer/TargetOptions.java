package org.dropline.cli.transfer;

import org.dropline.cli.shell.CanOptions;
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

  Transfers transfers(RackModule module) {
    return Transfers.over(
        can.link(), to == null ? module.mac() : to, can.baudOr(module.baud()), can.as, module);
  }
}
