package org.dropline.ui.window;

import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The menus, the toolbar and the link chooser, in one row to save height. */
final class TopBar extends HBox {
  /** Below this width the toolbar's buttons give up their labels. */
  private static final double ROOMY = 1240;

  TopBar(Workbench workbench, Parts parts) {
    getStyleClass().add("top-bar");
    setMinWidth(0);
    getChildren().addAll(parts.menus.finish(), rule());
    parts.toolbarIcons.forEach(action -> add(action.iconButton()));
    getChildren().add(rule());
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
    getChildren().addAll(Widgets.spacer(), new LinkChooser(workbench, parts.linkSources));
  }

  /** Each button has its menu item, so the keyboard need not stop at it. */
  private void add(Button button) {
    button.setFocusTraversable(false);
    getChildren().add(button);
  }

  private static Region rule() {
    Region rule = new Region();
    rule.getStyleClass().add("rule");
    return rule;
  }
}
