package org.dropline.cli.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.cip.Direction;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.FindingText;
import org.dropline.cli.shell.Terminal;
import org.dropline.media.Timing;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Check projects. If one has an error, the exit code is 1.",
    footer = "%nExample: dropline check line.dnet")
public final class CheckCommand extends BaseCommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The projects, *.dnet.")
  List<Path> files;

  CheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    int exit = DONE;
    List<Object> results = new ArrayList<>();
    for (Path file : files) {
      try {
        Checked checked = Checker.check(ProjectFile.read(file));
        exit = Math.max(exit, checked.errors().isEmpty() ? DONE : NO);
        if (json) {
          results.add(json(file, checked));
        } else {
          print(file, checked);
        }
      } catch (BadInputException e) {
        exit = BAD_INPUT;
        terminal.note(e.getMessage());
        results.add(JsonText.object("file", file.toString(), "error", e.getMessage()));
      }
    }
    if (json) {
      terminal.json(results);
    }
    return exit;
  }

  private void print(Path file, Checked checked) {
    Project project = checked.project();
    long errors = checked.problems().stream().filter(problem -> problem.cause().error()).count();
    terminal.print(
        file
            + ": "
            + Numbers.count(errors, "error")
            + ", "
            + Numbers.count(checked.problems().size() - errors, "warning"));
    checked.problems().forEach(problem -> terminal.print(problem.toString()));
    for (int index = 0; index < project.modules().size(); index++) {
      terminal.print(
          project.module(index).label()
              + ": inputs "
              + load(checked, index, Direction.INPUT)
              + ", outputs "
              + load(checked, index, Direction.OUTPUT));
    }
    terminal.print(
        "Configuration: about "
            + Numbers.grouped(checked.configTotal())
            + " of "
            + Numbers.count(project.cpu().configBudget(), "byte")
            + " (an estimate of what Machine Edition stores)");
  }

  private static String load(Checked checked, int index, Direction direction) {
    RackModule module = checked.project().module(index);
    long spanned = checked.map().spannedBytes(index, direction);
    return Numbers.grouped(module.bytes(direction))
        + (spanned > module.bytes(direction) ? " (" + Numbers.grouped(spanned) + " with gaps)" : "")
        + " of "
        + Numbers.count(module.type().ioLimit(), "byte");
  }

  public static Map<String, Object> json(Path file, Checked checked) {
    Project project = checked.project();
    List<Object> modules = new ArrayList<>();
    for (int index = 0; index < project.modules().size(); index++) {
      RackModule module = project.module(index);
      modules.add(
          JsonText.object(
              "catalog",
              module.type().catalog(),
              "module",
              module.slot().toString(),
              "inputBytes",
              module.bytes(Direction.INPUT),
              "outputBytes",
              module.bytes(Direction.OUTPUT),
              "configBytes",
              module.type().usesInit() ? checked.configBytes().get(index) : null,
              "configBudget",
              project.cpu().configBudget(),
              "pollWireTimeUs",
              module.type().master() ? Timing.of(module).pollWireTimeUs() : null));
    }
    return JsonText.object(
        "file",
        file.toString(),
        "findings",
        FindingText.json(project, checked.findings()),
        "modules",
        modules,
        "configTotalBytes",
        checked.configTotal());
  }
}
