package org.dropline.cli.ladder;

import java.util.List;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.LadderBlock;
import org.dropline.ladder.Message;
import org.dropline.ladder.OmronCmnd;
import org.dropline.ladder.Plant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "omron",
    description = "The command and control words of CMND 2801 for an Omron master.",
    footer =
        "%nExample: dropline ladder omron --master-mac 5 --mac 11 --service 0x0E --class 1"
            + " --instance 1 --attribute 6")
final class LadderOmronCommand extends BaseCommand {
  @Option(
      names = "--master-mac",
      required = true,
      paramLabel = "N",
      description = "The Omron master's node address.")
  int masterMac;

  @Option(
      names = "--reply-size",
      paramLabel = "BYTES",
      description = "The data that the slave returns. Default: its known size, or a guess of 64.")
  @Nullable Integer replyBytes;

  @Mixin MessageOptions request;

  @Mixin PlantOptions where;

  LadderOmronCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Plant plant = where.plant();
    Message message = plant.sized(request.mac(), request.request(plant));
    LadderBlock block = OmronCmnd.block(masterMac, request.mac(), message, replyBytes);
    answer(LadderText.text(List.of(block)), LadderText.json(block));
    return DONE;
  }
}
