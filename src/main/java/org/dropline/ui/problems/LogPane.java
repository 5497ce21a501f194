package org.dropline.ui.problems;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.input.KeyCode;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Log;
import org.jspecify.annotations.Nullable;

/** What has happened since the window opened, newest last. */
public final class LogPane extends ListView<Log.Entry> {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss");

  public LogPane(Log log) {
    setId("log");
    setAccessibleText("Log");
    getStyleClass().addAll("dense", "edge-to-edge");
    setPlaceholder(Widgets.label("Saves, imports and transfers are listed here.", "muted"));
    setCellFactory(list -> new Line());
    getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    setContextMenu(
        new ContextMenu(
            Action.of("Copy", () -> copy(getSelectionModel().getSelectedItems())).menuItem(),
            Action.of("Copy All", () -> copy(getItems())).menuItem(),
            Action.of("Clear", log.entries()::clear).menuItem()));
    setOnKeyPressed(
        event -> {
          if (event.isShortcutDown() && event.getCode() == KeyCode.C) {
            copy(getSelectionModel().getSelectedItems());
            event.consume();
          }
        });
    setItems(log.entries());
    WhileVisible.follow(this, () -> scrollTo(getItems().size()), log.entries());
  }

  private static void copy(List<Log.Entry> entries) {
    Widgets.copyText(entries.stream().map(LogPane::line).collect(Collectors.joining("\n")));
  }

  private static String line(Log.Entry entry) {
    return TIME.format(entry.time().atZone(ZoneId.systemDefault())) + "   " + entry.text();
  }

  private static final class Line extends ListCell<Log.Entry> {
    @Override
    protected void updateItem(Log.@Nullable Entry entry, boolean empty) {
      super.updateItem(entry, empty);
      setText(entry == null ? null : line(entry).replace('\n', ' '));
      setGraphic(entry != null && entry.failure() ? Glyph.of(Icon.ALERT_CIRCLE, "danger") : null);
    }
  }
}
