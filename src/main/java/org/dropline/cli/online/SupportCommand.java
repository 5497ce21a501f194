package org.dropline.cli.online;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.SupportFile;
import org.dropline.online.links.SupportFile.Part;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "support",
    description = "Save the logs, versions and settings in one zip file.",
    footer = "%nExample: dropline support -o support.zip")
public final class SupportCommand extends BaseCommand {
  @Option(
      names = "-o",
      paramLabel = "FILE.zip",
      description = "The file to write. Without it, only list what would go in.")
  @Nullable Path output;

  @Option(
      names = "--without",
      paramLabel = "NAME",
      description = "Leave out one of the listed files. May be repeated.")
  List<String> without = new ArrayList<>();

  SupportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    List<Part> parts = new ArrayList<>(SupportFile.parts(terminal.folder(), terminal.adapters()));
    for (String name : without.stream().distinct().toList()) {
      if (!parts.removeIf(part -> part.name().equals(name))) {
        throw new BadInputException(
            "\"" + name + "\" is not one of the files. \"dropline support\" lists them.");
      }
    }
    Path file = output;
    if (file != null) {
      OutputFile.requireNoProjectName(file);
      OutputFile.keepingOld(terminal, file, () -> SupportFile.write(parts, file, Progress.NONE));
    }
    answer(
        parts.stream().map(Part::summary).collect(Collectors.joining("\n")),
        parts.stream()
            .map(part -> JsonText.object("name", part.name(), "bytes", part.bytes()))
            .toList());
    terminal.note(file == null ? "Add -o FILE.zip to save these files." : "Wrote " + file + ".");
    return DONE;
  }
}
