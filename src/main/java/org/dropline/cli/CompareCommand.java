package org.dropline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dropline.catalog.Catalog;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.Comparison;
import org.dropline.online.LiveNetwork;
import org.dropline.online.Session;
import org.dropline.project.Project;
import org.dropline.project.ProjectFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Compare a project with its live network.")
final class CompareCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The project.")
  Path file = Path.of("");

  @Mixin ModuleOption module = new ModuleOption();
  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--adopt",
      paramLabel = "MAC",
      split = ",",
      description = "Change the project to what these nodes report.")
  List<Integer> adopt = new ArrayList<>();

  CompareCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    int index = module.pick(project);
    adopt.forEach(Identifiers::requireMac);
    Comparison comparison;
    try (Session session = can.open(terminal, project.module(index))) {
      LiveNetwork live =
          Comparison.browse(
              session, project.module(index), Catalog.open(terminal.folder()), node -> {});
      if (live.nodes().isEmpty()) {
        throw session.nobodyAnswers();
      }
      comparison = new Comparison(project, index, live);
    }
    for (int mac : adopt) {
      comparison = comparison.adopting(mac);
    }
    if (!comparison.project().equals(project)) {
      ProjectFile.write(comparison.project(), file);
      terminal.note(
          "Changed " + file + ". No PLC address was moved: run \"dropline check\" on it.");
    }
    comparison.masterNote().ifPresent(terminal::note);
    return ComparisonText.print(
        this, file, comparison.project().module(index), comparison.differences());
  }
}
