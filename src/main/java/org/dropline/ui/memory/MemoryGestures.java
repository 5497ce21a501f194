package org.dropline.ui.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.dropline.mapping.AddressHolder;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.ui.picture.Hint;
import org.dropline.ui.plant.PlantActions;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Choosing and moving pieces of the memory map, by pointer and by keyboard. */
final class MemoryGestures {
  private final Workbench workbench;
  private final List<TableRowView> rows;
  private final Hint hint;
  private final Consumer<String> readout;
  private @Nullable Piece current;
  private @Nullable PieceDrag drag;

  MemoryGestures(
      Workbench workbench, List<TableRowView> rows, Hint hint, Consumer<String> readout) {
    this.workbench = workbench;
    this.rows = rows;
    this.hint = hint;
    this.readout = readout;
  }

  void install(TableRowView row, ScrollPane frame) {
    Strip strip = row.strip();
    strip.setOnMousePressed(event -> pressed(strip, event));
    strip.setOnMouseDragged(
        event -> Optional.ofNullable(drag).ifPresent(held -> held.follow(event, frame)));
    strip.setOnMouseReleased(event -> endDrag().ifPresent(move -> move.apply(workbench)));
    strip.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2 && event.isStillSincePress()) {
            strip.pieceAt(event.getX(), event.getY()).ifPresent(this::askForAddress);
          }
        });
    strip.setOnMouseMoved(event -> readout.accept(holders(referenceAt(strip, event.getX()))));
    strip.setOnMouseExited(event -> readout.accept(""));
    strip.setOnScroll(event -> scrolled(row, event));
    strip.setOnKeyPressed(event -> key(row, event));
    strip.setOnContextMenuRequested(event -> menu(strip, event));
  }

  /** After any change: a drag that began on the older project ends, and the selection shows. */
  void refresh() {
    endDrag();
    List<NodeRef> selected = workbench.selection().nodes();
    if (current != null && current.area() != null && !current.belongsTo(selected)) {
      current = null;
    }
    rows.forEach(row -> row.strip().highlight(selected, current));
  }

  private Optional<PieceMove> endDrag() {
    Optional<PieceMove> move = Optional.ofNullable(drag).flatMap(PieceDrag::end);
    drag = null;
    return move;
  }

  private static Reference referenceAt(Strip strip, double x) {
    return new Reference(strip.map().table(), (int) strip.unitsAt(x) + 1);
  }

  private String holders(Reference reference) {
    List<AddressHolder> holders = AddressHolder.of(workbench.document().checked().map(), reference);
    if (holders.isEmpty()) {
      boolean inside = reference.number() <= workbench.project().tableSize(reference.table());
      return reference + (inside ? " is free" : " is past the end of the table");
    }
    return reference
        + ": "
        + holders.stream().map(AddressHolder::description).collect(Collectors.joining("; and "));
  }

  private void choose(@Nullable Piece piece) {
    current = piece;
    AreaId area = piece == null ? null : piece.area();
    if (area != null) {
      workbench.selection().select(area.node());
    }
    refresh();
  }

  private void pressed(Strip strip, MouseEvent event) {
    strip.requestFocus();
    Piece piece = strip.pieceAt(event.getX(), event.getY()).orElse(null);
    choose(piece);
    if (piece != null && event.getButton() == MouseButton.PRIMARY) {
      drag = new PieceDrag(workbench.document().checked(), rows, hint, strip, piece, event);
    }
    // Or the scroll pane would take the focus.
    event.consume();
  }

  private static void scrolled(TableRowView row, ScrollEvent event) {
    StripWindow window = row.strip().window();
    if (event.isShortcutDown()) {
      double factor = Math.pow(1.4, Math.signum(event.getDeltaY()));
      row.steer(window.zoom(factor, event.getX() / row.strip().getWidth()));
      event.consume();
    } else if (Math.abs(event.getDeltaX()) > Math.abs(event.getDeltaY())) {
      row.steer(window.scrolled(-event.getDeltaX() / row.strip().getWidth()));
      event.consume();
    }
  }

  private void key(TableRowView row, KeyEvent event) {
    int direction = event.getCode() == KeyCode.LEFT || event.getCode() == KeyCode.UP ? -1 : 1;
    switch (event.getCode()) {
      case LEFT, RIGHT -> {
        if (event.isShiftDown()) {
          row.strip().current().ifPresent(piece -> nudge(row.strip().map(), piece, direction));
        } else {
          step(row.strip(), direction);
        }
        row.strip().current().ifPresent(piece -> announce(row, piece));
      }
      case UP, DOWN ->
          rows.get(Math.floorMod(rows.indexOf(row) + direction, rows.size()))
              .strip()
              .requestFocus();
      case ENTER -> row.strip().current().ifPresent(this::askForAddress);
      case ESCAPE -> endDrag();
      case PLUS, EQUALS, ADD -> row.zoom(2);
      case MINUS, SUBTRACT -> row.zoom(0.5);
      case DIGIT0, NUMPAD0 -> row.fit();
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void announce(TableRowView row, Piece piece) {
    row.steer(row.strip().window().revealing(piece.span()));
    readout.accept(piece.description().replace("\n", ": "));
  }

  private void step(Strip strip, int direction) {
    List<Piece> pieces = strip.map().pieces();
    int at = strip.current().map(piece -> pieces.indexOf(piece) + direction).orElse(0);
    if (at >= 0 && at < pieces.size()) {
      choose(pieces.get(at));
    }
  }

  private void nudge(TableMap map, Piece piece, int direction) {
    PieceMove.nextFree(map, piece, direction).ifPresent(to -> move(piece, to));
  }

  private void move(Piece piece, Reference to) {
    PieceMove.of(workbench.document().checked(), piece, to).apply(workbench);
  }

  private void askForAddress(Piece piece) {
    workbench
        .dialogs()
        .askText("Move " + piece.label(), "First reference", piece.span().start().toString())
        .ifPresent(text -> move(piece, Reference.parse(text)));
  }

  private void menu(Strip strip, ContextMenuEvent event) {
    List<MenuItem> items = new ArrayList<>();
    Piece piece = strip.current().orElse(null);
    if (piece != null) {
      items.add(Action.of("Move To…", () -> askForAddress(piece)).menuItem());
    }
    AreaId area = piece == null ? null : piece.area();
    if (area == null) {
      PlantActions plant = new PlantActions(workbench);
      items.addAll(List.of(plant.reserve().menuItem(), plant.tableSizes().menuItem()));
    } else {
      items.add(new SeparatorMenuItem());
      items.addAll(workbench.nodeMenu().items(area.node()));
    }
    workbench.nodeMenu().show(items, strip, event);
    event.consume();
  }
}
