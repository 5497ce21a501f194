package org.dropline.ui.toolchest;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.eds.DataSheet;
import org.dropline.eds.syntax.Warning;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** An EDS file's text with line numbers. Choosing a warning shows its line. */
final class SourceDialog extends ThemedDialog<Void> {
  private static final int LONGEST_LINE = 300;

  private final ListView<Integer> source = new ListView<>();

  SourceDialog(Workbench workbench, DataSheet sheet, int line) {
    super(workbench, sheet.productName());
    List<String> lines = sheet.text().lines().toList();
    Set<Integer> doubted = sheet.warnings().stream().map(Warning::line).collect(Collectors.toSet());
    source.setId("eds-source");
    source.setAccessibleText("EDS text");
    source.getStyleClass().addAll("dense", "mono");
    source.setFixedCellSize(20);
    source.getItems().setAll(IntStream.rangeClosed(1, lines.size()).boxed().toList());
    source.setCellFactory(
        view ->
            cell(
                number ->
                    String.format(
                        Locale.ROOT,
                        "%s%5d  %s",
                        doubted.contains(number) ? "!" : " ",
                        number,
                        cut(lines.get(number - 1)))));
    VBox.setVgrow(source, Priority.ALWAYS);
    VBox content = new VBox(8, source);
    content.setPrefSize(860, 520);
    if (!sheet.warnings().isEmpty()) {
      ListView<Warning> warnings =
          new ListView<>(FXCollections.observableArrayList(sheet.warnings()));
      warnings.setAccessibleText("Warnings");
      warnings.getStyleClass().add("dense");
      warnings.setFixedCellSize(26);
      warnings.setCellFactory(view -> cell(Warning::toString));
      warnings.setMinHeight(26 * Math.min(5, sheet.warnings().size()) + 16);
      warnings.setPrefHeight(warnings.getMinHeight());
      warnings
          .getSelectionModel()
          .selectedItemProperty()
          .addListener(
              (property, before, now) ->
                  Optional.ofNullable(now).map(Warning::line).ifPresent(this::goTo));
      content.getChildren().add(0, warnings);
    }
    setContent(content);
    addButton("Close", ButtonData.CANCEL_CLOSE);
    goTo(line);
  }

  private void goTo(int line) {
    source.getSelectionModel().select(line - 1);
    source.scrollTo(Math.max(0, line - 6));
  }

  static String cut(String line) {
    return line.substring(0, Math.min(line.length(), LONGEST_LINE)).replace("\t", "    ");
  }

  private static <T> ListCell<T> cell(Function<T, String> text) {
    return new ListCell<>() {
      @Override
      protected void updateItem(@Nullable T item, boolean empty) {
        super.updateItem(item, empty);
        setText(empty || item == null ? null : text.apply(item));
      }
    };
  }
}
