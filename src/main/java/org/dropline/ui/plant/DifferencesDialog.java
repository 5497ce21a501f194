package org.dropline.ui.plant;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.dropline.check.Differences;
import org.dropline.project.Project;
import org.dropline.project.diff.Difference;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** What differs between a project or INIT file and the open project. */
final class DifferencesDialog extends ThemedDialog<Void> {
  private DifferencesDialog(Workbench workbench, Path file, List<Difference> differences) {
    super(workbench, "Compare with " + file.getFileName());
    TextTable table = table("In the file", "In the open project", "No differences.");
    table.setPrefSize(860, differences.isEmpty() ? 120 : 400);
    fill(table, differences);
    Label intro =
        Widgets.paragraph(
            Numbers.count(differences.size(), "difference")
                + " between "
                + file.getFileName()
                + " and the open project. With an INIT file, only the values in that file are"
                + " compared.");
    VBox content = new VBox(10, intro, table);
    content.setPrefWidth(880);
    setContent(content);
    addButton("Close", ButtonBar.ButtonData.CANCEL_CLOSE);
    table.offerCopy(this);
  }

  static void open(Workbench workbench) {
    Project project = workbench.project();
    workbench
        .dialogs()
        .openFile(
            "Compare with File", new Dialogs.FileKind("Projects and INIT files", "dnet", "init"))
        .ifPresent(
            file ->
                workbench
                    .tasks()
                    .run(
                        "Compare",
                        progress -> Differences.since(file, project),
                        found -> new DifferencesDialog(workbench, file, found).show()));
  }

  static TextTable table(String before, String after, String whenEmpty) {
    return new TextTable("Differences", whenEmpty)
        .column("Where", 190)
        .column("What", 190)
        .column(before, 240)
        .column(after, 240);
  }

  static void fill(TextTable table, List<Difference> differences) {
    table
        .getItems()
        .setAll(
            differences.stream()
                .map(
                    each ->
                        List.of(
                            each.subject(),
                            each.what(),
                            Objects.toString(each.before(), "(absent)"),
                            Objects.toString(each.after(), "(absent)")))
                .toList());
  }
}
