package org.dropline.ui.welcome;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.ui.icons.AppIcon;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.MenuCommand;
import org.dropline.ui.workbench.Workbench;

/** What a start with no file shows: the tasks, the ways to open a project, and the recent ones. */
final class WelcomePane extends ScrollPane {
  private static final int RECENT_SHOWN = 6;
  private static final List<String> OPENINGS =
      List.of("New Project…", "Open…", "Open the Example", "Try a Fault…");

  private final Workbench workbench;
  private final VBox recent = new VBox(2);

  WelcomePane(Workbench workbench, List<Guide> guides, Consumer<Guide> begin) {
    this.workbench = workbench;
    setId("welcome");
    setFitToWidth(true);
    setFitToHeight(true);
    VBox tasks = new VBox(8, Widgets.label("What do you want to do?", "welcome-heading"));
    guides.forEach(guide -> tasks.getChildren().add(card(guide, begin)));
    tasks.setPrefWidth(560);
    VBox projects = new VBox(6, Widgets.label("Projects", "welcome-heading"));
    for (MenuCommand command : workbench.commands()) {
      if (OPENINGS.contains(command.label())) {
        projects.getChildren().add(Action.of(command.label(), command::run).link());
      }
    }
    projects
        .getChildren()
        .addAll(
            Widgets.paragraph(
                "The example is a filling line with simulated devices. It needs no hardware.",
                "muted"),
            recent);
    projects.setPrefWidth(280);
    FlowPane both = new FlowPane(32, 16, tasks, projects);
    both.setRowValignment(VPos.TOP);
    VBox page = new VBox(20, title(), both);
    page.setMaxSize(880, USE_PREF_SIZE);
    StackPane centred = new StackPane(page);
    centred.setPadding(new Insets(16));
    setContent(centred);
    WhileVisible.follow(this, this::listRecent, workbench.document());
  }

  private static Node title() {
    ImageView logo = new ImageView(AppIcon.image(128));
    logo.setFitWidth(48);
    logo.setFitHeight(48);
    HBox title =
        new HBox(
            14,
            logo,
            new VBox(
                Widgets.label("Dropline", "title-2"),
                Widgets.label("DeviceNet for Series 90-30 PLCs", "muted")));
    title.setAlignment(Pos.CENTER_LEFT);
    return title;
  }

  private static Button card(Guide guide, Consumer<Guide> begin) {
    Button card = Action.of(guide.title(), () -> begin.accept(guide)).tip(guide.purpose()).button();
    HBox face =
        new HBox(
            12,
            Glyph.of(guide.icon(), 24, "accent"),
            new VBox(
                2,
                Widgets.label(guide.title(), "strong"),
                Widgets.label(guide.purpose(), "muted")));
    face.setAlignment(Pos.CENTER_LEFT);
    card.setGraphic(face);
    card.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    card.setMinWidth(0);
    card.setMaxWidth(Double.MAX_VALUE);
    card.getStyleClass().add("welcome-card");
    return card;
  }

  private void listRecent() {
    recent.getChildren().clear();
    for (String file : workbench.files().recent().stream().limit(RECENT_SHOWN).toList()) {
      if (recent.getChildren().isEmpty()) {
        recent.getChildren().add(Widgets.label("Recent", "welcome-heading", "welcome-recent"));
      }
      Hyperlink link = Action.of(file, () -> workbench.files().open(Path.of(file))).link();
      link.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
      Tips.install(link, () -> file);
      recent.getChildren().add(link);
    }
  }
}
