package org.dropline.ui.widgets;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** The small pieces that make all panes look alike. */
public final class Widgets {
  private Widgets() {}

  /** A label that shows its text as typed, underscores included. */
  public static Label label(String text, String... styleClasses) {
    Label label = new Label(text);
    label.setMnemonicParsing(false);
    label.getStyleClass().addAll(styleClasses);
    return label;
  }

  /** A label that wraps and is never cut short. */
  public static Label paragraph(String text, String... styleClasses) {
    Label label = label(text, styleClasses);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  /** Takes up the free width of an HBox or a ToolBar. */
  public static Region spacer() {
    Region spacer = new Region();
    HBox.setHgrow(spacer, Priority.ALWAYS);
    return spacer;
  }

  /** The strip of controls at the top of a pane. */
  public static HBox bar(Node... controls) {
    HBox bar = new HBox(controls);
    bar.getStyleClass().add("pane-bar");
    return bar;
  }

  /** A drop-down that shows each choice by its label. */
  public static <T> ComboBox<T> chooser(String name, List<T> choices, Function<T, String> label) {
    ComboBox<T> box = new ComboBox<>(FXCollections.observableArrayList(choices));
    box.setAccessibleText(name);
    box.setConverter(converter(label));
    return box;
  }

  /** Shows each choice of a list that takes no typed text by its label. */
  public static <T> StringConverter<T> converter(Function<T, String> label) {
    return new StringConverter<>() {
      @Override
      public String toString(@Nullable T choice) {
        return choice == null ? "" : label.apply(choice);
      }

      @Override
      public @Nullable T fromString(String text) {
        return null;
      }
    };
  }

  /** Lets a list take typed text, which after Tab replaces the old text and does not join it. */
  public static void editable(ComboBox<String> box) {
    box.setEditable(true);
    AtomicBoolean entered = new AtomicBoolean();
    Runnable select =
        () -> {
          if (entered.getAndSet(false)) {
            box.getEditor().selectAll();
          }
        };
    // The editor clears its selection as it takes the focus. So select later, but before any key.
    box.addEventFilter(KeyEvent.KEY_PRESSED, event -> select.run());
    box.focusedProperty()
        .addListener(
            (property, before, focused) -> {
              entered.set(focused);
              Platform.runLater(select);
            });
  }

  /** Advice at the right end of a bar. It takes only the room that the controls leave. */
  public static Label aside(String text) {
    Label label = label(text, "muted");
    label.setMinWidth(0);
    label.setPrefWidth(0);
    label.setMaxWidth(Double.MAX_VALUE);
    label.setAlignment(Pos.CENTER_RIGHT);
    HBox.setHgrow(label, Priority.ALWAYS);
    return label;
  }

  /** The title strip of a side pane, with its buttons on the right. */
  public static HBox header(String title, Node... buttons) {
    Label name = label(title, "pane-title");
    name.setMinWidth(Region.USE_PREF_SIZE);
    HBox header = new HBox(name, spacer());
    header.getChildren().addAll(buttons);
    header.getStyleClass().add("pane-header");
    return header;
  }

  /** What an empty pane shows: why it is empty, and what to do next. */
  public static VBox empty(Icon icon, String title, String advice, Action... next) {
    VBox box =
        new VBox(
            Glyph.of(icon, 32), label(title, "empty-title"), paragraph(advice, "empty-advice"));
    if (next.length > 0) {
      HBox buttons = new HBox(8);
      buttons.setAlignment(Pos.CENTER);
      for (Action action : next) {
        buttons.getChildren().add(action.button());
      }
      box.getChildren().add(buttons);
    }
    box.getStyleClass().add("empty-pane");
    return box;
  }

  /** Shows a node, or hides it and gives up its room. */
  public static void show(Node node, boolean shown) {
    node.setVisible(shown);
    node.setManaged(shown);
  }

  /**
   * Whether the focus is in a node. Node.isFocusWithin stays true once a focused child has left.
   */
  public static boolean hasFocus(Node node) {
    Scene scene = node.getScene();
    return scene != null
        && Stream.iterate(scene.getFocusOwner(), Objects::nonNull, Node::getParent)
            .anyMatch(node::equals);
  }

  /** Makes a list of children as wanted. Those that stay keep their styles and the focus. */
  public static <T> void arrange(List<T> present, List<T> wanted) {
    present.retainAll(wanted);
    for (int at = 0; at < wanted.size(); at++) {
      T child = wanted.get(at);
      if (at == present.size() || !present.get(at).equals(child)) {
        present.remove(child);
        present.add(at, child);
      }
    }
  }

  public static void copyText(String text) {
    ClipboardContent content = new ClipboardContent();
    content.putString(text);
    Clipboard.getSystemClipboard().setContent(content);
  }
}
