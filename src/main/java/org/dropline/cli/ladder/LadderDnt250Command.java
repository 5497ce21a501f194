package org.dropline.cli.ladder;

import java.util.List;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.LadderBlock;
import org.dropline.ladder.MessageBuffer;
import org.dropline.ladder.Plant;
import org.dropline.plc.Reference;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "dnt250", description = "The transmit buffer and %%AQ words of a DNT250.")
final class LadderDnt250Command extends BaseCommand {
  @Option(names = "--ucmm", description = "The UCMM layout. Default: the project's, else legacy.")
  boolean ucmm;

  @Option(names = "--transmit-at", paramLabel = "REF", description = "The transmit buffer, in %%R.")
  @Nullable Reference transmit;

  @Option(names = "--receive-at", paramLabel = "REF", description = "The receive buffer, in %%R.")
  @Nullable Reference receive;

  @Option(
      names = "--receive-size",
      paramLabel = "BYTES",
      description = "Default: enough for the reply.")
  @Nullable Integer receiveBytes;

  @Mixin MessageOptions request;

  @Mixin PlantOptions where;

  LadderDnt250Command(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Plant plant = where.plant();
    MessageBuffer buffer =
        new MessageBuffer(
            request.mac(),
            request.request(plant),
            ucmm
                || plant
                    .module()
                    .map(module -> module.get(ModuleSettings.UCMM_EXPLICIT))
                    .orElse(false));
    if ((transmit == null) != (receive == null) || (receive == null && receiveBytes != null)) {
      throw new BadInputException(
          "The module needs both buffers. Give --transmit-at and --receive-at.");
    }
    buffer.requireFit(plant);
    LadderBlock block =
        transmit == null || receive == null
            ? buffer.plain()
            : buffer.forDnt250(transmit, receive, receiveBytes, plant);
    answer(
        LadderText.text(List.of(block))
            + (transmit == null
                ? "\nGive --transmit-at and --receive-at for the registers and the %AQ words."
                : ""),
        LadderText.json(block, buffer));
    return DONE;
  }
}
