package org.dropline.cli.online;

import org.dropline.cip.ExplicitRequest;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "set",
    description = "Write one attribute of a node.",
    footer =
        "%nExample: dropline set --link slcan:COM3 --mac 5 --class 1 --instance 1 --attribute 10"
            + " --data 05")
public final class SetCommand extends ExplicitCommand {
  @Option(names = "--attribute", required = true, paramLabel = "A", description = "The attribute.")
  int attribute;

  @Option(
      names = "--data",
      required = true,
      paramLabel = "HEX",
      description = "The value, low byte first, such as \"0a 00\".")
  String data = "";

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  SetCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (data.isBlank()) {
      throw new BadInputException("--data is empty. Give the value's bytes, such as \"0a 00\".");
    }
    return send(ExplicitRequest.set(classId, instance, attribute, Numbers.parseHex(data)), yes);
  }
}
