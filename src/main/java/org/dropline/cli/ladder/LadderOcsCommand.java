package org.dropline.cli.ladder;

import java.util.List;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.Message;
import org.dropline.ladder.MessageBuffer;
import org.dropline.ladder.RegisterObject;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "ocs",
    description = "The message that reads or writes a Control Station's registers.")
final class LadderOcsCommand extends BaseCommand {
  @Option(names = "--mac", required = true, paramLabel = "N", description = "The Control Station.")
  int mac;

  @Option(names = "--read", paramLabel = "REF", description = "The first register to read.")
  @Nullable String read;

  @Option(names = "--count", paramLabel = "N", description = "How many words or bits. Default: 1.")
  @Nullable Integer count;

  @Option(names = "--write", paramLabel = "REF", description = "The first register to write.")
  @Nullable String write;

  @Option(
      names = "--values",
      paramLabel = "V,V,...",
      description = "One value for each word or bit.")
  @Nullable String values;

  LadderOcsCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    MessageBuffer buffer = new MessageBuffer(mac, message(), false);
    answer(LadderText.text(List.of(buffer.plain())), LadderText.json(buffer.plain(), buffer));
    return DONE;
  }

  private Message message() {
    if (read != null && write == null && values == null) {
      return Message.readRegisters(RegisterObject.OCS.register(read), count == null ? 1 : count);
    }
    if (write != null && values != null && read == null && count == null) {
      return Message.writeRegisters(RegisterObject.OCS.register(write), values);
    }
    throw new BadInputException(
        "Give either --read REF with an optional --count, or --write REF with --values.");
  }
}
