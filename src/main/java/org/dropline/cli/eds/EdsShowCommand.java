package org.dropline.cli.eds;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dropline.catalog.SheetSummary;
import org.dropline.cip.Direction;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.EdsText;
import org.dropline.eds.IoChoice;
import org.dropline.eds.IoOffer;
import org.dropline.eds.Parameter;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Read EDS files and show what they describe.",
    footer = "%nExample: dropline eds show valve.eds --parameters")
final class EdsShowCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "An EDS file.")
  List<Path> files = List.of();

  @Option(names = "--parameters", description = "List the device's parameters too.")
  boolean parameters;

  @Mixin EncodingOption encoding = new EncodingOption();

  EdsShowCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Charset charset = encoding.charset();
    List<Object> results = new ArrayList<>();
    int exit = DONE;
    for (Path file : files) {
      Map<String, Object> result = JsonText.object("file", file.toString());
      results.add(result);
      try {
        EdsText text = EdsReader.decode(file, charset);
        show(file, EdsReader.parse(text.text()), text.guessed() ? text.encoding() : "", result);
      } catch (BadInputException e) {
        exit = NO;
        result.putAll(JsonText.object("ok", false, "error", e.getMessage()));
        if (!json) {
          terminal.note(
              (e.getMessage().contains(file.toString()) ? "" : file + ": ") + e.getMessage());
        }
      }
    }
    if (json) {
      terminal.json(results);
    }
    return exit;
  }

  private void show(Path file, DataSheet sheet, String guessed, Map<String, Object> result) {
    if (json) {
      SheetJson.fill(result, SheetSummary.of(sheet), sheet.network(), sheet.warnings());
      SheetJson.putText(result, "guessedEncoding", guessed);
      if (parameters) {
        result.put("parameters", sheet.parameters().stream().map(this::parameterJson).toList());
      }
      return;
    }
    terminal.print(file + ": " + sheet.productName());
    row("Vendor", sheet.vendorName());
    row("Catalog", sheet.nameplate().catalogNumber());
    row("Type", sheet.deviceTypeName());
    row("Identity", Objects.toString(sheet.identity(), "not checked"));
    row("Network", sheet.network());
    row("Encoding", guessed.isEmpty() ? "" : guessed + " (detected; --encoding overrides it)");
    sheet.connections().values().forEach(offer -> connection(sheet, offer));
    row("Parameters", Integer.toString(sheet.parameters().size()));
    if (parameters) {
      sheet.parameters().forEach(parameter -> row("  " + parameter.number(), describe(parameter)));
    }
    sheet.warnings().forEach(warning -> row("Warning", warning.toString()));
  }

  private void connection(DataSheet sheet, IoOffer offer) {
    row(
        offer.type().label(),
        offer.inputBytes()
            + " in, "
            + offer.outputBytes()
            + " out"
            + (sheet.defaultConnections().contains(offer.type()) ? " (default)" : ""));
    for (Direction direction : Direction.values()) {
      List<String> sizes =
          offer.choices(direction).stream()
              .map(IoChoice::bytes)
              .distinct()
              .sorted()
              .map(String::valueOf)
              .toList();
      if (sizes.size() > 1) {
        row("", direction.key() + " sizes: " + String.join(", ", sizes));
      }
    }
  }

  private static String describe(Parameter parameter) {
    return parameter.name()
        + ": "
        + parameter.range()
        + (parameter.readOnly()
            ? ", read-only"
            : ", default " + parameter.display(parameter.defaultValue()));
  }

  private Map<String, Object> parameterJson(Parameter parameter) {
    return JsonText.object(
        "number", parameter.number(),
        "name", parameter.name(),
        "dataType", parameter.type().name(),
        "range", parameter.range(),
        "default", parameter.defaultValue(),
        "readOnly", parameter.readOnly());
  }

  private void row(String label, String value) {
    if (!value.isEmpty()) {
      terminal.print(String.format("  %-11s %s", label, value));
    }
  }
}
