package org.dropline.ui.window;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Workbench;

/** The View menu: every pane, the theme, and moving between areas by keyboard. */
final class ViewMenu {
  private static final int NUMBERED_TABS = 9;

  private ViewMenu() {}

  static void fill(Workbench workbench, WindowContributions parts, Docks docks) {
    parts.menus.newGroup();
    List<MenuItem> centre = tabs(workbench, parts.centre);
    for (int at = 0; at < Math.min(NUMBERED_TABS, centre.size()); at++) {
      centre.get(at).setAccelerator(KeyCombination.keyCombination("Shortcut+" + (at + 1)));
    }
    centre.forEach(item -> parts.menu(MenuName.VIEW, item));
    parts.menus.newGroup();
    tabs(workbench, parts.bottom).forEach(item -> parts.menu(MenuName.VIEW, item));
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

  private static List<MenuItem> tabs(Workbench workbench, TabHost host) {
    List<MenuItem> items = new ArrayList<>();
    host.titles()
        .forEach(
            (id, title) -> {
              MenuItem item = Action.of(title, () -> workbench.show(id)).menuItem();
              item.setId("show-" + id);
              items.add(item);
            });
    return items;
  }

  private static CheckMenuItem tick(String label, BooleanProperty state) {
    CheckMenuItem item = new CheckMenuItem(label);
    item.selectedProperty().bindBidirectional(state);
    return item;
  }
}
