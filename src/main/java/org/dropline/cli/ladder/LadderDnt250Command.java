package org.dropline.cli.ladder;

import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.Plant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "dnt250",
    description = "The transmit buffer and %%AQ words of a DNT250.",
    footer =
        "%nExample: dropline ladder dnt250 --ucmm --mac 3 --service 0x0E --class 1 --instance 1"
            + " --attribute 6")
final class LadderDnt250Command extends BaseCommand {
  @Mixin BufferOptions buffers;
  @Mixin MessageOptions request;

  @Mixin PlantOptions where;

  LadderDnt250Command(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Plant plant = where.plant();
    BufferOptions.Answer buffer = buffers.answer(request.mac(), request.request(plant), plant);
    answer(buffer.text(), buffer.json());
    return DONE;
  }
}
