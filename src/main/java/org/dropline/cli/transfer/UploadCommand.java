package org.dropline.cli.transfer;

import java.nio.file.Path;
import java.util.Set;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.ConsoleProgress;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.init.ConfigurationFile;
import org.dropline.init.InitFile;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.transfer.Transfers;
import org.dropline.support.JsonText;
import org.dropline.support.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "upload",
    description = "Read a module's configuration into a project or an INIT file.",
    footer =
        "%nThe link may also be serial:PORT."
            + "%n%nExample: dropline upload --link serial:COM3 -o found.dnet")
public final class UploadCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--from",
      paramLabel = "MAC",
      description = "On CAN, the module's MAC ID. Default: 0.")
  int from;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to write: an INIT file if it ends in .init, else a project.")
  Path output = Path.of("");

  UploadCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    InitFile init =
        Transfers.over(
                terminal.adapters(),
                terminal.job(),
                can.link(),
                from,
                can.baud(null),
                new OwnAddress(can.as, Set.of()))
            .upload(new ConsoleProgress(terminal));
    if (ConfigurationFile.namedInit(output)) {
      OutputFile.keepingOld(terminal, output, () -> UserFiles.write(output, init.bytes()));
    } else {
      OutputFile.writeProject(terminal, init.project(), output);
    }
    answer(
        "Wrote " + output + ": " + init + ".",
        JsonText.object("file", output.toString(), "bytes", init.size()));
    return DONE;
  }
}
