package org.dropline.cli.online;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dropline.catalog.Catalog;
import org.dropline.check.Checker;
import org.dropline.cli.project.CheckCommand;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.EditedFile;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.browse.Comparison;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.browse.LiveNetwork;
import org.dropline.online.session.Session;
import org.dropline.project.Project;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Compare a project with its live network.",
    footer = "%nExample: dropline compare line.dnet --link slcan:COM3")
public final class CompareCommand extends BaseCommand {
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

  private final EditedFile edited;

  CompareCommand(Terminal terminal) {
    super(terminal);
    edited = new EditedFile(terminal.folder());
  }

  @Override
  public Integer call() {
    Project project = edited.read(file);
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
      edited.write(comparison.project(), file);
      terminal.note(
          "Changed " + file + ". No PLC address was moved: run \"dropline check\" on it.");
    }
    comparison.masterNote().ifPresent(terminal::note);
    return print(comparison);
  }

  /** The document is check's, with the differences as its findings. */
  private int print(Comparison comparison) {
    List<LiveDifference> differences = comparison.differences();
    String slot = comparison.project().module(comparison.module()).slot().toString();
    Map<String, Object> document = CheckCommand.json(file, Checker.check(comparison.project()));
    document.put(
        "findings",
        differences.stream()
            .map(
                difference ->
                    JsonText.object(
                        "severity",
                        difference.severity(),
                        "rule",
                        difference.kind().rule(),
                        "module",
                        slot,
                        "mac",
                        difference.mac(),
                        "message",
                        difference.message()))
            .toList());
    answer(
        differences.isEmpty()
            ? "The network agrees with " + file + "."
            : differences.stream().map(String::valueOf).collect(Collectors.joining("\n")),
        document);
    return differences.stream().anyMatch(difference -> difference.kind().error()) ? NO : DONE;
  }
}
