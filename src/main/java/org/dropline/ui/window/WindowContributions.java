package org.dropline.ui.window;

import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.Pane;
import org.dropline.project.NodeRef;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Collects what the features contribute, for {@link MainWindow} to lay out. */
final class WindowContributions implements Contributions {
  private record FileDrop(Predicate<Path> accepts, Consumer<List<Path>> open) {}

  final Menus menus = new Menus();
  final Menu imports = new Menu("Import");
  final WorkspaceTabs centre = new WorkspaceTabs();
  final TabHost bottom = new TabHost("bottom", "Problems and log");
  final List<Action> toolbar = new ArrayList<>();
  final List<Action> toolbarIcons = new ArrayList<>();
  final List<Node> banners = new ArrayList<>();
  final List<Node> statusItems = new ArrayList<>();

  final List<Runnable> closers = new ArrayList<>();
  Supplier<Node> toolchest = Pane::new;

  private final List<FileDrop> fileDrops = new ArrayList<>();
  private final Workbench workbench;

  WindowContributions(Workbench workbench) {
    this.workbench = workbench;
  }

  @Override
  public void tab(
      Workspace workspace, String id, String title, String manualPage, Supplier<Node> pane) {
    centre.add(workspace, id, title, manualPage, pane);
  }

  @Override
  public void bottomTab(String id, String title, Supplier<Node> pane) {
    bottom.add(id, title, true, pane);
  }

  @Override
  public void importItem(Action action) {
    imports.getItems().add(action.menuItem());
  }

  @Override
  public void toolchest(Supplier<Node> pane) {
    toolchest = pane;
  }

  @Override
  public void menu(MenuName menu, Action action) {
    menus.add(menu, action::menuItem);
  }

  @Override
  public void menu(MenuName menu, MenuItem item) {
    menus.add(menu, () -> item);
  }

  @Override
  public void toolbar(Action action) {
    toolbar.add(action);
  }

  @Override
  public void toolbarIcon(Action action) {
    toolbarIcons.add(action);
  }

  @Override
  public void nodeActions(Function<NodeRef, List<Action>> actions) {
    workbench.nodeMenu().addGroup(actions);
  }

  @Override
  public void fileDrop(Predicate<Path> accepts, Consumer<List<Path>> open) {
    fileDrops.add(new FileDrop(accepts, open));
  }

  @Override
  public void banner(Node banner) {
    banner.managedProperty().bind(banner.visibleProperty());
    banners.add(banner);
  }

  @Override
  public void status(Node item) {
    statusItems.add(item);
  }

  @Override
  public void onClose(Runnable release) {
    closers.add(release);
  }

  @Override
  public void stylesheet(URL sheet) {
    workbench.theme().add(sheet);
  }

  /** Hands each file that was dropped on the window to the first feature that accepts it. */
  void openDropped(List<Path> files) {
    List<Path> left = new ArrayList<>(files);
    for (FileDrop drop : fileDrops) {
      List<Path> taken = left.stream().filter(drop.accepts()).toList();
      left.removeAll(taken);
      if (!taken.isEmpty()) {
        drop.open().accept(taken);
      }
    }
    if (!left.isEmpty()) {
      workbench
          .dialogs()
          .inform(
              "Dropline does not open " + left.get(0).getFileName(),
              "Drop a project (.dnet), a list (.xlsx or .csv), a capture, EDS files, or a folder or"
                  + " zip file with EDS files.");
    }
  }
}
