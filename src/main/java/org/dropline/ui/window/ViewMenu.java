package org.dropline.ui.window;

import java.util.Map;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.CheckMenuItem;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Workbench;

/** The View menu: every pane, the theme, and moving between areas by keyboard. */
final class ViewMenu {
  private static final int NUMBERED_TABS = 9;

  private ViewMenu() {}

  static void fill(Workbench workbench, Parts parts, Docks docks) {
    parts.menus.newGroup();
    int number = 1;
    for (Map.Entry<String, String> tab : parts.centre.titles().entrySet()) {
      Action show = Action.of(tab.getValue(), () -> workbench.show(tab.getKey()));
      parts.menu(MenuName.VIEW, number <= NUMBERED_TABS ? show.key("Shortcut+" + number) : show);
      number++;
    }
    parts.menus.newGroup();
    parts
        .bottom
        .titles()
        .forEach(
            (id, title) -> parts.menu(MenuName.VIEW, Action.of(title, () -> workbench.show(id))));
    parts.menus.newGroup();
    parts.menu(MenuName.VIEW, tick("Toolchest", docks.rightShown()));
    parts.menu(MenuName.VIEW, tick("Bottom Pane", docks.bottomShown()));
    parts.menu(MenuName.VIEW, tick("Dark Theme", workbench.theme().dark()));
    parts.menu(
        MenuName.VIEW,
        Action.of(
            "Reset Layout",
            () -> {
              parts.centre.closeAll();
              parts.bottom.closeAll();
              docks.reset();
            }));
  }

  private static CheckMenuItem tick(String label, BooleanProperty state) {
    CheckMenuItem item = new CheckMenuItem(label);
    item.selectedProperty().bindBidirectional(state);
    return item;
  }
}
