package org.dropline.ui.window;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The centre of the window: the tabs of one workspace at a time. A pane is built when it is first
 * shown, and leaves the scene while it is hidden.
 */
final class WorkspaceTabs {
  private static final String FRONT = "layout.centre-front";

  /** One tab. {@code manualPage} is a link into the manual, such as "cable.md#timing". */
  record Page(Workspace workspace, String id, String title, String manualPage, LazyPane pane) {}

  private final TabPane view = new TabPane();
  private final Map<String, Page> pages = new LinkedHashMap<>();
  private final Map<Workspace, Page> lastShown = new EnumMap<>(Workspace.class);
  private final ReadOnlyObjectWrapper<Workspace> workspace =
      new ReadOnlyObjectWrapper<>(Workspace.DESIGN);
  private final ReadOnlyStringWrapper front = new ReadOnlyStringWrapper("");
  private @Nullable Workspace listed;
  private boolean started;
  private boolean listing;
  private boolean small;
  private @Nullable ScrollPane scroller;

  WorkspaceTabs() {
    view.setId("centre");
    view.setAccessibleText("Views");
    view.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    view.setStyle(TabHost.NO_ANIMATION);
    view.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (!listing && now != null) {
                show((Page) now.getUserData());
              }
            });
  }

  TabPane view() {
    return view;
  }

  ReadOnlyObjectProperty<Workspace> workspace() {
    return workspace.getReadOnlyProperty();
  }

  /** The id of the tab in front. */
  ReadOnlyStringProperty front() {
    return front.getReadOnlyProperty();
  }

  void add(Workspace home, String id, String title, String manualPage, Supplier<Node> pane) {
    if (pages.put(id, new Page(home, id, title, manualPage, new LazyPane(pane))) != null) {
      throw new IllegalArgumentException("Two tabs have the id " + id);
    }
  }

  /** The tabs of a workspace, in the order of their adding. */
  List<Page> pages(Workspace home) {
    return pages.values().stream().filter(page -> page.workspace() == home).toList();
  }

  /** Shows the tab that was asked for already, or else the one that was in front last time. */
  void start(UserSettings settings) {
    Page asked = pages.get(front.get());
    for (Workspace each : Workspace.values()) {
      Optional.ofNullable(pages.get(settings.get(key(each), "")))
          .filter(page -> page.workspace() == each)
          .ifPresent(page -> lastShown.put(each, page));
    }
    started = true;
    Optional.ofNullable(asked)
        .or(() -> Optional.ofNullable(pages.get(settings.get(FRONT, ""))).filter(this::resumes))
        .ifPresentOrElse(this::show, () -> show(Workspace.DESIGN));
  }

  /** A project that is opened from its file should not be behind the Welcome page. */
  private boolean resumes(Page page) {
    return page.workspace() != Workspace.WELCOME;
  }

  void remember(UserSettings settings) {
    settings.put(FRONT, front.get());
    lastShown.forEach((home, page) -> settings.put(key(home), page.id()));
  }

  /** False where there is no such tab. */
  boolean show(String id) {
    Page page = pages.get(id);
    if (page != null) {
      show(page);
    }
    return page != null;
  }

  /** Returns to the tab that was last in front there. */
  void show(Workspace home) {
    Optional.ofNullable(lastShown.get(home))
        .or(() -> pages(home).stream().findFirst())
        .ifPresentOrElse(this::show, () -> showNone(home));
  }

  String manualPage() {
    return Optional.ofNullable(pages.get(front.get())).map(Page::manualPage).orElse("window.md");
  }

  private void showNone(Workspace home) {
    list(home);
    front.set("");
    workspace.set(home);
  }

  private void show(Page page) {
    lastShown.put(page.workspace(), page);
    if (started) {
      list(page.workspace());
      for (Tab tab : view.getTabs()) {
        boolean wanted = page.equals(tab.getUserData());
        tab.setContent(wanted ? content(page) : null);
        if (wanted) {
          listing = true;
          view.getSelectionModel().select(tab);
          listing = false;
        }
      }
    }
    front.set(page.id());
    workspace.set(page.workspace());
  }

  /** In a small window, a pane that does not fit scrolls, so that nothing is cut off. */
  void setSmall(boolean now) {
    Page page = pages.get(front.get());
    if (small != now) {
      small = now;
      view.getTabs().forEach(tab -> tab.setContent(null));
      if (page != null) {
        show(page);
      }
    }
  }

  private Node content(Page page) {
    Node pane = page.pane().get();
    if (scroller != null && !(small && pane.equals(scroller.getContent()))) {
      scroller.setContent(null);
      scroller = null;
    }
    if (!small || pane instanceof ScrollPane) {
      return pane;
    }
    if (scroller == null) {
      scroller = new ScrollPane(pane);
      scroller.getStyleClass().add("small-window");
      scroller.setFitToWidth(true);
      scroller.setFitToHeight(true);
    }
    return scroller;
  }

  private void list(Workspace home) {
    if (listed != home) {
      listed = home;
      listing = true;
      view.getTabs().forEach(tab -> tab.setContent(null));
      view.getTabs().setAll(pages(home).stream().map(WorkspaceTabs::tab).toList());
      listing = false;
      Pictures.state(view, "headless", home == Workspace.WELCOME);
    }
  }

  private static Tab tab(Page page) {
    Tab tab = new Tab(page.title());
    tab.setId(page.id() + "-tab");
    tab.setUserData(page);
    return tab;
  }

  private static String key(Workspace home) {
    return "layout.front-" + home.name().toLowerCase(Locale.ROOT);
  }
}
