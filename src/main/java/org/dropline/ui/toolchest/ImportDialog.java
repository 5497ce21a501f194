package org.dropline.ui.toolchest;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.catalog.Verdict;
import org.dropline.eds.EdsText;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** The verdict on each file of an import, and the way to overrule a detected encoding. */
final class ImportDialog extends ThemedDialog<Void> {
  private final TableView<Verdict> table = new TableView<>();

  ImportDialog(Workbench workbench, CatalogWork work, CatalogWork.Import finished) {
    super(workbench, "Import");
    table.setId("import-verdicts");
    table.setAccessibleText("Imported files");
    table.getStyleClass().add("dense");
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_LAST_COLUMN);
    table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    column("Result", 90, verdict -> verdict.outcome().key());
    column("File", 380, verdict -> verdict.file().replaceFirst(".*[/\\\\]", ""));
    column("Device or reason", 400, Verdict::detail);
    table
        .getItems()
        .setAll(
            finished.verdicts().stream()
                .sorted(
                    Comparator.comparingInt(
                        verdict ->
                            verdict.outcome() == Verdict.Outcome.REJECTED
                                ? 0
                                : verdict.outcome().ordinal() + 1))
                .toList());
    Label whole = Widgets.paragraph("", "muted");
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) ->
                whole.setText(now == null ? "" : now.file() + "\n" + now.detail()));
    table.getSelectionModel().selectFirst();
    VBox.setVgrow(table, Priority.ALWAYS);
    VBox content =
        new VBox(
            8,
            Widgets.label(Verdict.tally(finished.verdicts()), "message-title"),
            table,
            whole,
            encodings(work, finished));
    content.setPrefSize(880, 460);
    setContent(content);
    addButton("Close", ButtonData.CANCEL_CLOSE);
  }

  private void column(String title, double width, Function<Verdict, String> text) {
    TableColumn<Verdict, String> column = TextTables.column(title, width, text);
    column.setSortable(true);
    table.getColumns().add(column);
  }

  private HBox encodings(CatalogWork work, CatalogWork.Import finished) {
    ComboBox<String> encoding =
        new ComboBox<>(FXCollections.observableArrayList(EdsText.ENCODINGS));
    encoding.setId("import-encoding");
    encoding.setAccessibleText("Encoding");
    encoding.setValue("windows-1252");
    Runnable again =
        () -> {
          Map<String, Charset> chosen = new HashMap<>(finished.encodings());
          for (Verdict verdict : table.getSelectionModel().getSelectedItems()) {
            chosen.put(verdict.file(), EdsText.charsetNamed(encoding.getValue()));
          }
          close();
          work.importPaths(finished.paths(), chosen);
        };
    HBox row =
        new HBox(
            8,
            Widgets.label("If names look wrong, read the selected files as"),
            encoding,
            Action.of("Import Again", again)
                .disabledWhen(table.getSelectionModel().selectedItemProperty().isNull())
                .button());
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }
}
