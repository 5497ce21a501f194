package org.dropline.ui.widgets;

import java.util.function.Supplier;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** Something the user can do, declared once for menus, the toolbar and buttons. */
public final class Action {
  private final String label;
  private final Runnable work;
  private @Nullable Icon icon;
  private @Nullable KeyCombination key;
  private @Nullable ObservableValue<Boolean> disabled;
  private Supplier<String> tip = this::plainLabel;

  private Action(String label, Runnable work) {
    this.label = label;
    this.work = work;
  }

  /** A DroplineException that the work throws is shown to the user by the window. */
  public static Action of(String label, Runnable work) {
    return new Action(label, work);
  }

  public Action icon(Icon value) {
    icon = value;
    return this;
  }

  /** Such as "Shortcut+Shift+S" or "F5". */
  public Action key(String combination) {
    key = KeyCombination.keyCombination(combination);
    return this;
  }

  public Action tip(String text) {
    return tip(() -> text);
  }

  public Action tip(Supplier<String> text) {
    tip = text;
    return this;
  }

  public Action disabledWhen(ObservableValue<Boolean> condition) {
    disabled = condition;
    return this;
  }

  public Action disabledIf(boolean condition) {
    return disabledWhen(new SimpleBooleanProperty(condition));
  }

  public String label() {
    return label;
  }

  public boolean enabled() {
    return disabled == null || !disabled.getValue();
  }

  public void run() {
    if (enabled()) {
      work.run();
    }
  }

  public MenuItem menuItem() {
    MenuItem item = new MenuItem(label);
    item.setMnemonicParsing(false);
    item.setAccelerator(key);
    item.setOnAction(event -> run());
    if (icon != null) {
      item.setGraphic(Glyph.of(icon));
    }
    if (disabled != null) {
      item.disableProperty().bind(disabled);
    }
    return item;
  }

  /** A button with the icon and the label. */
  public Button button() {
    Button button = new Button(label);
    button.setMnemonicParsing(false);
    button.setAccessibleText(plainLabel());
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.setOnAction(event -> run());
    if (icon != null) {
      button.setGraphic(Glyph.of(icon));
    }
    if (disabled != null) {
      button.disableProperty().bind(disabled);
    }
    Tips.install(button, () -> tipWithKey().equals(button.getText()) ? "" : tipWithKey());
    return button;
  }

  /** A flat button with the icon alone; the label is its tooltip. */
  public Button iconButton() {
    Button button = button();
    button.setText(icon == null ? plainLabel() : "");
    button.getStyleClass().addAll("flat", "tool");

    return button;
  }

  public Hyperlink link() {
    Hyperlink link = new Hyperlink(label);
    link.setMnemonicParsing(false);
    link.setOnAction(event -> run());
    return link;
  }

  /** The label without the dots that promise a dialog. */
  public String plainLabel() {
    return label.replace("…", "");
  }

  private String tipWithKey() {
    return tip.get() + (key == null ? "" : " (" + key.getDisplayText() + ")");
  }
}
