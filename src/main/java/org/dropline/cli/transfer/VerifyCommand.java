package org.dropline.cli.transfer;

import java.nio.file.Path;
import org.dropline.check.InitBuilder;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.ConsoleProgress;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.init.ConfigurationFile;
import org.dropline.init.InitFile;
import org.dropline.online.transfer.Verification;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check that a module has a project's configuration. It writes nothing.",
    footer =
        "%nThe link may also be serial:PORT."
            + "%n%nExample: dropline verify line.dnet --link serial:COM3")
public final class VerifyCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "A project or an INIT file.")
  Path file = Path.of("");

  @Mixin TargetOptions target = new TargetOptions();
  @Mixin ModuleOption module = new ModuleOption();

  VerifyCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    ConfigurationFile source = ConfigurationFile.read(file);
    InitFile init = InitBuilder.build(source, module.pick(source.project()), "verify");
    Verification result =
        target.transfers(terminal, init.module()).verify(init, new ConsoleProgress(terminal));
    answer(
        result.report(),
        JsonText.object("same", result.same(), "differences", result.differences()));
    return result.same() ? DONE : NO;
  }
}
