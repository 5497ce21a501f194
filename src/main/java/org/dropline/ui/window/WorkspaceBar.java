package org.dropline.ui.window;

import java.util.Locale;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.layout.VBox;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.workbench.Workspace;

/** The column of workspaces at the left edge. In a narrow window it shows the icons alone. */
final class WorkspaceBar extends VBox {
  WorkspaceBar(
      ObservableValue<Workspace> current,
      ObservableValue<Boolean> narrow,
      Consumer<Workspace> show) {
    getStyleClass().add("workspace-bar");
    setMinSize(USE_PREF_SIZE, 0);
    narrow.subscribe(icons -> Pictures.state(this, "narrow", icons));
    for (Workspace workspace : Workspace.values()) {
      Button button = new Button(workspace.title(), Glyph.of(icon(workspace), 20));
      button.setId("workspace-" + workspace.name().toLowerCase(Locale.ROOT));
      button.getStyleClass().setAll("workspace");
      button.setMaxWidth(Double.MAX_VALUE);
      button.setFocusTraversable(false);
      button.setOnAction(event -> show.accept(workspace));
      button
          .contentDisplayProperty()
          .bind(narrow.map(icons -> icons ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.TOP));
      Tips.install(
          button,
          () ->
              workspace.title()
                  + ": "
                  + workspace.purpose()
                  + " (Alt+"
                  + workspace.ordinal()
                  + ")");
      current.subscribe(now -> Pictures.state(button, "selected", now == workspace));
      getChildren().add(button);
    }
  }

  private static Icon icon(Workspace workspace) {
    return switch (workspace) {
      case WELCOME -> Icon.FLAG_OUTLINE;
      case DESIGN -> Icon.PENCIL_RULER;
      case COMMISSION -> Icon.LAN_CHECK;
      case DIAGNOSE -> Icon.PULSE;
      case DOCUMENTS -> Icon.FILE_DOCUMENT_OUTLINE;
    };
  }
}
