package org.dropline.cli.online;

import org.dropline.cip.ExplicitRequest;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "send",
    description = "Send any explicit request to a node.",
    footer =
        "%nExample: dropline send --link slcan:COM3 --mac 5 --service 5 --class 1 --instance 1")
public final class SendCommand extends ExplicitCommand {
  @Option(
      names = "--service",
      required = true,
      paramLabel = "S",
      description = "The service, such as 5 for Reset.")
  int service;

  @Option(
      names = "--data",
      paramLabel = "HEX",
      description = "What follows the instance, with the attribute if there is one.")
  String data = "";

  @Option(names = "--yes", description = "Confirm the request.")
  boolean yes;

  SendCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    return send(new ExplicitRequest(service, classId, instance, Numbers.parseHex(data)), yes);
  }
}
