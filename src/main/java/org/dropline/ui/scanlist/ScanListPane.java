package org.dropline.ui.scanlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.geometry.Side;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.dropline.cip.ConnectionType;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.scanlist.Column;
import org.dropline.project.NodeRef;
import org.dropline.ui.dragging.DropTarget;
import org.dropline.ui.picture.Hint;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The Scan list tab. */
final class ScanListPane extends BorderPane {
  private final Workbench workbench;
  private final Rows rows = new Rows();
  private final ScanTable table = new ScanTable();
  private final Hint hint = new Hint();
  private final CellEditor editor;
  private final SheetExchange exchange;
  private boolean publishQueued;

  ScanListPane(Workbench workbench) {
    this.workbench = workbench;
    editor = new CellEditor(workbench, table, hint);
    exchange = new SheetExchange(workbench, table);
    Pictures.style(this, "scanlist");
    table.setPlaceholder(
        Widgets.empty(
            Icon.TABLE,
            "No slaves yet",
            "Drag a device here from the Toolchest, or paste rows from a spreadsheet whose"
                + " headings include MAC ID."));
    setTop(
        Widgets.bar(
            Action.of("Copy Table", exchange::copyTable)
                .icon(Icon.CONTENT_COPY)
                .tip("Copy every row, with the headings, for a spreadsheet")
                .button(),
            Action.of("Paste", exchange::paste)
                .icon(Icon.CONTENT_PASTE)
                .tip("Paste cells at the selection, or rows with headings by their MAC ID")
                .button(),
            Action.of("Import…", () -> new ListImport(workbench).choose("Import a Scan List"))
                .tip("Read a scan list from an Excel or CSV file")
                .button(),
            Widgets.aside("Select one cell or several in a column, and type.")));
    setCenter(new StackPane(table, editor, hint));
    listen();
    WhileVisible.follow(this, this::refresh, workbench.document(), workbench.selection());
  }

  private void listen() {
    table.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
    table.addEventHandler(KeyEvent.KEY_TYPED, this::typed);
    table.addEventFilter(ScrollEvent.SCROLL, event -> editor.leave());
    table.addEventFilter(
        MouseEvent.MOUSE_PRESSED,
        event -> {
          hint.clear();
          editor.leave();
        });
    table.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2
              && event.getButton() == MouseButton.PRIMARY
              && table.focusedCellAt(event.getSceneX(), event.getSceneY())) {
            edit(null);
          }
        });
    table
        .getSelectionModel()
        .getSelectedCells()
        .addListener((InvalidationListener) cells -> queuePublish());
    workbench.nodeMenu().install(table);
    table.addEventFilter(ContextMenuEvent.CONTEXT_MENU_REQUESTED, this::menu);
    workbench
        .drops()
        .target(
            table,
            event ->
                workbench.selection().module().stream()
                    .<DropTarget>mapToObj(DropTarget.Network::new)
                    .findFirst(),
            hint::show);
  }

  /** The table changes its selection in steps, and must not be touched until the last. */
  private void queuePublish() {
    if (!table.arranging() && !publishQueued) {
      publishQueued = true;
      Platform.runLater(
          () -> {
            publishQueued = false;
            if (!table.block().rows().isEmpty()) {
              workbench.selection().select(table.block().nodes());
            }
          });
    }
  }

  private void refresh() {
    table.show(rows.of(workbench.document().checked()), Column.of(workbench.project()));
    List<NodeRef> selected = workbench.selection().slaves();
    if (!publishQueued && !Set.copyOf(selected).equals(Set.copyOf(table.block().nodes()))) {
      table.select(selected, table.focusedColumn());
      if (!selected.isEmpty()) {
        table.revealRow();
      }
    }
  }

  private void pressed(KeyEvent event) {
    hint.clear();
    KeyCode code = event.getCode();
    if (code == KeyCode.ENTER || code == KeyCode.F2) {
      edit(null);
    } else if (code == KeyCode.BACK_SPACE) {
      edit("");
    } else if (code == KeyCode.C && event.isShortcutDown()) {
      exchange.copyCells();
    } else if (code == KeyCode.V
        && event.isShortcutDown()
        && !SheetExchange.clipboardHoldsSlaves()) {
      event.consume();
      exchange.paste();
    } else {
      return;
    }
    event.consume();
  }

  private void typed(KeyEvent event) {
    String text = event.getCharacter();
    // AltGr reaches Java as Ctrl and Alt together.
    if (!text.isBlank()
        && !Character.isISOControl(text.charAt(0))
        && event.isShortcutDown() == event.isAltDown()) {
      edit(text);
      event.consume();
    }
  }

  private void edit(@Nullable String typed) {
    ScanCell cell = table.block().rows().isEmpty() ? null : table.focusedCell().orElse(null);
    if (cell == null) {
      return;
    }
    if (cell.column().content() == Column.Content.TYPE && typed == null) {
      offerTypes(cell);
    } else {
      editor.open(cell, typed);
    }
  }

  private void offerTypes(ScanCell cell) {
    Column column = cell.column();
    List<NodeRef> nodes = table.block().nodes();
    ContextMenu menu = new ContextMenu();
    for (ConnectionType type : ConnectionType.values()) {
      Optional<String> reason =
          nodes.stream()
              .map(
                  node ->
                      ConnectionEdits.whyNot(workbench.project(), node, column.connection(), type))
              .flatMap(Optional::stream)
              .findFirst();
      menu.getItems()
          .add(
              Action.of(
                      type.label() + reason.map(why -> " (" + why + ")").orElse(""),
                      () -> editor.set(nodes, column, type.key()))
                  .disabledIf(reason.isPresent())
                  .menuItem());
    }
    menu.show(cell, Side.BOTTOM, 0, 0);
  }

  private void menu(ContextMenuEvent event) {
    List<MenuItem> items = new ArrayList<>();
    items.add(Action.of("Copy Cells", exchange::copyCells).menuItem());
    items.add(Action.of("Paste Cells", exchange::paste).menuItem());
    for (NodeRef node : table.block().nodes().stream().limit(1).toList()) {
      items.add(new SeparatorMenuItem());
      items.addAll(workbench.nodeMenu().items(workbench.selection().lead().orElse(node)));
    }
    workbench.nodeMenu().show(items, table, event);
    event.consume();
  }
}
