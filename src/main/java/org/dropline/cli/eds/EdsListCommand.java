package org.dropline.cli.eds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.eds.Nameplate;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "Search the catalog.",
    footer = "%nExample: dropline eds list omron")
final class EdsListCommand extends BaseCommand {
  private static final int WIDEST_COLUMN = 40;

  @Parameters(
      paramLabel = "WORDS",
      description = "Parts of a name, vendor, catalog number or device type; all must match.")
  List<String> words = new ArrayList<>();

  EdsListCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Catalog catalog = Catalog.open(terminal.folder());
    catalog.problems().forEach(terminal::note);
    List<CatalogEntry> found = catalog.search(String.join(" ", words));
    if (json) {
      terminal.json(found.stream().map(entry -> object(entry, catalog)).toList());
    } else if (found.isEmpty()) {
      terminal.note("No device matches. Use fewer words, or import its EDS file.");
    } else {
      table(found);
    }
    return DONE;
  }

  static Map<String, Object> object(CatalogEntry entry, Catalog catalog) {
    Map<String, Object> object =
        JsonText.object("id", entry.id(), "kind", entry.kind().name().toLowerCase(Locale.ROOT));
    if (entry.kind() == CatalogEntry.Kind.TEMPLATE) {
      object.put("template", entry.name());
    }
    return SheetJson.fill(object, entry.sheet(), catalog);
  }

  private void table(List<CatalogEntry> found) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Id", "Vendor", "Name", "Catalog", "Rev", "Source"));
    for (CatalogEntry entry : found) {
      Nameplate plate = entry.sheet().nameplate();
      rows.add(
          List.of(
              entry.id(),
              plate.vendorName(),
              entry.name(),
              plate.catalogNumber(),
              entry.sheet().revision(),
              entry.origin()));
    }
    int[] widths = new int[rows.get(0).size() - 1];
    for (List<String> row : rows) {
      Arrays.setAll(
          widths, at -> Math.max(widths[at], Math.min(WIDEST_COLUMN, row.get(at).length())));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int at = 0; at < widths.length; at++) {
        line.append(row.get(at))
            .append(" ".repeat(Math.max(0, widths[at] - row.get(at).length()) + 2));
      }
      terminal.print(line.append(row.get(widths.length)).toString());
    }
  }
}
