package org.dropline.ui.window;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.Region;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.MenuCommand;

/** The menu bar. Each feature's items in a menu form one group. */
final class Menus {
  private final Map<MenuName, Menu> menus = new EnumMap<>(MenuName.class);
  private final Set<MenuName> groupBegun = EnumSet.noneOf(MenuName.class);
  private final Set<MenuName> used = EnumSet.noneOf(MenuName.class);
  private final List<Runnable> waiting = new ArrayList<>();
  private final MenuBar bar = new MenuBar();

  Menus() {
    for (MenuName name : MenuName.values()) {
      String word = name.name();
      Menu menu = new Menu("_" + word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT));
      menu.setId(word.toLowerCase(Locale.ROOT) + "-menu");
      menus.put(name, menu);
    }
    bar.setMinWidth(Region.USE_PREF_SIZE);
    bar.setAccessibleText("Menus");
  }

  /** The next item of each menu follows a separator. */
  void newGroup() {
    groupBegun.clear();
  }

  /** The item is made by {@link #fill}, since the first frame shows only the menus' names. */
  void add(MenuName name, Supplier<MenuItem> item) {
    List<MenuItem> items = Objects.requireNonNull(menus.get(name)).getItems();
    boolean separated = groupBegun.add(name) && used.contains(name);
    used.add(name);
    waiting.add(
        () -> {
          if (separated) {
            items.add(new SeparatorMenuItem());
          }
          items.add(item.get());
        });
  }

  void fill() {
    waiting.forEach(Runnable::run);
    waiting.clear();
  }

  /** The bar, once every item has been added. */
  MenuBar finish() {
    bar.getMenus().setAll(used.stream().map(menus::get).toList());
    return bar;
  }

  List<MenuCommand> commands() {
    fill();
    return MenuCommand.in("", List.copyOf(menus.values()));
  }
}
