package org.dropline.cli.project;

import java.util.function.Predicate;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.Mapped;
import org.dropline.mapping.Mapper;
import org.dropline.project.AreaId;
import org.dropline.project.Project;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "map",
    description = "Give an address to each area that has none. Nothing else moves.",
    footer = "%nExample: dropline map line.dnet")
public final class MapCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @Option(
      names = "--compact",
      description =
          "Give everything a new address. Logic that uses the old addresses must be changed.")
  boolean compact;

  @Option(names = "--dry-run", description = "Show each move and change nothing.")
  boolean dryRun;

  MapCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    int only = module.slot == null ? -1 : module.pick(before);
    Predicate<AreaId> chosen = area -> only < 0 || area.node().module() == only;
    Mapped mapped = compact ? Mapper.remap(before, chosen) : Mapper.map(before, chosen);
    if (!mapped.shortages().isEmpty() && !allowErrors) {
      terminal.note(lines(mapped.problems(), "Refused: " + file + " was not changed."));
      if (json) {
        terminal.json(
            JsonText.object(
                "file", file.toString(), "saved", false, "shortages", mapped.problems()));
      }
      return NO;
    }
    mapped.problems().forEach(terminal::note);
    String count = Numbers.count(mapped.moves().size(), "area");
    if (dryRun) {
      answer(
          lines(mapped.moves(), "Would address " + count + "."),
          JsonText.object(
              "file",
              file.toString(),
              "saved",
              false,
              "moves",
              json(mapped.project(), mapped.moves())));
    } else {
      // The mapper's work is saved whatever else is wrong with the project.
      if (!mapped.moves().isEmpty()) {
        edited.write(mapped.project(), file);
      }
      answer(
          lines(mapped.moves(), "Addressed " + count + "."),
          JsonText.object(
              "file",
              file.toString(),
              "saved",
              true,
              "moves",
              json(mapped.project(), mapped.moves())));
    }
    return mapped.shortages().isEmpty() ? DONE : NO;
  }
}
