package org.dropline.ui.window;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** The keys that belong to the window as a whole and not to a menu item. */
final class Keys {
  private static final KeyCombination CUT = KeyCombination.keyCombination("Shortcut+X");
  private static final KeyCombination REDO = KeyCombination.keyCombination("Shortcut+Shift+Z");

  private Keys() {}

  static void install(Scene scene, Workbench workbench, Docks docks) {
    scene.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.F6) {
            nextArea(docks.areas(), event.isShiftDown() ? -1 : 1);
            event.consume();
          } else {
            workspaceOf(event)
                .ifPresent(
                    workspace -> {
                      workbench.show(workspace);
                      event.consume();
                    });
          }
        });
    // This runs after the focused control has had the key, and before the menus get it.
    scene.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          boolean removes = event.getCode() == KeyCode.DELETE || CUT.match(event);
          if (removes && !workbench.nodeMenu().covers(scene.getFocusOwner())) {
            event.consume();
          } else if (REDO.match(event)) {
            workbench.document().redo();
          }
        });
  }

  /** Alt+0 to Alt+4. The keypad is left out, since Alt and its digits type a character. */
  private static Optional<Workspace> workspaceOf(KeyEvent event) {
    return Stream.of(Workspace.values())
        .filter(workspace -> event.isAltDown() && !event.isControlDown() && !event.isShiftDown())
        .filter(workspace -> event.getCode() == KeyCode.valueOf("DIGIT" + workspace.ordinal()))
        .findFirst();
  }

  private static void nextArea(List<Node> areas, int step) {
    int at =
        IntStream.range(0, areas.size())
            .filter(area -> Widgets.hasFocus(areas.get(area)))
            .findFirst()
            .orElse(-1);
    for (int tried = 1; tried <= areas.size(); tried++) {
      Optional<Node> stop = firstStop(areas.get(Math.floorMod(at + step * tried, areas.size())));
      if (stop.isPresent()) {
        stop.get().requestFocus();
        return;
      }
    }
  }

  /** The control where work in an area starts: not a button of its header, nor its row of tabs. */
  static Optional<Node> firstStop(Node node) {
    if (!node.isVisible() || node.isDisabled() || node.getStyleClass().contains("pane-header")) {
      return Optional.empty();
    }
    if (node instanceof TabPane tabs) {
      return Optional.ofNullable(tabs.getSelectionModel().getSelectedItem())
          .map(Tab::getContent)
          .flatMap(Keys::firstStop)
          .or(() -> Optional.of(tabs));
    }
    if (node.isFocusTraversable()) {
      return Optional.of(node);
    }
    if (!(node instanceof Parent parent)) {
      return Optional.empty();
    }
    List<Node> stops =
        parent.getChildrenUnmodifiable().stream()
            .flatMap(child -> firstStop(child).stream())
            .toList();
    return stops.stream()
        .filter(stop -> !(stop instanceof Button))
        .findFirst()
        .or(() -> stops.stream().findFirst());
  }
}
