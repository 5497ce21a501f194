package org.dropline.cli.transfer;

import java.nio.file.Path;
import java.util.Locale;
import java.util.StringJoiner;
import org.dropline.cip.Direction;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.init.InitBlock;
import org.dropline.init.InitError;
import org.dropline.init.InitException;
import org.dropline.init.InitFile;
import org.dropline.plc.Reference;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Check an INIT file and list its blocks and scan list.",
    footer = "%nExample: dropline inspect line.init")
public final class InspectCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE.init", description = "The INIT file.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.dnet",
      description = "Also turn it back into a project.")
  @Nullable Path output;

  InspectCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    InitFile init = read();
    if (output != null) {
      OutputFile.requireApart(file, output);
      OutputFile.writeProject(terminal, init.project(), output);
      terminal.note("Wrote " + output + ".");
    }
    if (json) {
      terminal.json(document(init));
    } else {
      print(init);
    }
    return DONE;
  }

  private InitFile read() {
    try {
      return InitFile.read(file);
    } catch (InitException e) {
      if (json) {
        InitError error = e.error();
        Object fault =
            JsonText.object(
                "main", error.main(), "additional", error.additional(), "message", e.getMessage());
        terminal.json(JsonText.object("file", file.toString(), "error", fault));
      }
      throw e;
    }
  }

  private void print(InitFile init) {
    terminal.print(file + ": " + init + ", format version " + InitFile.VERSION);
    terminal.print("\nBlock             Offset    Size  Checksum");
    for (InitBlock block : init.blocks()) {
      terminal.print(
          String.format(
              Locale.ROOT,
              "%d %-14s %7d %7d    0x%04X",
              block.type().code(),
              block.type().label(),
              block.offset(),
              block.size(),
              block.checksum()));
    }
    terminal.print("");
    RackModule module = init.module();
    terminal.print(module.label() + (module.serves() ? ": " + connections(module.self()) : ""));
    module
        .slaves()
        .forEach(slave -> terminal.print("  " + slave.label() + ": " + connections(slave)));
  }

  private static String connections(Station station) {
    StringJoiner text = new StringJoiner("; ").setEmptyValue(station.summary());
    for (Connection connection : station.connections()) {
      StringBuilder one = new StringBuilder(connection.summary());
      for (Direction direction : Direction.values()) {
        Reference address = connection.area(direction).address();
        if (address != null) {
          one.append(", ").append(direction.key()).append(' ').append(address);
        }
      }
      text.add(one);
    }
    return text.toString();
  }

  private Object document(InitFile init) {
    return JsonText.object(
        "file", file.toString(),
        "version", InitFile.VERSION,
        "bytes", init.size(),
        "catalog", init.module().type().catalog(),
        "mac", init.module().mac(),
        "baud", init.module().baudKbps(),
        "slaveCount", init.module().slaves().size(),
        "blocks", init.blocks().stream().map(InspectCommand::document).toList());
  }

  private static Object document(InitBlock block) {
    return JsonText.object(
        "type", block.type().code(),
        "name", block.type().label(),
        "offset", block.offset(),
        "size", block.size(),
        "checksum", block.checksum());
  }
}
