package org.dropline.cli.ladder;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.Commreq;
import org.dropline.ladder.CommreqCommand;
import org.dropline.ladder.LadderBlock;
import org.dropline.ladder.Message;
import org.dropline.ladder.Plant;
import org.dropline.plc.Reference;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "commreq",
    description = "A COMMREQ for a DNM200 or DNS201.",
    footer =
        "%nExample: dropline ladder commreq --command 4 --mac 5 --at R101 --status R10 --reply"
            + " R251")
final class LadderCommreqCommand extends BaseCommand {
  @Option(
      names = "--command",
      required = true,
      paramLabel = "1..9",
      description = "The command code.")
  int code;

  @Option(names = "--at", paramLabel = "REF", description = "The address of the command block.")
  @Nullable Reference block;

  @Option(
      names = "--status",
      required = true,
      paramLabel = "REF",
      description = "The four status words.")
  Reference status;

  @Option(
      names = "--reply",
      paramLabel = "REF",
      description = "The reply area; every command but 3 and 8 has one.")
  @Nullable Reference reply;

  @Option(
      names = "--reply-size",
      paramLabel = "N",
      description =
          "In words, or bytes in discrete memory. Default: enough for the reply, or a guess where"
              + " its size is not known.")
  @Nullable Integer replySize;

  @Option(
      names = "--data-at",
      paramLabel = "REF",
      description = "The data block of commands 7 and 8.")
  @Nullable Reference data;

  @Option(
      names = "--skip",
      paramLabel = "N",
      description = "Bytes before the service data; 1 puts a value at the start of a word.")
  int skip;

  @Option(
      names = "--connection-id",
      paramLabel = "N",
      description = "For commands 3 and 8. Default: 0, for the program to fill in.")
  @Nullable Integer connection;

  @Option(
      names = "--changed",
      description = "Make all the blocks that restore the slave's changed parameters.")
  boolean changed;

  @Mixin MessageOptions request;

  @Mixin PlantOptions where;

  LadderCommreqCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    CommreqCommand command = CommreqCommand.ofCode(code);
    Plant plant = where.plant();
    List<LadderBlock> blocks =
        Commreq.blocks(
            command,
            new Commreq.Places(block, status, reply, replySize, data),
            command.answersClient() ? connection : request.mac,
            messages(command, plant),
            skip,
            plant);
    Map<String, Object> result =
        changed
            ? JsonText.object("blocks", blocks.stream().map(LadderText::json).toList())
            : LadderText.json(blocks.get(0));
    result.putAll(JsonText.object("sysid", plant.sysid().orElse(null), "task", 1));
    answer(LadderText.text(blocks), result);
    noteUnused(command);
    return DONE;
  }

  /** An option that changes no word must not pass for one that does. */
  private void noteUnused(CommreqCommand command) {
    String unused =
        new TreeMap<>(
                Map.of(
                    "--mac", request.mac != null && !command.namesSlave(),
                    "--reply", reply != null && !command.hasReply(),
                    "--data-at", data != null && !command.extended(),
                    "--skip", skip != 0 && !command.asksSlave() && !command.answersClient(),
                    "--connection-id", connection != null && !command.answersClient()))
            .entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", "));
    if (!unused.isEmpty()) {
      terminal.note("COMMREQ " + command.code() + " does not use " + unused + ".");
    }
  }

  private List<Message> messages(CommreqCommand command, Plant plant) {
    if (changed) {
      if (!command.asksSlave() || request.given()) {
        throw new BadInputException(
            "--changed makes its own requests. Use it with command 1 or 7, --project and --mac"
                + " alone.");
      }
      return Message.restore(plant.slave(request.mac()));
    }
    if (command.asksSlave() || command.answersClient()) {
      return List.of(command.asksSlave() ? request.request(plant) : request.response());
    }
    if (request.given()) {
      throw new BadInputException(
          command + " sends no request. Leave the request's options out, or use command 1 or 7.");
    }
    return List.of();
  }
}
