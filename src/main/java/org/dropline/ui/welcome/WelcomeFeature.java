package org.dropline.ui.welcome;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.Menu;
import javafx.scene.layout.StackPane;
import org.dropline.online.locate.Locations;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** The Welcome page, and its guides in the Help menu. */
public final class WelcomeFeature implements Feature {
  private final StackPane banner = new StackPane();

  private final Supplier<Optional<Locations>> located;

  /** {@code located} gives the newest result of Locate for the open project. */
  public WelcomeFeature(Supplier<Optional<Locations>> located) {
    this.located = located;
  }

  @Override
  public void install(Workbench workbench, Contributions window) {
    BringIn bringIn = new BringIn(workbench, located);
    List<Guide> guides = new Guides(workbench, bringIn).all();
    window.menu(Contributions.MenuName.TOOLS, bringIn.match());
    window.tab(
        Workspace.WELCOME,
        "welcome",
        "Welcome",
        "window.md",
        () -> new WelcomePane(workbench, guides, guide -> begin(workbench, guide)));
    Menu menu = new Menu("Guides");
    for (Guide guide : guides) {
      menu.getItems().add(Action.of(guide.title(), () -> begin(workbench, guide)).menuItem());
    }
    window.menu(Contributions.MenuName.HELP, menu);
    banner.setVisible(false);
    window.banner(banner);
    workbench
        .document()
        .onChange(
            () -> {
              if (workbench.workspace() == Workspace.WELCOME) {
                workbench.show(Workspace.DESIGN);
              }
            });
  }

  private void begin(Workbench workbench, Guide guide) {
    banner.getChildren().setAll(new GuideBar(workbench, guide, this::end));
    banner.setVisible(true);
  }

  private void end() {
    banner.getChildren().clear();
    banner.setVisible(false);
  }
}
