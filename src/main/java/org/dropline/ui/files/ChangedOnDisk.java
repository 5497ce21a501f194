package org.dropline.ui.files;

import java.nio.file.Path;
import javafx.scene.layout.HBox;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** A banner for when the window comes back to the front and its file has been written meanwhile. */
final class ChangedOnDisk extends HBox {
  private final Workbench workbench;
  private String shownFor = "";

  ChangedOnDisk(Workbench workbench) {
    this.workbench = workbench;
    setId("changed-on-disk");
    setVisible(false);
    workbench
        .window()
        .ifPresent(
            window ->
                window.focusedProperty().addListener((property, before, focused) -> look(focused)));
    workbench
        .document()
        .onChange(() -> setVisible(isVisible() && shownFor.equals(workbench.files().digest())));
    workbench.document().onReplaced(() -> setVisible(false));
  }

  void look(boolean focused) {
    if (focused) {
      workbench.files().ifChangedOnDisk(this::show);
    }
  }

  private void show(Path file) {
    shownFor = workbench.files().digest();
    getChildren()
        .setAll(
            Glyph.ofSeverity(false),
            Widgets.label(file.getFileName() + " has been changed on disk since it was opened."),
            Widgets.spacer(),
            Action.of("Reload", () -> workbench.files().open(file)).button(),
            Action.of("Dismiss", () -> setVisible(false)).button());
    setVisible(true);
  }
}
