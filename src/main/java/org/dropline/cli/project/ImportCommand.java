package org.dropline.cli.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.dropline.catalog.Catalog;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.eds.EdsText;
import org.dropline.mapping.NodeField;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanImport;
import org.dropline.mapping.scanlist.ScanLayout;
import org.dropline.mapping.table.Imported;
import org.dropline.mapping.table.TableFile;
import org.dropline.mapping.table.TablePage;
import org.dropline.mapping.variables.VariableImport;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Read a scan list or a Machine Edition variable list into a project.",
    footer = "%nExample: dropline import line.dnet io-list.xlsx")
public final class ImportCommand extends ProjectEditCommand {
  private static final String SCAN_LIST = "scan-list";
  private static final String VARIABLES = "variables";

  @Parameters(index = "1", paramLabel = "SOURCE", description = "A CSV, TSV or .xlsx file.")
  Path source = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "scan-list|variables",
      description = "Default: scan-list. variables has not been tried with a real export.")
  String kind = SCAN_LIST;

  @Mixin ModuleOption module = new ModuleOption();

  @Option(
      names = "--worksheet",
      paramLabel = "NAME",
      description = "Default: the one that has the list.")
  @Nullable String worksheet;

  @Option(
      names = "--column",
      paramLabel = "THEIRS=OURS",
      description =
          "Read a column of the file, by heading or letter, as one of the scan list. THEIRS="
              + " ignores it.")
  Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--generic",
      description = "If a device is not in the catalog, add it as a generic device.")
  boolean generic;

  @Option(
      names = "--scan-interval",
      paramLabel = "MS",
      description = "Also set the master's scan interval, which a strobed slave needs.")
  @Nullable Integer scanInterval;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Read the file as windows-1250, GBK, ... Default: detect it.")
  @Nullable String encoding;

  ImportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    boolean variables = kind.equalsIgnoreCase(VARIABLES);
    if (!variables && !kind.equalsIgnoreCase(SCAN_LIST)) {
      throw new BadInputException(
          "\"" + kind + "\" is not a kind of import. Use scan-list or variables.");
    }
    if (variables
        && (generic || scanInterval != null || module.slot != null || !columns.isEmpty())) {
      throw new BadInputException(
          "--module, --column, --generic and --scan-interval are only for a scan list. Leave them"
              + " out.");
    }
    Project before = edited.read(file);
    TableFile table =
        TableFile.read(
            source,
            encoding == null ? null : EdsText.charsetNamed(encoding),
            variables ? VariableImport::isHeading : ScanLayout::isHeading);
    Imported imported;
    try {
      imported =
          variables
              ? VariableImport.apply(
                  before, worksheet == null ? VariableImport.choose(table) : table.page(worksheet))
              : scanList(
                  before, worksheet == null ? ScanLayout.choose(table) : table.page(worksheet));
    } catch (BadInputException e) {
      throw new BadInputException(source + ": " + e.getMessage() + "\nNothing was imported.", e);
    }
    List<String> notes = new ArrayList<>(imported.notes());
    if (!table.guessedEncoding().isEmpty()) {
      notes.add(
          "The file was read as "
              + table.guessedEncoding()
              + ". If names look wrong, use --encoding.");
    }
    notes.forEach(terminal::note);
    Map<String, Object> result = new LinkedHashMap<>(imported.counts());
    result.put("notes", notes);
    return save(
        before, imported.project(), "Imported " + source + ": " + imported.summary(), result);
  }

  private Imported scanList(Project project, TablePage page) {
    ScanLayout layout = ScanLayout.of(page);
    if (!layout.columns().containsKey(Column.MAC) && VariableImport.header(page).isPresent()) {
      throw new BadInputException("This is a variable list. Add --kind variables.");
    }
    for (Map.Entry<String, String> column : columns.entrySet()) {
      layout = layout.assign(column.getKey(), column.getValue());
    }
    IntSupplier master =
        () -> module.slot == null ? ScanImport.onlyMaster(project) : module.pick(project);
    Project timed =
        scanInterval == null
            ? project
            : NodeField.set(
                project,
                NodeRef.ofModule(master.getAsInt()),
                ModuleSettings.SCAN_INTERVAL.key(),
                scanInterval.toString());
    Imported imported =
        ScanImport.apply(
            timed,
            layout,
            new ScanImport.Options(
                master, () -> Catalog.open(terminal.folder()), generic, !columns.isEmpty()));
    if (imported.counts().values().stream().allMatch(count -> count == 0)) {
      terminal.note("The list has no rows under its headings.");
    }
    return imported;
  }
}
