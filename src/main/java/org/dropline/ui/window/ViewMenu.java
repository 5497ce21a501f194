package org.dropline.ui.window;

import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** The View menu: the command search, the tabs of each workspace, the panes and the theme. */
final class ViewMenu {
  /** The tabs of Ctrl+1 to Ctrl+9. */
  private static final List<String> NUMBERED_TABS =
      List.of(
          "network",
          "rack",
          "memory",
          "scanlist",
          "parameters",
          "cable",
          "timing",
          "report",
          "entry-sheet");

  private ViewMenu() {}

  static void fill(Workbench workbench, WindowContributions parts, Docks docks) {
    parts.menus.newGroup();
    Action search =
        Action.of(CommandSearch.LABEL, () -> CommandSearch.open(workbench))
            .icon(Icon.CONSOLE_LINE)
            .key("Shortcut+Shift+P");
    parts.menu(MenuName.VIEW, search);
    parts.toolbarIcon(search);
    parts.menus.newGroup();
    for (Workspace workspace : Workspace.values()) {
      parts.menus.add(MenuName.VIEW, () -> tabs(workbench, parts.centre, workspace));
    }
    parts.menus.newGroup();
    parts
        .bottom
        .titles()
        .forEach((id, title) -> parts.menu(MenuName.VIEW, item(workbench, id, title)));
    parts.menus.newGroup();
    parts.menu(MenuName.VIEW, tick("Navigator", docks.navigatorShown()));
    parts.menu(MenuName.VIEW, tick("Toolchest", docks.rightShown()));
    parts.menu(MenuName.VIEW, tick("Bottom Pane", docks.bottomShown()));
    parts.menu(MenuName.VIEW, tick("Dark Theme", workbench.theme().dark()));
    parts.menu(
        MenuName.VIEW,
        Action.of(
            "Reset Layout",
            () -> {
              parts.bottom.closeAll();
              docks.reset();
            }));
  }

  private static MenuItem tabs(Workbench workbench, WorkspaceTabs centre, Workspace workspace) {
    MenuItem[] tabs =
        centre.pages(workspace).stream()
            .map(page -> item(workbench, page.id(), page.title()))
            .toArray(MenuItem[]::new);
    return tabs.length == 1 ? tabs[0] : new Menu(workspace.title(), null, tabs);
  }

  private static MenuItem item(Workbench workbench, String id, String title) {
    Action show = Action.of(title, () -> workbench.show(id));
    if (NUMBERED_TABS.contains(id)) {
      show.key("Shortcut+" + (NUMBERED_TABS.indexOf(id) + 1));
    }
    MenuItem item = show.menuItem();
    item.setId("show-" + id);
    return item;
  }

  private static CheckMenuItem tick(String label, BooleanProperty state) {
    CheckMenuItem item = new CheckMenuItem(label);
    item.selectedProperty().bindBidirectional(state);
    return item;
  }
}
