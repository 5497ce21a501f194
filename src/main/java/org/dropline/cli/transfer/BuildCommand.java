package org.dropline.cli.transfer;

import java.nio.file.Path;
import org.dropline.check.InitBuilder;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.init.ConfigurationFile;
import org.dropline.init.InitFile;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.JsonText;
import org.dropline.support.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "build",
    description = "Write a module's INIT file, in Dropline's own format.",
    footer = "%nExample: dropline build line.dnet -o line.init")
public final class BuildCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The project.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.init",
      description = "The file to write.")
  Path output = Path.of("");

  @Mixin ModuleOption module = new ModuleOption();

  BuildCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    OutputFile.requireApart(file, output);
    OutputFile.requireNoProjectName(output);
    InitFile init = InitBuilder.build(project, module.pick(project), "build");
    Runnable write = () -> UserFiles.write(output, init.bytes());
    if (ConfigurationFile.namedInit(output)) {
      write.run();
    } else {
      OutputFile.keepingOld(terminal, output, write);
    }
    answer(
        "Wrote " + output + ": " + init + ".",
        JsonText.object("file", output.toString(), "bytes", init.size()));
    return DONE;
  }
}
