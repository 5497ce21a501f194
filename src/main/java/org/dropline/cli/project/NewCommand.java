package org.dropline.cli.project;

import java.nio.file.Files;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Cpu;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "new",
    description = "Create a project with one module in slot 0.2.",
    footer = "%nExample: dropline new line.dnet --cpu CPU363 --master DNM200")
public final class NewCommand extends ProjectEditCommand {
  @Option(names = "--cpu", required = true, paramLabel = "CPU", description = "Such as CPU363.")
  String cpu;

  @Option(
      names = "--master",
      required = true,
      paramLabel = "MODEL",
      description = "DNM200 or DNT250; DNS201 for a PLC that is only a slave.")
  String model;

  @Option(
      names = "--baud",
      paramLabel = "KBPS",
      description = "125, 250 or 500. Default: 125; 500 for a DNS201.")
  @Nullable Baud baud;

  @Option(names = "--name", paramLabel = "TEXT", description = "Default: the file's name.")
  @Nullable String name;

  @Option(names = "--force", description = "Replace the file if it exists.")
  boolean force;

  NewCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    String title = name != null ? name : OutputFile.projectName(file);
    Project project = RackEdits.newProject(title, Cpu.parse(cpu), ModuleType.parse(model));
    if (!force && Files.isRegularFile(file) && file.toFile().length() > 0) {
      throw new BadInputException(
          file + " exists. Choose another name, or add --force to replace it.");
    }
    Baud rate = baud;
    return saveNode(
        project.withModules(List.of()),
        rate == null ? project : project.withModule(0, module -> module.withBaud(rate)),
        NodeRef.ofModule(0),
        "Created " + file + " with");
  }
}
