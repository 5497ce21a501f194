package org.dropline.ui.workbench;

import com.sun.javafx.css.StyleManager;
import java.net.URL;
import java.util.List;
import java.util.Objects;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Scene;

/** Light and dark: AtlantaFX's Primer themes, made denser by workbench.css. */
public final class Theme {
  private static final String KEY = "window.dark";

  private final BooleanProperty dark = new SimpleBooleanProperty();
  private final ObservableList<String> sheets = FXCollections.observableArrayList();

  Theme(UserSettings settings) {
    dark.set(settings.get(KEY, false));
    dark.addListener((property, before, now) -> settings.put(KEY, now));
    add(Objects.requireNonNull(Theme.class.getResource("workbench.css")));
  }

  /** A pane that draws on a Canvas listens to this; others follow the stylesheet. */
  public BooleanProperty dark() {
    return dark;
  }

  public void add(URL sheet) {
    sheets.add(sheet.toExternalForm());
  }

  /** Gives a scene the stylesheets of the window and of every feature. */
  public void style(Scene scene) {
    scene.getStylesheets().setAll(sheets);
  }

  /** Makes this the theme of the whole application, now and whenever it changes. */
  public void activate() {
    dark.addListener((property, before, now) -> apply());
    apply();
  }

  private void apply() {
    Application.setUserAgentStylesheet(primer(dark.get()));
  }

  /** Written by {@link ThemeBuild}. */
  static String primer(boolean dark) {
    return "/org/dropline/ui/workbench/primer-" + (dark ? "dark" : "light") + ".bss";
  }

  /**
   * Loads the theme while JavaFX starts. No other thread may build or style nodes until this ends:
   * JavaFX's tables of style classes have no lock.
   */
  public static void preload(UserSettings settings) {
    // Application's own method would wait for the JavaFX thread. Later it finds the theme loaded.
    StyleManager.getInstance().setUserAgentStylesheets(List.of(primer(settings.get(KEY, false))));
  }
}
