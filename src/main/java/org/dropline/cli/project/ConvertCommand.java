package org.dropline.cli.project;

import java.util.Map;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.Conversion;
import org.dropline.project.Project;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "convert",
    description =
        "Change a DNT250 network to a DNM200 network, and list each address that must move.",
    footer = "%nExample: dropline convert line.dnet --dry-run")
public final class ConvertCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @Option(names = "--dry-run", description = "Show each move and change nothing.")
  boolean dryRun;

  ConvertCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    Conversion conversion = Conversion.toDnm200(before, module.pick(before));
    String text = lines(conversion.moves(), String.join("\n", conversion.notes()));
    Map<String, Object> result =
        JsonText.object("moves", json(before, conversion.moves()), "notes", conversion.notes());
    if (!dryRun) {
      return save(before, conversion.project(), text, result);
    }
    answer(text, result);
    return conversion.shortages().isEmpty() ? DONE : NO;
  }
}
