package org.dropline.ui.scanlist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.eds.EdsText;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanImport;
import org.dropline.mapping.scanlist.ScanLayout;
import org.dropline.mapping.table.Imported;
import org.dropline.mapping.table.TableFile;
import org.dropline.mapping.table.TablePage;
import org.dropline.mapping.variables.VariableImport;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Shows a file's rows with the meaning of each column, and what importing them would do. */
final class ImportPreview extends ThemedDialog<Imported> {
  private static final int MAX_SHOWN_ROWS = 500;
  private static final int MAX_SHOWN_COLUMNS = 40;
  private static final String DETECT = "Detect";

  /** The result of a trial, or why there is none. */
  private record Trial(@Nullable Imported imported, String text) {}

  private final Workbench workbench;
  private final Project project;
  private final ComboBox<TablePage> worksheet =
      Widgets.chooser("Worksheet", List.of(), TablePage::name);
  private final ComboBox<Integer> header =
      Widgets.chooser("Row of the headings", List.of(), row -> String.valueOf(row + 1));
  private final ComboBox<Integer> master;
  private final ComboBox<String> encoding;
  private final CheckBox generic = new CheckBox("Import unknown devices as generic");
  private final FlowPane choices = new FlowPane(12, 6);
  private final TableView<Integer> rows =
      TextTables.table("import-rows", "Rows of the file", Widgets.label("No rows", "muted"));
  private final TextArea outcome = new TextArea();
  private final Map<Integer, ComboBox<Optional<Column>>> meanings = new HashMap<>();
  private final Button confirm;
  private ScanLayout layout = ScanLayout.of(new TablePage("", List.of()));
  private boolean variables;
  private boolean chosenByHand;
  private boolean updating;
  private String fileNote = "";
  private int trials;
  private @Nullable Imported ready;

  ImportPreview(Workbench workbench, Path file, TableFile table) {
    super(workbench, "Import " + file.getFileName());
    this.workbench = workbench;
    project = workbench.project();
    List<Integer> masters =
        IntStream.range(0, project.modules().size())
            .filter(at -> project.module(at).type().master())
            .boxed()
            .toList();
    master = Widgets.chooser("Master", masters, at -> project.module(at).label());
    master
        .getSelectionModel()
        .select(Math.max(0, masters.indexOf(workbench.selection().module().orElse(-1))));
    encoding =
        Widgets.chooser(
            "Encoding",
            Stream.concat(Stream.of(DETECT), TableFile.ENCODINGS.stream()).toList(),
            name -> name);
    encoding.setValue(DETECT);
    generic.setId("import-generic");
    outcome.setId("import-outcome");
    outcome.setAccessibleText("What the import will do");
    outcome.setEditable(false);
    outcome.setWrapText(true);
    outcome.setPrefRowCount(7);
    outcome.setMinHeight(Region.USE_PREF_SIZE);
    rows.setColumnResizePolicy(TableView.UNCONSTRAINED_RESIZE_POLICY);
    VBox.setVgrow(rows, Priority.ALWAYS);
    VBox content = new VBox(8, choices, rows, outcome);
    content.setPrefSize(1100, 540);
    setContent(content);
    confirm = addOkCancel("Import", () -> Objects.requireNonNull(ready));
    confirm.setId("import-confirm");
    show(table);
    worksheet.setOnAction(event -> byUser(() -> show(worksheet.getValue())));
    header.setOnAction(
        event -> byUser(() -> show(ScanLayout.of(layout.page(), header.getValue()))));
    master.setOnAction(event -> tryImport());
    generic.setOnAction(event -> tryImport());
    encoding.setOnAction(event -> reread(file));
  }

  /** Setting a control from code also fires its action. */
  private void byUser(Runnable change) {
    if (!updating) {
      updating = true;
      try {
        change.run();
      } finally {
        updating = false;
      }
    }
  }

  private void reread(Path file) {
    String name = encoding.getValue();
    workbench
        .tasks()
        .run(
            "Reading " + file.getFileName(),
            progress ->
                ListImport.read(file, name.equals(DETECT) ? null : EdsText.charsetNamed(name)),
            table -> byUser(() -> show(table)));
  }

  private void show(TableFile table) {
    fileNote =
        table.guessedEncoding().isEmpty()
            ? ""
            : "The file was read as "
                + table.guessedEncoding()
                + ". If names look wrong, choose another encoding.";
    worksheet.getItems().setAll(table.pages());
    worksheet.setValue(
        table.pages().stream().max(Comparator.comparingInt(ImportPreview::promise)).orElseThrow());
    show(worksheet.getValue());
  }

  /** How much a page looks like a list. The user sees the choice and can change it. */
  private static int promise(TablePage page) {
    return VariableImport.header(page).isPresent()
        ? Column.values().length
        : ScanLayout.of(page).columns().size();
  }

  private void show(TablePage page) {
    OptionalInt variableHeader = VariableImport.header(page);
    variables = variableHeader.isPresent();
    ScanLayout found =
        variables ? ScanLayout.of(page, variableHeader.getAsInt()) : ScanLayout.of(page);
    header
        .getItems()
        .setAll(IntStream.range(0, Math.min(page.rows().size(), 100)).boxed().toList());
    header.setValue(found.header());
    choices
        .getChildren()
        .setAll(page.name().isEmpty() ? captioned(encoding) : captioned(worksheet));
    if (!variables) {
      choices.getChildren().add(captioned(header));
      if (master.getItems().size() > 1) {
        choices.getChildren().add(captioned(master));
      }
      choices.getChildren().add(generic);
    }
    show(found);
  }

  private static HBox captioned(Control control) {
    HBox box = new HBox(6, Widgets.label(control.getAccessibleText(), "muted"), control);
    box.setAlignment(Pos.CENTER_LEFT);
    return box;
  }

  private void show(ScanLayout found) {
    layout = found;
    chosenByHand = false;
    TablePage page = found.page();
    meanings.clear();
    rows.getItems().clear();
    rows.getColumns()
        .setAll(List.of(TextTables.<Integer>column("Row", 56, row -> String.valueOf(row + 1))));
    for (int at = 0; at < Math.min(found.width(), MAX_SHOWN_COLUMNS); at++) {
      rows.getColumns().add(column(at));
    }
    rows.getItems()
        .setAll(
            IntStream.range(found.header() + 1, page.rows().size())
                .filter(row -> !page.filled(row).isEmpty())
                .limit(MAX_SHOWN_ROWS)
                .boxed()
                .toList());
    tryImport();
  }

  private TableColumn<Integer, String> column(int at) {
    TablePage page = layout.page();
    String heading = TablePage.letter(at) + ": " + page.cell(layout.header(), at);
    double width = Math.max(140, Math.min(240, 24 + 8 * heading.length()));
    TableColumn<Integer, String> column = TextTables.column("", width, row -> page.cell(row, at));
    VBox top = new VBox(3, Widgets.label(heading, "strong"));
    top.setPadding(new Insets(4, 0, 4, 0));
    if (!variables) {
      String unused = at == layout.identityColumn() ? "Identity" : "(ignore)";
      ComboBox<Optional<Column>> meaning =
          Widgets.chooser(
              "Meaning of column " + TablePage.letter(at),
              Stream.concat(
                      Stream.of(Optional.<Column>empty()),
                      Stream.of(Column.values()).map(Optional::of))
                  .toList(),
              choice -> choice.map(Column::heading).orElse(unused));
      meaning.setId("import-column-" + TablePage.letter(at));
      meaning.setMaxWidth(Double.MAX_VALUE);
      meaning.getStyleClass().add("small");
      meaning.setValue(layout.at(at));
      meaning.setOnAction(event -> byUser(() -> assign(at, meaning.getValue())));
      meanings.put(at, meaning);
      top.getChildren().add(meaning);
    }
    column.setGraphic(top);
    return column;
  }

  private void assign(int at, Optional<Column> column) {
    layout = layout.assign(at, column.orElse(null));
    chosenByHand = true;
    meanings.forEach((index, meaning) -> meaning.setValue(layout.at(index)));
    tryImport();
  }

  private void tryImport() {
    int number = ++trials;
    confirm.setDisable(true);
    ScanLayout now = layout;
    boolean ofVariables = variables;
    Integer chosen = master.getValue();
    ScanImport.Options options =
        new ScanImport.Options(
            () -> chosen == null ? ScanImport.onlyMaster(project) : chosen,
            workbench.catalog()::get,
            generic.isSelected(),
            chosenByHand);
    workbench
        .tasks()
        .run(
            "Checking the list",
            progress ->
                trial(
                    () ->
                        ofVariables
                            ? VariableImport.apply(project, now.page())
                            : ScanImport.apply(project, now, options)),
            trial -> {
              if (number == trials) {
                ready = trial.imported();
                confirm.setDisable(ready == null);
                outcome.setText((trial.text() + "\n" + fileNote).strip());
                if (number == 1) {
                  // Import was disabled when the dialog opened, so Enter would press Cancel.
                  confirm.requestFocus();
                }
              }
            });
  }

  private Trial trial(Supplier<Imported> work) {
    try {
      Imported imported = work.get();
      List<String> lines = new ArrayList<>(List.of("After the import: " + imported.summary()));
      List<Finding> errors =
          Checker.check(imported.project()).notIn(Checker.check(project)).stream()
              .filter(Finding::error)
              .toList();
      if (!errors.isEmpty()) {
        lines.add(
            "The project will have "
                + Numbers.count(errors.size(), "new error")
                + ", which you can correct in the Problems pane. The first: "
                + errors.get(0).message());
      }
      lines.addAll(imported.notes());
      return new Trial(imported, String.join("\n", lines));
    } catch (BadInputException e) {
      return new Trial(null, "Cannot import. " + e.getMessage());
    }
  }
}
