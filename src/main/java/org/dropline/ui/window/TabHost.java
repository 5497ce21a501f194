package org.dropline.ui.window;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.dropline.ui.workbench.UserSettings;
import org.jspecify.annotations.Nullable;

/** A row of tabs whose panes are built when first shown and leave the scene while hidden. */
final class TabHost {
  static final String NO_ANIMATION = "-fx-open-tab-animation: none; -fx-close-tab-animation: none;";

  private final TabPane view = new TabPane();
  private final Map<String, Page> pages = new LinkedHashMap<>();
  private @Nullable Tab previous;

  private record Page(Tab tab, LazyPane pane) {}

  TabHost(String id, String name) {
    view.setId(id);
    view.setAccessibleText(name);
    view.setTabClosingPolicy(TabPane.TabClosingPolicy.SELECTED_TAB);
    view.setStyle(NO_ANIMATION);
  }

  TabPane view() {
    return view;
  }

  /** A closable tab stays out of the row until it is shown. */
  Tab add(String id, String title, boolean closable, Supplier<Node> factory) {
    Tab tab = new Tab(title);
    tab.setId(id + "-tab");
    tab.setUserData(id);
    tab.setClosable(closable);
    tab.setOnCloseRequest(event -> leave(tab));
    pages.put(id, new Page(tab, new LazyPane(factory)));
    if (!closable) {
      view.getTabs().add(tab);
    }
    return tab;
  }

  /** Opens the tabs that were open last time, and builds the one in front. */
  void start(UserSettings settings) {
    for (String id : settings.get(key("open"), "").split(",")) {
      open(id);
    }
    show(settings.get(key("front"), ""));
    view.getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> bringForward(before, now));
    bringForward(null, view.getSelectionModel().getSelectedItem());
  }

  void remember(UserSettings settings) {
    settings.put(
        key("open"), view.getTabs().stream().map(TabHost::idOf).collect(Collectors.joining(",")));
    Tab front = view.getSelectionModel().getSelectedItem();
    settings.put(key("front"), front == null ? "" : idOf(front));
  }

  /** False where this row has no such tab. */
  boolean show(String id) {
    Optional<Tab> tab = open(id);
    tab.ifPresent(view.getSelectionModel()::select);
    return tab.isPresent();
  }

  /** Tab titles by id, in the order of their adding. */
  Map<String, String> titles() {
    Map<String, String> titles = new LinkedHashMap<>();
    pages.forEach((id, page) -> titles.put(id, page.tab.getText()));
    return titles;
  }

  /** A tab that closes gives way to the one that was in front before it, not to its neighbour. */
  private void leave(Tab tab) {
    if (tab.isSelected()) {
      view.getSelectionModel().select(Math.max(0, view.getTabs().indexOf(previous)));
    }
  }

  void closeAll() {
    view.getSelectionModel().selectFirst();
    view.getTabs().removeIf(Tab::isClosable);
  }

  private Optional<Tab> open(String id) {
    Optional<Tab> tab = Optional.ofNullable(pages.get(id)).map(page -> page.tab);
    tab.filter(found -> !view.getTabs().contains(found)).ifPresent(view.getTabs()::add);
    return tab;
  }

  private void bringForward(@Nullable Tab before, @Nullable Tab now) {
    if (before != null) {
      before.setContent(null);
      previous = before;
    }
    if (now != null) {
      now.setContent(Objects.requireNonNull(pages.get(idOf(now))).pane().get());
    }
  }

  private String key(String name) {
    return "layout." + view.getId() + "-" + name;
  }

  private static String idOf(Tab tab) {
    return (String) tab.getUserData();
  }
}
