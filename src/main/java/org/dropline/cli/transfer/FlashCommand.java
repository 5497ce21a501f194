package org.dropline.cli.transfer;

import java.nio.file.Path;
import java.time.Duration;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.ConsoleProgress;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.WriteLog;
import org.dropline.online.transfer.Firmware;
import org.dropline.online.transfer.Flash;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "flash",
    description = "Upgrade a module's firmware through its RS-232 port.",
    footer = "%n" + Flash.UNTRIED + "%n%nExample: dropline flash dnm200.bin --link serial:COM3")
public final class FlashCommand extends BaseCommand {
  @Parameters(paramLabel = "FIRMWARE", description = "The vendor's firmware file.")
  Path file = Path.of("");

  @Option(
      names = "--link",
      required = true,
      paramLabel = "serial:PORT",
      description = "The serial port, such as serial:COM3.")
  String link = "";

  @Option(names = "--1k", description = "Send 1K blocks, which some receivers do not accept.")
  boolean longBlocks;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to wait for the greeting. Default: " + Flash.USUAL_WAIT_SECONDS + ".")
  int waitSeconds = Flash.USUAL_WAIT_SECONDS;

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  FlashCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (waitSeconds < 1) {
      throw new BadInputException("--wait takes 1 second or more.");
    }
    Firmware firmware = Firmware.read(file);
    Flash flash = new Flash(firmware, longBlocks, Duration.ofSeconds(waitSeconds));
    String port = Flash.port(LinkName.parse(link));
    terminal.confirm(yes, flash.question(port));
    Flash.Outcome outcome =
        flash.run(
            terminal.adapters(),
            port,
            new WriteLog(terminal.folder()),
            new ConsoleProgress(terminal));
    outcome.said().forEach(line -> terminal.note("> " + line));
    answer(
        outcome.report(),
        JsonText.object(
            "file", file.toString(), "bytes", firmware.size(), "message", outcome.report()));
    return DONE;
  }
}
