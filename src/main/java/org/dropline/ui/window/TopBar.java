package org.dropline.ui.window;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.dropline.ui.widgets.Action;

/** The menus, the toolbar and the link chooser, in one row to save height. */
final class TopBar extends HBox {
  /** Below this width the toolbar's buttons give up their labels. */
  private static final double ROOMY = 1280;

  private final Tools tools = new Tools();

  TopBar(WindowContributions parts, Region link) {
    getStyleClass().add("top-bar");
    setMinWidth(0);
    tools.getChildren().add(rule());
    parts.toolbarIcons.forEach(action -> add(action.iconButton()));
    tools.getChildren().add(rule());
    for (Action action : parts.toolbar) {
      Button button = action.button();
      button.getStyleClass().add("flat");
      button.setText(action.plainLabel());
      button
          .contentDisplayProperty()
          .bind(
              widthProperty()
                  .map(
                      width ->
                          width.doubleValue() > 0
                                  && width.doubleValue() < ROOMY
                                  && button.getGraphic() != null
                              ? ContentDisplay.GRAPHIC_ONLY
                              : ContentDisplay.LEFT));
      add(button);
    }
    Region menus = parts.menus.finish();
    menus.setMinWidth(USE_PREF_SIZE);
    getChildren().addAll(menus, tools, link);
  }

  /** Each button has its menu item, so the keyboard need not stop at it. */
  private void add(Button button) {
    button.setFocusTraversable(false);
    button.setMinWidth(USE_PREF_SIZE);
    tools.getChildren().add(button);
  }

  private static Region rule() {
    Region rule = new Region();
    rule.getStyleClass().add("rule");
    return rule;
  }

  /** Takes the room that is left, and hides the buttons that do not fit in it. */
  private static final class Tools extends HBox {
    Tools() {
      getStyleClass().add("tools");
      setMinWidth(0);
      HBox.setHgrow(this, Priority.ALWAYS);
    }

    @Override
    protected void layoutChildren() {
      super.layoutChildren();
      for (Node tool : getChildren()) {
        tool.setVisible(tool.getLayoutX() + tool.getLayoutBounds().getWidth() <= getWidth());
      }
    }
  }
}
