package org.dropline.ui.navigator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import javafx.collections.ListChangeListener;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.ui.dragging.DropPreview;
import org.dropline.ui.dragging.DropTarget;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The project as a tree. It takes drops from the Toolchest, and its nodes can be dragged. */
public final class NavigatorPane extends StackPane {
  private static final double LINE_HEIGHT = 25;

  private final Workbench workbench;
  private final TreeView<Entry> tree = new TreeView<>();
  private final Label hint = Widgets.paragraph("", "drop-hint");
  private final Set<EntryCell> cells = Collections.newSetFromMap(new WeakHashMap<>());
  private Map<Entry, TreeItem<Entry>> items = Map.of();
  private List<Entry> entries = List.of();
  private boolean following;

  public NavigatorPane(Workbench workbench) {
    this.workbench = workbench;
    tree.setId("navigator");
    tree.setAccessibleText("Navigator");
    tree.getStyleClass().addAll("edge-to-edge", "alt-icon");
    tree.setFixedCellSize(LINE_HEIGHT);
    tree.setCellFactory(view -> cell());
    tree.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    tree.getSelectionModel()
        .getSelectedItems()
        .addListener((ListChangeListener<TreeItem<Entry>>) change -> publishSelection());
    tree.setOnKeyPressed(this::key);
    tree.addEventFilter(ContextMenuEvent.CONTEXT_MENU_REQUESTED, this::rackMenu);
    workbench.nodeMenu().install(tree);
    hint.setVisible(false);
    hint.setMouseTransparent(true);
    hint.setMaxWidth(Double.MAX_VALUE);
    getChildren().addAll(tree, hint);
    setAlignment(Pos.BOTTOM_LEFT);
    setMinHeight(0);
    WhileVisible.follow(this, this::refresh, workbench.document());
    WhileVisible.follow(this, this::followSelection, workbench.selection());
  }

  private EntryCell cell() {
    EntryCell cell = new EntryCell(workbench);
    cells.add(cell);
    workbench.drops().source(cell, () -> payload(cell.getItem()));
    workbench
        .drops()
        .target(
            cell,
            event -> target(cell.getItem()),
            preview -> {
              cell.showPreview(preview);
              hint.setVisible(preview.isPresent());
              hint.setText(preview.map(DropPreview::text).orElse(""));
            });
    return cell;
  }

  private Optional<Payload> payload(@Nullable Entry entry) {
    List<NodeRef> selected = workbench.selection().slaves();
    return Optional.ofNullable(entry)
        .flatMap(Entry::asNode)
        .map(
            node ->
                node.isModule()
                    ? new Payload.ExistingModule(node.module())
                    : new Payload.Slaves(selected.contains(node) ? selected : List.of(node)));
  }

  /** A slave goes to the master of the line under it; a module goes to that line's rack. */
  private Optional<DropTarget> target(@Nullable Entry entry) {
    Payload payload = workbench.drops().dragged().get();
    Optional<NodeRef> node = Optional.ofNullable(entry).flatMap(Entry::asNode);
    if (entry instanceof Entry.InRack rack) {
      return Optional.of(new DropTarget.InRack(rack.number()));
    }
    if (payload instanceof Payload.NewModule || payload instanceof Payload.ExistingModule) {
      return Optional.of(
          new DropTarget.InRack(
              node.map(at -> workbench.project().module(at).slot().rack()).orElse(0)));
    }
    return node.map(NodeRef::module)
        .or(() -> workbench.selection().module().stream().boxed().findFirst())
        .map(DropTarget.Network::new);
  }

  private void key(KeyEvent event) {
    // The tree keeps F2 from the menu, for editing in place.
    if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.F2) {
      workbench.focusField("name");
    }
  }

  private void rackMenu(ContextMenuEvent event) {
    if (workbench.selection().nodes().isEmpty()) {
      TreeItem<Entry> item = tree.getSelectionModel().getSelectedItem();
      DropTarget rack =
          new DropTarget.InRack(
              item != null && item.getValue() instanceof Entry.InRack in ? in.number() : 0);
      List<MenuItem> menu =
          Stream.of(ModuleType.values())
              .map(
                  type ->
                      Action.of(
                          "Add " + type + ", " + type.description(),
                          () -> workbench.drops().landOrRefuse(new Payload.NewModule(type), rack)))
              .map(Action::menuItem)
              .toList();
      workbench.nodeMenu().show(menu, tree, event);
      event.consume();
    }
  }

  private void refresh() {
    List<Entry> now = Entry.all(workbench.project());
    if (!now.equals(entries)) {
      entries = now;
      following = true;
      tree.getSelectionModel().clearSelection();
      rebuild();
      following = false;
      followSelection();
    }
    cells.forEach(EntryCell::render);
  }

  /** Keeps the items that stay, and with them what the user has folded. */
  private void rebuild() {
    Map<Entry, TreeItem<Entry>> next = new HashMap<>();
    Map<TreeItem<Entry>, List<TreeItem<Entry>>> children = new LinkedHashMap<>();
    List<TreeItem<Entry>> path = new ArrayList<>();
    for (Entry entry : entries) {
      TreeItem<Entry> item = items.containsKey(entry) ? items.get(entry) : item(entry);
      next.put(entry, item);
      children.put(item, new ArrayList<>());
      path.subList(entry.depth(), path.size()).clear();
      if (!path.isEmpty()) {
        Objects.requireNonNull(children.get(path.get(path.size() - 1))).add(item);
      }
      path.add(item);
    }
    // All leave first, or a module that changes racks would lose its new parent to its old one.
    children.forEach((parent, wanted) -> parent.getChildren().retainAll(wanted));
    children.forEach((parent, wanted) -> Widgets.arrange(parent.getChildren(), wanted));
    items = next;
    tree.setRoot(path.get(0));
  }

  private TreeItem<Entry> item(Entry entry) {
    TreeItem<Entry> item = new TreeItem<>(entry);
    item.setExpanded(true);
    item.expandedProperty()
        .addListener((property, before, now) -> cells.forEach(EntryCell::render));
    return item;
  }

  private List<NodeRef> selectedInTree() {
    return tree.getSelectionModel().getSelectedItems().stream()
        .filter(Objects::nonNull)
        .flatMap(item -> item.getValue().asNode().stream())
        .toList();
  }

  private void publishSelection() {
    if (!following && !tree.getSelectionModel().isEmpty()) {
      following = true;
      try {
        workbench.selection().select(selectedInTree());
      } finally {
        following = false;
      }
    }
  }

  private void followSelection() {
    List<NodeRef> nodes = workbench.selection().nodes();
    MultipleSelectionModel<TreeItem<Entry>> rows = tree.getSelectionModel();
    if (following || (!rows.isEmpty() && Set.copyOf(nodes).equals(Set.copyOf(selectedInTree())))) {
      return;
    }
    List<TreeItem<Entry>> wanted =
        nodes.isEmpty()
            ? List.of(tree.getRoot())
            : nodes.stream()
                .map(node -> items.get(new Entry.OfNode(node)))
                .filter(Objects::nonNull)
                .toList();
    following = true;
    rows.clearSelection();
    // Selecting an item unfolds the lines above it.
    wanted.forEach(rows::select);
    following = false;
    reveal(rows.getSelectedIndex());
  }

  /** Scrolls only where the line is not wholly in view. */
  private void reveal(int line) {
    // Until it is laid out, the lines stand where they were before the edit.
    tree.layout();
    boolean inView =
        cells.stream()
            .anyMatch(
                cell ->
                    cell.isVisible()
                        && cell.getScene() != null
                        && !cell.isEmpty()
                        && cell.getIndex() == line
                        && cell.getLayoutY() >= 0
                        && cell.getLayoutY() + LINE_HEIGHT <= tree.getHeight());
    if (!inView && tree.getHeight() > 0) {
      tree.scrollTo(Math.max(0, line - (int) (tree.getHeight() / LINE_HEIGHT / 2)));
    }
  }
}
