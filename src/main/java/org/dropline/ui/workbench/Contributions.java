package org.dropline.ui.workbench;

import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.MenuItem;
import org.dropline.project.NodeRef;
import org.dropline.ui.widgets.Action;

/** The places in the window where a {@link Feature} can put things. */
public interface Contributions {
  /** The menus, in order. Each feature's items form one group. */
  enum MenuName {
    FILE,
    EDIT,
    VIEW,
    NETWORK,
    ONLINE,
    DIAGNOSE,
    TOOLS,
    HELP
  }

  /**
   * A tab of a workspace, after those that were added before it. {@link Workbench#show} takes its
   * id. F1 opens {@code manualPage}, such as "cable.md" or "cable.md#timing".
   */
  void tab(Workspace workspace, String id, String title, String manualPage, Supplier<Node> pane);

  /** A tab beside Problems and Log, in Design. It opens when it is shown, and can be closed. */
  void bottomTab(String id, String title, Supplier<Node> pane);

  /** The right-hand pane of Design, header included. Its id is "toolchest". */
  void toolchest(Supplier<Node> pane);

  void menu(MenuName menu, Action action);

  /** For a submenu or an item with a tick. */
  void menu(MenuName menu, MenuItem item);

  /** An item of File > Import. Its label names what is imported, such as "Scan List…". */
  void importItem(Action action);

  /** A toolbar button with icon and label. There is room for about six in all. */
  void toolbar(Action action);

  /** A toolbar button with the icon alone, for what everyone knows by sight. */
  void toolbarIcon(Action action);

  /** Asked each time that a node's context menu opens. */
  void nodeActions(Function<NodeRef, List<Action>> actions);

  /** Takes the accepted files of those dropped on the window. The first feature to accept wins. */
  void fileDrop(Predicate<Path> accepts, Consumer<List<Path>> open);

  /** A strip across the window, under the toolbar, that takes room only while it is visible. */
  void banner(Node banner);

  /** A small item on the right of the status bar. */
  void status(Node item);

  /** Runs on the JavaFX thread as the window closes, before background jobs are cancelled. */
  void onClose(Runnable release);

  /** Applies to the window and its dialogs. Use AtlantaFX's -color-* names, for both themes. */
  void stylesheet(URL sheet);
}
