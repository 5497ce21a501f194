package org.dropline.ui.files;

import java.nio.file.Path;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.ui.icons.AppIcon;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Glyph;
import org.dropline.ui.workbench.WhileVisible;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignF;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;

/** What a start with no file shows: the ways to begin, and the recent projects. */
final class WelcomePane extends ScrollPane {
  private static final int RECENT_SHOWN = 5;

  WelcomePane(Workbench workbench, Action example, Action create, Action open) {
    setId("welcome");
    setFitToWidth(true);
    setFitToHeight(true);
    ImageView logo = new ImageView(AppIcon.image(128));
    logo.setFitWidth(56);
    logo.setFitHeight(56);
    HBox title =
        new HBox(
            14,
            logo,
            new VBox(
                Widgets.label("Dropline", "title-2"),
                Widgets.label("DeviceNet for Series 90-30 PLCs", "muted")));
    title.setAlignment(Pos.CENTER_LEFT);
    VBox recent = new VBox(2);
    VBox page =
        new VBox(
            8,
            title,
            card(
                example,
                MaterialDesignP.PLAY_CIRCLE_OUTLINE,
                "A filling line that downloads to the built-in soft module. No hardware needed."),
            card(
                create,
                MaterialDesignF.FILE_PLUS_OUTLINE,
                "Choose a CPU and a master, then drag devices from the Toolchest."),
            card(open, MaterialDesignF.FOLDER_OPEN_OUTLINE, "Or drop a .dnet file on this window."),
            recent);
    VBox.setMargin(title, new Insets(0, 0, 12, 0));
    page.setMaxSize(600, USE_PREF_SIZE);
    StackPane centred = new StackPane(page);
    centred.setPadding(new Insets(20));
    setContent(centred);
    WhileVisible.follow(this, () -> listRecent(workbench, recent), workbench.document());
  }

  private static Button card(Action action, Ikon icon, String explanation) {
    Button card = action.button();
    HBox face =
        new HBox(
            12,
            Glyph.of(icon, 24, "accent"),
            new VBox(
                2, Widgets.label(action.label(), "strong"), Widgets.label(explanation, "muted")));
    face.setAlignment(Pos.CENTER_LEFT);
    card.setGraphic(face);
    card.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    card.setMinWidth(0);
    card.setMaxWidth(Double.MAX_VALUE);
    card.getStyleClass().add("welcome-card");
    return card;
  }

  private static void listRecent(Workbench workbench, VBox list) {
    list.getChildren().clear();
    for (String file : workbench.files().recent().stream().limit(RECENT_SHOWN).toList()) {
      if (list.getChildren().isEmpty()) {
        list.getChildren().add(Widgets.label("Recent projects", "strong", "welcome-recent"));
      }
      Hyperlink link = Action.of(file, () -> workbench.files().open(Path.of(file))).link();
      link.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);

      list.getChildren().add(link);
    }
  }
}
