package org.dropline.cli.plc;

import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuClient;
import org.dropline.online.cpu.PlcName;
import org.dropline.project.Project;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The link to the PLC. */
final class PlcOption {
  @Option(
      names = "--link",
      paramLabel = "PLC",
      description = "The PLC: " + PlcName.FORMS + ". Required.")
  @Nullable String link;

  /** A link that a project remembers is named, but never opened: the project may be anybody's. */
  PlcName name(@Nullable Project project) {
    if (link != null) {
      return PlcName.parse(link);
    }
    String remembered = project == null ? "" : project.get(ProjectSettings.PLC_LINK);
    throw new BadInputException(
        "Name the PLC with --link: "
            + PlcName.FORMS
            + "."
            + (remembered.isBlank() ? "" : " The project remembers " + remembered + "."));
  }

  CpuClient open(Terminal terminal, @Nullable Project project) {
    return PlcOpening.open(terminal, name(project));
  }
}
