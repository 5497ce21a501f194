package org.dropline.ui.toolchest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;

/**
 * The Toolchest's tree. A search opens every drawer; without one they are as the user left them.
 */
final class ToolTree extends TreeView<Tool> {
  /** Up to this many tools, the drawers start open. */
  private static final int FEW = 24;

  private final Map<String, Boolean> opened = new HashMap<>();

  ToolTree() {
    setId("toolchest-tree");
    setAccessibleText("Catalog");
    setShowRoot(false);
    setFixedCellSize(26);
    getStyleClass().addAll("dense", "edge-to-edge");
  }

  Optional<Tool> selected() {
    return Optional.ofNullable(getSelectionModel().getSelectedItem()).map(TreeItem::getValue);
  }

  void fill(List<Drawers.Drawer> drawers, boolean searching) {
    boolean few = drawers.stream().mapToInt(drawer -> drawer.tools().size()).sum() <= FEW;
    TreeItem<Tool> root = new TreeItem<>();
    List<TreeItem<Tool>> headings = new ArrayList<>();
    for (Drawers.Drawer drawer : drawers) {
      TreeItem<Tool> heading =
          new TreeItem<>(new Tool.Heading(drawer.title(), drawer.tools().size()));
      heading.setExpanded(searching || opened.getOrDefault(drawer.title(), few));
      heading.getChildren().setAll(drawer.tools().stream().map(TreeItem::new).toList());
      if (!searching) {
        heading
            .expandedProperty()
            .addListener((property, before, now) -> opened.put(drawer.title(), now));
      }
      headings.add(heading);
    }
    root.getChildren().setAll(headings);
    root.setExpanded(true);
    setRoot(root);
  }

  /** Selects the first tool that is wanted, and brings it into view. */
  void reveal(Predicate<Tool> wanted) {
    for (TreeItem<Tool> heading : getRoot().getChildren()) {
      for (TreeItem<Tool> item : heading.getChildren()) {
        if (wanted.test(item.getValue())) {
          heading.setExpanded(true);
          getSelectionModel().select(item);
          scrollTo(Math.max(0, getRow(item) - 3));
          return;
        }
      }
    }
  }
}
