package org.dropline.ui.picture;

import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import org.dropline.ui.widgets.Tips;

/** Styling and tooltips for nodes that are drawn, not controls. */
public final class Pictures {
  private Pictures() {}

  /** Gives a pane its id and the pictures' stylesheet. */
  public static void style(Parent pane, String id) {
    pane.setId(id);
    pane.getStylesheets().add(stylesheet().toExternalForm());
  }

  public static URL stylesheet() {
    return Objects.requireNonNull(Pictures.class.getResource("picture.css"));
  }

  public static <T extends Node> T styled(T node, String... styleClasses) {
    node.getStyleClass().addAll(styleClasses);
    return node;
  }

  public static void state(Node node, String pseudoClass, boolean on) {
    node.pseudoClassStateChanged(PseudoClass.getPseudoClass(pseudoClass), on);
  }

  /** Turns on the pseudo-class named after one constant, and off those of the others. */
  public static void state(Node node, Enum<?> chosen) {
    for (Enum<?> constant : chosen.getDeclaringClass().getEnumConstants()) {
      state(node, constant.name().toLowerCase(Locale.ROOT), constant == chosen);
    }
  }

  /** A tooltip that is made when the pointer first arrives, and reworded on each arrival. */
  public static void tip(Node node, Supplier<String> text) {
    List<Tooltip> made = new ArrayList<>(1);
    node.addEventHandler(
        MouseEvent.MOUSE_ENTERED,
        event -> {
          if (made.isEmpty()) {
            made.add(Tips.of(""));
            Tooltip.install(node, made.get(0));
          }
          made.get(0).setText(text.get());
        });
  }

  /** Scrolls no further than it takes to show a stretch of the content's height. */
  public static void reveal(ScrollPane scroll, double top, double bottom) {
    double height = scroll.getViewportBounds().getHeight();
    double hidden = scroll.getContent().getLayoutBounds().getHeight() - height;
    if (hidden > 0 && height > 0) {
      double offset = Math.min(Math.max(scroll.getVvalue() * hidden, bottom - height), top);
      scroll.setVvalue(Math.max(0, Math.min(1, offset / hidden)));
    }
  }

  /** Grows or shrinks a parent's reusable children to a count. */
  public static <T extends Node> void pool(
      List<T> views, Pane parent, int count, Supplier<T> factory) {
    while (views.size() > count) {
      parent.getChildren().remove(views.remove(views.size() - 1));
    }
    while (views.size() < count) {
      T view = factory.get();
      views.add(view);
      parent.getChildren().add(view);
    }
  }
}
