package org.dropline.cli.online;

import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.console.ExplicitConsole;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What get, set and send share: the node, the object, and how a reply is printed. */
abstract class ExplicitCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The node's MAC ID.")
  int mac;

  @Option(
      names = "--class",
      required = true,
      paramLabel = "C",
      description = "The class, such as 1 or 0x0F.")
  int classId;

  @Option(
      names = "--instance",
      required = true,
      paramLabel = "I",
      description = "The instance; 0 is the class itself.")
  int instance;

  ExplicitCommand(Terminal terminal) {
    super(terminal);
  }

  final int send(ExplicitRequest request, boolean confirmed) {
    terminal.confirm(confirmed, ExplicitConsole.question(mac, request));
    ExplicitReply reply;
    try (Session session = can.open(terminal)) {
      reply = ExplicitConsole.send(session, new WriteLog(terminal.folder()), mac, request);
    }
    if (reply.ok()) {
      answer(ExplicitConsole.reading(reply), JsonText.object("data", Numbers.hex(reply.data())));
      return DONE;
    }
    answer(
        "Node " + Numbers.twoDigits(mac) + " refused: " + reply,
        JsonText.object(
            "error",
            JsonText.object(
                "general",
                reply.general(),
                "additional",
                reply.additional(),
                "message",
                reply.toString())));
    return NO;
  }
}
