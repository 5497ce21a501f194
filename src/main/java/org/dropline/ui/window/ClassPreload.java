package org.dropline.ui.window;

import java.util.Objects;

/**
 * Loads the JavaFX classes that the first frame needs, so that the JavaFX thread finds them ready.
 * It runs none of their code, which would not be safe beside that thread.
 */
final class ClassPreload {
  /** Below javafx.scene, in the order in which the window needs them. */
  private static final String NAMES =
      """
      Node Parent layout.Region control.Control control.Labeled control.Label control.Button
      text.Text shape.Shape layout.VBox layout.HBox layout.StackPane layout.BorderPane
      control.TabPane control.Tab control.TreeView control.TreeItem control.ScrollPane
      control.SplitPane control.MenuButton control.MenuBar control.Menu control.MenuItem
      Scene CssStyleHelper layout.Background layout.Border
      control.skin.LabeledSkinBase control.skin.ButtonSkin control.skin.MenuBarSkin
      control.skin.MenuButtonSkinBase control.skin.MenuButtonSkin control.ContextMenu
      control.PopupControl control.skin.LabelSkin control.skin.SplitPaneSkin
      control.skin.TreeViewSkin control.skin.VirtualFlow control.ScrollBar
      control.skin.ScrollBarSkin control.skin.TabPaneSkin control.skin.ScrollPaneSkin
      control.TreeCell control.Cell control.skin.TreeCellSkin control.skin.CellSkinBase
      shape.Rectangle shape.SVGPath shape.Polyline shape.Line control.Tooltip
      """;

  private static final String OTHERS =
      """
      javafx.beans.binding.Bindings com.sun.javafx.binding.SelectBinding
      com.sun.javafx.binding.BidirectionalBinding java.time.format.DateTimeFormatterBuilder
      javafx.scene.transform.Transform javafx.scene.transform.Rotate javafx.scene.transform.Scale
      javafx.animation.Animation javafx.animation.Interpolator com.sun.javafx.font.CMap
      com.sun.javafx.scene.control.ListenerHelper com.sun.javafx.scene.control.LabeledText
      com.sun.javafx.scene.control.inputmap.InputMap
      """;

  private ClassPreload() {}

  static void run() throws ClassNotFoundException {
    load("javafx.scene.", NAMES);
    load("", OTHERS);
  }

  private static void load(String prefix, String names) throws ClassNotFoundException {
    ClassLoader loader = ClassPreload.class.getClassLoader();
    for (String name : names.split("\\s+")) {
      for (Class<?> type : Class.forName(prefix + name, false, loader).getNestMembers()) {
        // Asking for its constructors links a class.
        Objects.requireNonNull(type.getConstructors());
      }
    }
  }
}
