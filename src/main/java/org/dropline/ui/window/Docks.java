package org.dropline.ui.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Dimension2D;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workspace;

/** The areas of the window. Each workspace has its own, and the dividers are remembered. */
final class Docks {
  /** What the three columns need side by side. */
  private static final double LEAST_WIDTH = 800;

  /** What two areas need above each other. */
  private static final double LEAST_HEIGHT = 400;

  private final UserSettings settings;
  private final SplitPane columns = new SplitPane();
  private final SplitPane left = new SplitPane();
  private final SplitPane middle = new SplitPane();
  private final StackPane right = new StackPane();
  private final Region navigator;
  private final Region inspector;
  private final Region centre;
  private final StackPane bottom = new StackPane();
  private Workspace workspace = Workspace.DESIGN;
  private final BooleanProperty navigatorShown = new SimpleBooleanProperty();
  private final BooleanProperty rightShown = new SimpleBooleanProperty();
  private final BooleanProperty bottomShown = new SimpleBooleanProperty();
  private Supplier<Node> rightPane = () -> new VBox(Widgets.header("Toolchest"));
  private double leftWidth;
  private double rightWidth;
  private double navigatorHeight;
  private double bottomHeight;

  /** The room that those sizes were chosen for. In less, they shrink in step. */
  private Dimension2D sizedFor = new Dimension2D(1, 1);

  /** A small window has a layout of its own: that of a large one does not fit into it. */
  private String section = "layout";

  Docks(UserSettings settings, Region navigator, Region inspector, Region centre) {
    this.settings = settings;
    this.navigator = navigator;
    this.inspector = inspector;
    this.centre = centre;
    left.setOrientation(Orientation.VERTICAL);
    middle.setOrientation(Orientation.VERTICAL);
    middle.getItems().add(centre);
    columns.getItems().add(middle);
    // In a window too small for the areas they are squeezed, and the bars stay on screen.
    columns.setMinSize(0, 0);
    left.setMinWidth(200);
    middle.setMinWidth(320);
    right.setMinWidth(200);
    navigator.setMinHeight(90);
    inspector.setMinHeight(100);
    centre.setMinHeight(70);
    bottom.setMinHeight(70);
    for (Node fixed : List.of(left, right, bottom)) {
      SplitPane.setResizableWithParent(fixed, false);
    }
  }

  Region view() {
    return columns;
  }

  BooleanProperty navigatorShown() {
    return navigatorShown;
  }

  BooleanProperty rightShown() {
    return rightShown;
  }

  BooleanProperty bottomShown() {
    return bottomShown;
  }

  /** Keeps the areas that serve a workspace, and takes the others out of the window. */
  void setWorkspace(Workspace next) {
    workspace = next;
    if (columns.getWidth() > 0) {
      arrange();
    }
  }

  /** For a user who asks for the bottom pane: it gets room for a few messages. */
  void raiseBottom() {
    bottomHeight = Math.max(bottomHeight, sizedFor.getHeight() * 0.32);
    bottomShown.set(true);
    setWorkspace(workspace);
  }

  void setBottom(Node pane) {
    bottom.getChildren().setAll(pane);
  }

  boolean toolchestHasFocus() {
    return Widgets.hasFocus(right);
  }

  void setRight(Supplier<Node> pane) {
    rightPane = pane;
    if (!right.getChildren().isEmpty()) {
      right.getChildren().setAll(pane.get());
    }
  }

  /** Lays the areas out as they were last time, for a window of this size. */
  void start(double width, double height) {
    useDefaults(width, height);
    section = width < LEAST_WIDTH || height < LEAST_HEIGHT ? "small-layout" : "layout";
    leftWidth = settings.get(section + ".left", leftWidth);
    rightWidth = settings.get(section + ".right", rightWidth);
    navigatorHeight = settings.get(section + ".navigator", navigatorHeight);
    bottomHeight = settings.get(section + ".bottom", bottomHeight);
    navigatorShown.set(settings.get(section + ".navigator-shown", navigatorShown.get()));
    rightShown.set(settings.get(section + ".right-shown", rightShown.get()));
    bottomShown.set(settings.get(section + ".bottom-shown", bottomShown.get()));
    arrange(width, height);
    for (BooleanProperty shown : List.of(navigatorShown, rightShown, bottomShown)) {
      shown.addListener((property, before, now) -> arrange());
    }
    // Only the user changes the sizes: a window that was small for a moment must not.
    columns.addEventFilter(
        MouseEvent.MOUSE_RELEASED,
        event -> {
          if (event.getTarget() instanceof Node target
              && target.getStyleClass().contains("split-pane-divider")) {
            measure();
          }
        });
    columns
        .layoutBoundsProperty()
        .addListener((property, before, now) -> Platform.runLater(this::arrange));
  }

  void reset() {
    useDefaults(columns.getWidth(), columns.getHeight());
    arrange();
  }

  private void useDefaults(double width, double height) {
    sizedFor = new Dimension2D(width, height);
    leftWidth = Math.max(250, Math.min(300, width * 0.28));
    rightWidth = Math.min(244, width * 0.22);
    navigatorHeight = height * 0.4;
    bottomHeight = Math.max(110, height * 0.18);
    navigatorShown.set(height >= LEAST_HEIGHT);
    rightShown.set(width >= LEAST_WIDTH);
    bottomShown.set(height >= LEAST_HEIGHT);
  }

  void remember() {
    double across = Math.min(1, columns.getWidth() / sizedFor.getWidth());
    double down = Math.min(1, columns.getHeight() / sizedFor.getHeight());
    settings.put(section + ".left", Math.round(leftWidth * across));
    settings.put(section + ".right", Math.round(rightWidth * across));
    settings.put(section + ".navigator", Math.round(navigatorHeight * down));
    settings.put(section + ".bottom", Math.round(bottomHeight * down));
    settings.put(section + ".navigator-shown", navigatorShown.get());
    settings.put(section + ".right-shown", rightShown.get());
    settings.put(section + ".bottom-shown", bottomShown.get());
  }

  /** The areas on screen, in the order in which F6 visits them. */
  List<Node> areas() {
    List<Node> areas = new ArrayList<>();
    for (Node column : columns.getItems()) {
      areas.addAll(column instanceof SplitPane split ? split.getItems() : List.of(column));
    }
    int at = areas.indexOf(centre);
    areas.remove(at);
    areas.addAll(at, centre.getChildrenUnmodifiable());
    return areas;
  }

  private void measure() {
    sizedFor = new Dimension2D(columns.getWidth(), columns.getHeight());
    double[] across = columns.getDividerPositions();
    if (across.length > 0) {
      leftWidth = across[0] * columns.getWidth();
    }
    if (left.getItems().size() > 1) {
      navigatorHeight = navigator.getHeight() + 2;
    }
    if (across.length > 1) {
      rightWidth = (1 - across[1]) * columns.getWidth();
    }
    if (middle.getItems().contains(bottom)) {
      bottomHeight = (1 - middle.getDividerPositions()[0]) * middle.getHeight();
    }
  }

  private void arrange() {
    arrange(columns.getWidth(), columns.getHeight());
  }

  private void arrange(double width, double height) {
    boolean design = workspace == Workspace.DESIGN;
    boolean nodes =
        switch (workspace) {
          case DESIGN, COMMISSION, DIAGNOSE -> true;
          case WELCOME, DOCUMENTS -> false;
        };
    boolean toolchest = design && rightShown.get();
    if (toolchest && right.getChildren().isEmpty()) {
      right.getChildren().add(rightPane.get());
    }
    keep(left, 0, navigator, nodes && navigatorShown.get());
    keep(left, left.getItems().size(), inspector, design);
    keep(columns, 0, left, !left.getItems().isEmpty());
    keep(columns, 2, right, toolchest);
    keep(middle, 1, bottom, design && bottomShown.get());
    double across = Math.max(width, sizedFor.getWidth());
    double down = Math.max(height, sizedFor.getHeight());
    columns.setDividerPositions(leftWidth / across, 1 - rightWidth / across);
    left.setDividerPositions(navigatorHeight / down);
    middle.setDividerPositions(1 - bottomHeight / down);
  }

  private static void keep(SplitPane split, int place, Node area, boolean shown) {
    if (!shown) {
      split.getItems().remove(area);
    } else if (!split.getItems().contains(area)) {
      split.getItems().add(place, area);
    }
  }
}
