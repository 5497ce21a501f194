package org.dropline.cli.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.AddressHolder;
import org.dropline.mapping.AddressMap;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "where",
    description = "Show which node uses a PLC reference. If none does, the exit code is 1.",
    footer = "%nExample: dropline where line.dnet I65")
public final class WhereCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The project, *.dnet.")
  Path file;

  @Parameters(index = "1", paramLabel = "REF", description = "Such as %%I97.")
  Reference reference;

  WhereCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    List<AddressHolder> holders = AddressHolder.of(AddressMap.of(project), reference);
    answer(
        holders.isEmpty()
            ? reference + " is not used by this project."
            : holders.stream()
                .map(holder -> reference + ": " + holder.description())
                .collect(Collectors.joining("\n")),
        holders.stream().map(holder -> json(project, holder)).toList());
    return holders.isEmpty() ? NO : DONE;
  }

  private static Map<String, Object> json(Project project, AddressHolder holder) {
    AreaId area = holder.area();
    Map<String, Object> json =
        area == null
            ? JsonText.object()
            : JsonText.object(
                "module",
                project.module(area.node()).slot().toString(),
                "mac",
                project.station(area.node()).mac(),
                "field",
                area.field());
    json.put("description", holder.description());
    return json;
  }
}
