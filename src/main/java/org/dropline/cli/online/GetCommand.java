package org.dropline.cli.online;

import org.dropline.cip.ExplicitRequest;
import org.dropline.cli.shell.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "get",
    description = "Read one attribute of a node.",
    footer =
        "%nExample: dropline get --link slcan:COM3 --mac 5 --class 1 --instance 1 --attribute 7")
public final class GetCommand extends ExplicitCommand {
  @Option(names = "--attribute", required = true, paramLabel = "A", description = "The attribute.")
  int attribute;

  GetCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    return send(ExplicitRequest.get(classId, instance, attribute), true);
  }
}
