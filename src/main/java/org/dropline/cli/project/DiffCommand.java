package org.dropline.cli.project;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.dropline.check.Differences;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.project.diff.Difference;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Compare two projects or INIT files. If they differ, the exit code is 1.",
    footer = "%nExample: dropline diff old.dnet line.dnet")
public final class DiffCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "BEFORE", description = "A project or an INIT file.")
  Path before;

  @Parameters(index = "1", paramLabel = "AFTER", description = "A project or an INIT file.")
  Path after;

  DiffCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    List<Difference> differences = Differences.ofFiles(before, after);
    answer(
        differences.isEmpty()
            ? "No differences."
            : differences.stream().map(Difference::toString).collect(Collectors.joining("\n")),
        differences.stream()
            .map(
                each ->
                    JsonText.object(
                        "subject",
                        each.subject(),
                        "what",
                        each.what(),
                        "before",
                        each.before(),
                        "after",
                        each.after(),
                        "message",
                        each.toString()))
            .toList());
    return differences.isEmpty() ? DONE : NO;
  }
}
