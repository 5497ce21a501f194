package org.dropline.ui.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.ContextMenuEvent;
import org.dropline.project.NodeRef;
import org.dropline.ui.document.Selection;
import org.dropline.ui.widgets.Action;
import org.jspecify.annotations.Nullable;

/** The context menu of modules and slaves, the same in every pane. */
public final class NodeMenu {
  private static final String SHOWS_NODES = "dropline.shows-nodes";

  private final Selection selection;
  private final List<Function<NodeRef, List<Action>>> groups = new ArrayList<>();
  private @Nullable ContextMenu open;

  NodeMenu(Selection selection) {
    this.selection = selection;
  }

  public void addGroup(Function<NodeRef, List<Action>> actions) {
    groups.add(actions);
  }

  /**
   * Gives a pane the menu of the selected nodes, by right click and by the menu key, and lets
   * Delete and Cut act on them while it has the focus. The pane selects on a press of any button.
   */
  public void install(Node pane) {
    pane.getProperties().put(SHOWS_NODES, true);
    pane.addEventHandler(
        ContextMenuEvent.CONTEXT_MENU_REQUESTED,
        event -> {
          selection.lead().ifPresent(node -> show(items(node), pane, event));
          event.consume();
        });
  }

  /** Whether a control lies in a pane that shows the project's nodes. */
  public boolean covers(@Nullable Node control) {
    return control != null
        && (control.getProperties().containsKey(SHOWS_NODES) || covers(control.getParent()));
  }

  /** The menu's items, for a pane that adds some of its own. */
  public List<MenuItem> items(NodeRef node) {
    List<MenuItem> items = new ArrayList<>();
    for (Function<NodeRef, List<Action>> group : groups) {
      List<Action> actions = group.apply(node);
      if (!actions.isEmpty() && !items.isEmpty()) {
        items.add(new SeparatorMenuItem());
      }
      actions.forEach(action -> items.add(action.menuItem()));
    }
    return items;
  }

  /** Opens a menu of these items where the event asks, in place of any that is open. */
  public void show(List<MenuItem> items, Node pane, ContextMenuEvent event) {
    if (open != null) {
      open.hide();
    }
    open = new ContextMenu(items.toArray(MenuItem[]::new));
    // Owned by the window, so that a click anywhere in the pane closes it.
    open.show(pane.getScene().getWindow(), event.getScreenX(), event.getScreenY());
  }
}
