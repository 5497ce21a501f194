package org.dropline.ui.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;

/** A menu item, for running it from outside its menu. {@code place} is such as "File > Import". */
public record MenuCommand(String place, MenuItem item) {
  /** The commands among these items, and in their submenus. */
  public static List<MenuCommand> in(String place, List<? extends MenuItem> items) {
    List<MenuCommand> commands = new ArrayList<>();
    for (MenuItem item : items) {
      if (item instanceof Menu menu) {
        String name = menu.getText().replace("_", "");
        commands.addAll(in(place.isEmpty() ? name : place + " > " + name, menu.getItems()));
      } else if (!Objects.toString(item.getText(), "").isEmpty()) {
        commands.add(new MenuCommand(place, item));
      }
    }
    return commands;
  }

  public String label() {
    return item.getText();
  }

  public boolean enabled() {
    return !item.isDisable();
  }

  /** Its shortcut as the menu shows it, or empty. */
  public String keys() {
    KeyCombination keys = item.getAccelerator();
    return keys == null ? "" : keys.getDisplayText();
  }

  /** Whether its label or its place has every one of the words. */
  public boolean matches(String query) {
    String text = (label() + " " + place).toLowerCase(Locale.ROOT);
    return Stream.of(query.toLowerCase(Locale.ROOT).strip().split("\\s+")).allMatch(text::contains);
  }

  /** Does what a click on the item does. */
  public void run() {
    if (enabled()) {
      if (item instanceof CheckMenuItem tick) {
        tick.setSelected(!tick.isSelected());
      }
      item.fire();
    }
  }
}
