package org.dropline.cli.ladder;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.RegisterOptions;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.Commreq;
import org.dropline.ladder.CommreqCommand;
import org.dropline.ladder.LadderBlock;
import org.dropline.ladder.Message;
import org.dropline.ladder.Plant;
import org.dropline.ladder.RegisterObject;
import org.dropline.plc.Reference;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads or writes another node's registers, in the form that the master needs. */
abstract class LadderRegistersCommand extends BaseCommand {
  @Option(names = "--mac", required = true, paramLabel = "N", description = "The slave.")
  int mac;

  @Mixin RegisterOptions registers = new RegisterOptions();

  @Option(
      names = "--status",
      paramLabel = "REF",
      description = "Make a COMMREQ for a DNM200, with its four status words here.")
  @Nullable Reference status;

  @Option(names = "--reply", paramLabel = "REF", description = "The COMMREQ's reply area.")
  @Nullable Reference reply;

  @Option(names = "--at", paramLabel = "REF", description = "The COMMREQ's command block.")
  @Nullable Reference block;

  @Option(
      names = "--data-at",
      paramLabel = "REF",
      description = "A separate data block. This makes it command 7 instead of command 1.")
  @Nullable Reference data;

  @Mixin BufferOptions buffers;
  @Mixin PlantOptions where;

  private final RegisterObject object;

  LadderRegistersCommand(Terminal terminal, RegisterObject object) {
    super(terminal);
    this.object = object;
  }

  @Override
  public Integer call() {
    Plant plant = where.plant();
    plant.requireRegisters(mac, object);
    Optional<RackModule> module = plant.module();
    if (Stream.of(status, reply, block, data).anyMatch(place -> place != null)
        || module.filter(master -> master.type().takesCommreqs()).isPresent()) {
      commreq(plant);
    } else {
      BufferOptions.Answer buffer = buffers.answer(mac, message(), plant);
      answer(buffer.text(), buffer.json());
    }
    return DONE;
  }

  private void commreq(Plant plant) {
    if (buffers.given()) {
      throw new BadInputException(
          "--ucmm and the buffers are for a DNT250. A DNM200 needs a COMMREQ: give --status and"
              + " --reply instead.");
    }
    if (status == null || reply == null) {
      throw new BadInputException(
          "A DNM200 sends this message with a COMMREQ. Give --status and --reply, such as --status"
              + " R10 --reply R251.");
    }
    List<LadderBlock> blocks =
        Commreq.blocks(
            data == null ? CommreqCommand.SEND_DEVICE : CommreqCommand.SEND_DEVICE_EXTENDED,
            new Commreq.Places(block, status, reply, null, data),
            mac,
            List.of(message()),
            0,
            plant);
    Map<String, Object> json = LadderText.json(blocks.get(0));
    json.putAll(
        JsonText.object("layout", "commreq", "sysid", plant.sysid().orElse(null), "task", 1));
    answer(LadderText.text(blocks), json);
  }

  private Message message() {
    return registers.choose(
        object,
        (first, count) -> Message.readRegisters(object, first, count),
        (first, values) -> Message.writeRegisters(object, first, values));
  }
}
