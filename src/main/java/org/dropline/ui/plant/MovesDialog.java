package org.dropline.ui.plant;

import java.util.List;
import java.util.Objects;
import javafx.scene.layout.VBox;
import org.dropline.mapping.Mapped;
import org.dropline.mapping.Move;
import org.dropline.project.Project;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Shows every address that an edit would change, and gives the edited project if agreed. */
final class MovesDialog extends ThemedDialog<Project> {
  MovesDialog(Workbench workbench, String verb, String intro, Mapped mapped, List<String> notes) {
    super(workbench, verb);
    TextTable moves =
        new TextTable("Moves", "No address changes.")
            .column("Area", 380)
            .column("From", 110)
            .column("To", 110);
    moves.setPrefSize(640, notes.isEmpty() ? 320 : 230);
    for (Move move : mapped.moves()) {
      moves
          .getItems()
          .add(
              List.of(
                  move.label(),
                  Objects.toString(move.from(), "none"),
                  Objects.toString(move.to(), "none")));
    }
    VBox content = new VBox(10, Widgets.paragraph(intro), moves);
    content.setPrefWidth(660);
    if (!notes.isEmpty()) {
      content.getChildren().add(Widgets.paragraph(String.join("\n", notes), "note"));
    }
    List<String> problems = mapped.problems();
    if (!problems.isEmpty()) {
      String more = problems.size() > 1 ? " " + (problems.size() - 1) + " more have none." : "";
      content.getChildren().add(Widgets.paragraph(problems.get(0) + more, "note", "danger"));
    }
    setContent(content);
    addOkCancel(verb, mapped::project);
    moves.offerCopy(this);
  }
}
