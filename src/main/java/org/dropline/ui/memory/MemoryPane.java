package org.dropline.ui.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.geometry.Bounds;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.check.Checked;
import org.dropline.mapping.Area;
import org.dropline.project.NodeRef;
import org.dropline.support.Numbers;
import org.dropline.ui.picture.Hint;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.plant.PlantActions;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The Memory map tab: a strip for each PLC table. */
final class MemoryPane extends BorderPane {
  private final Workbench workbench;
  private final List<TableRowView> rows = new ArrayList<>();
  private final VBox column = Pictures.styled(new VBox(), "strips");
  private final ScrollPane scroll = Pictures.styled(new ScrollPane(column), "picture");
  private final Label state = Widgets.label("", "muted");
  private final Label readout = Widgets.label("", "muted");
  private final MemoryGestures gestures;
  private @Nullable Checked shown;
  private List<NodeRef> selected = List.of();

  MemoryPane(Workbench workbench) {
    this.workbench = workbench;
    getStyleClass().add("wide-pane");
    Pictures.style(this, "memory");
    Hint hint = new Hint();
    gestures = new MemoryGestures(workbench, rows, hint, this::read);
    for (TableMap map : TableMap.of(workbench.document().checked().map())) {
      TableRowView row = new TableRowView(map);
      rows.add(row);
      gestures.install(row, scroll);
      row.strip().focusVisibleProperty().addListener((property, before, now) -> reveal(row, now));
    }
    column.getChildren().addAll(rows);
    scroll.setFitToWidth(true);
    PlantActions plant = new PlantActions(workbench);
    setTop(
        Widgets.bar(
            plant.map().button(),
            plant.compact().button(),
            plant.reserve().button(),
            plant.tableSizes().button(),
            Widgets.spacer(),
            state));
    setCenter(new StackPane(scroll, hint));
    setBottom(foot());
    read("");
    workbench.document().onReplaced(() -> rows.forEach(TableRowView::fit));
    WhileVisible.follow(this, this::refresh, workbench.document(), workbench.selection());
  }

  private HBox foot() {
    HBox foot = Pictures.styled(new HBox(readout, Widgets.spacer()), "pane-foot");
    for (Piece.Kind kind : Piece.Kind.values()) {
      Region swatch = Pictures.styled(new Region(), "piece");
      swatch.setPrefSize(12, 12);
      Pictures.state(swatch, kind);
      Label key =
          Widgets.label(kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT));
      key.setGraphic(swatch);
      key.setMinWidth(USE_PREF_SIZE);
      foot.getChildren().add(key);
    }
    return foot;
  }

  private void read(String text) {
    readout.setText(text.isEmpty() ? "Drag an area to move it, also to another table." : text);
  }

  private void refresh() {
    Checked checked = workbench.document().checked();
    if (!checked.equals(shown)) {
      shown = checked;
      List<TableMap> maps = TableMap.of(checked.map());
      for (int at = 0; at < maps.size(); at++) {
        rows.get(at).show(maps.get(at));
      }
      state.setText(state(checked.map().areas()));
    }
    if (!workbench.selection().nodes().equals(selected)) {
      selected = workbench.selection().nodes();
      if (!scroll.isFocusWithin()) {
        rows.forEach(this::revealSelected);
      }
    }
    gestures.refresh();
  }

  private static String state(List<Area> areas) {
    long unmapped = areas.stream().filter(area -> area.address() == null).count();
    if (areas.isEmpty()) {
      return "Add a module and slaves to fill the map.";
    }
    return unmapped == 0
        ? Numbers.count(areas.size(), "area") + ", all with an address"
        : Numbers.count(unmapped, "area") + " with no address: press Map";
  }

  private void revealSelected(TableRowView row) {
    row.strip().map().pieces().stream()
        .filter(piece -> piece.belongsTo(selected))
        .findFirst()
        .ifPresent(piece -> row.steer(row.strip().window().revealing(piece.span())));
  }

  private void reveal(TableRowView row, boolean focused) {
    Bounds bounds = row.getBoundsInParent();
    if (focused) {
      Pictures.reveal(scroll, bounds.getMinY(), bounds.getMaxY());
    }
  }
}
