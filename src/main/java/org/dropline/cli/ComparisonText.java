package org.dropline.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.dropline.project.RackModule;
import org.dropline.support.JsonText;

/** Prints how a live network differs from a project, in the form of check's findings. */
final class ComparisonText {
  private ComparisonText() {}

  /** Returns the exit code. */
  static int print(
      BaseCommand command,
      Path file,
      RackModule module,
      List<org.dropline.online.Difference> differences) {
    command.answer(
        differences.isEmpty()
            ? "The network agrees with " + file + "."
            : differences.stream().map(String::valueOf).collect(Collectors.joining("\n")),
        JsonText.object(
            "file",
            file.toString(),
            "findings",
            differences.stream()
                .map(
                    difference ->
                        JsonText.object(
                            "severity", difference.severity(),
                            "rule", difference.kind().rule(),
                            "module", module.slot().toString(),
                            "mac", difference.mac(),
                            "message", difference.message()))
                .toList()));
    return differences.stream().anyMatch(difference -> difference.kind().error())
        ? BaseCommand.NO
        : BaseCommand.DONE;
  }
}
