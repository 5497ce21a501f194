package org.dropline.cli.eds;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.SheetSummary;
import org.dropline.catalog.Verdict;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.ConsoleProgress;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Import EDS files, folders and zips into the catalog.",
    footer = "%nExample: dropline eds import vendor-files.zip")
final class EdsImportCommand extends BaseCommand {
  @Parameters(paramLabel = "PATH", arity = "1..*", description = "A file, a folder or a zip.")
  List<Path> paths = List.of();

  @Mixin EncodingOption encoding = new EncodingOption();

  EdsImportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Charset charset = encoding.charset();
    Catalog catalog = Catalog.open(terminal.folder());
    List<Verdict> verdicts =
        catalog.importAll(paths, file -> charset, new ConsoleProgress(terminal));
    if (json) {
      terminal.json(verdicts.stream().map(verdict -> object(verdict, catalog)).toList());
    } else {
      for (Verdict verdict : verdicts) {
        SheetSummary sheet = verdict.sheet();
        terminal.print(
            String.format(
                "%-9s  %-12s  %s: %s",
                verdict.outcome().key(),
                sheet == null ? "" : sheet.id(),
                verdict.file(),
                verdict.detail()));
      }
      terminal.print(Verdict.tally(verdicts));
    }
    return verdicts.stream().anyMatch(verdict -> verdict.outcome() == Verdict.Outcome.REJECTED)
        ? NO
        : DONE;
  }

  private static Map<String, Object> object(Verdict verdict, Catalog catalog) {
    Map<String, Object> object =
        JsonText.object("file", verdict.file(), "result", verdict.outcome().key());
    SheetSummary sheet = verdict.sheet();
    if (sheet == null) {
      object.putAll(JsonText.object("ok", false, "error", verdict.reason()));
    } else {
      SheetJson.fill(object, sheet, catalog);
      SheetJson.putText(object, "guessedEncoding", verdict.guessedEncoding());
    }
    return object;
  }
}
