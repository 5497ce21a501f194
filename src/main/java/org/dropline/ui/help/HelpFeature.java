package org.dropline.ui.help;

import java.util.Objects;
import java.util.Optional;
import org.dropline.support.Version;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The Help menu. */
public final class HelpFeature implements Feature {
  private @Nullable HelpWindow viewer;

  @Override
  public void install(Workbench workbench, Contributions window) {
    window.stylesheet(Objects.requireNonNull(HelpFeature.class.getResource("help.css")));
    window.menu(
        MenuName.HELP,
        Action.of("Help for This Page", () -> open(workbench, workbench.manualPage())).key("F1"));
    window.menu(MenuName.HELP, Action.of("Manual", () -> open(workbench, Manual.FIRST_PAGE)));
    window.menu(
        MenuName.HELP,
        Action.of("Keyboard Shortcuts", () -> open(workbench, Manual.FIRST_PAGE + "#keyboard")));
    window.menu(MenuName.HELP, Action.of("About Dropline", () -> about(workbench)));
    window.onClose(() -> Optional.ofNullable(viewer).ifPresent(HelpWindow::close));
  }

  private void open(Workbench workbench, String link) {
    if (viewer != null) {
      viewer.open(link);
      return;
    }
    workbench
        .tasks()
        .run(
            "Opening the manual",
            progress -> Manual.bundled(),
            manual -> {
              if (viewer == null) {
                viewer = new HelpWindow(workbench, manual);
              }
              viewer.open(link);
            });
  }

  private static void about(Workbench workbench) {
    workbench
        .dialogs()
        .inform(
            "Dropline " + Version.text(),
            "A DeviceNet configurator for GE Series 90-30 PLCs. It is not made or endorsed by any"
                + " vendor that it names.\n\nJava "
                + Runtime.version()
                + ", JavaFX "
                + System.getProperty("javafx.version")
                + "\nCatalog, settings and logs: "
                + workbench.folder().root());
  }
}
