package org.dropline.ui.report;

import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.control.CheckComboBox;
import org.dropline.check.Checked;
import org.dropline.project.Project;
import org.dropline.report.Chapter;
import org.dropline.report.Report;
import org.dropline.report.document.Paper;
import org.dropline.report.document.PdfPages;
import org.dropline.report.document.Rendered;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** A report or an entry sheet as it will print, kept up to date with the project. */
final class ReportPane extends BorderPane {
  private record Request(Project project, Report report) {}

  private record Layout(PdfPages pages, List<String> warnings) {}

  private final Workbench workbench;
  private final ReportChoices choices;
  private final PagePreview preview;
  private final Label count = Widgets.label("", "muted");
  private final Label warning = Widgets.paragraph("", "note", "warning");

  /** Null while the pages in view are out of date, so that those are never printed. */
  private final ObjectProperty<PdfPages> current = new SimpleObjectProperty<>();

  private @Nullable Request requested;
  private @Nullable Job job;

  ReportPane(Workbench workbench, ReportChoices choices) {
    this.workbench = workbench;
    this.choices = choices;
    preview = new PagePreview(workbench);
    ComboBox<Paper> paper = new ComboBox<>(FXCollections.observableArrayList(Paper.values()));
    paper.setAccessibleText("Paper");
    paper.setMinWidth(USE_PREF_SIZE);
    paper.valueProperty().bindBidirectional(choices.paper);
    HBox bar =
        Widgets.bar(
            paper,
            Action.of("Zoom Out", () -> preview.zoom(-1))
                .icon(Icon.MAGNIFY_MINUS_OUTLINE)
                .iconButton(),
            Action.of("Zoom In", () -> preview.zoom(1))
                .icon(Icon.MAGNIFY_PLUS_OUTLINE)
                .iconButton(),
            count,
            Widgets.spacer(),
            save(Report.Format.PDF),
            save(Report.Format.HTML),
            Action.of("Print…", () -> PrintDialog.open(workbench, current.get()))
                .icon(Icon.PRINTER_OUTLINE)
                .disabledWhen(current.isNull())
                .button());
    if (!choices.entrySheet()) {
      bar.getChildren().add(0, sections());
    }
    Widgets.show(warning, false);
    warning.setMaxWidth(Double.MAX_VALUE);
    setTop(new VBox(bar, warning));
    setCenter(preview);
    // The unit of length may have changed in the Cable tab, so each return looks again.
    WhileVisible.follow(
        this,
        this::refresh,
        workbench.document(),
        workbench.selection(),
        choices.chapters,
        choices.paper,
        sceneProperty());
  }

  private Button save(Report.Format format) {
    return Action.of(
            "Save " + format + "…", () -> new Saving(workbench).report(choices.report(), format))
        .button();
  }

  private Node sections() {
    CheckComboBox<Chapter> list =
        new CheckComboBox<>(FXCollections.observableArrayList(Chapter.values()));
    list.setId("report-sections");
    list.setTitle("Sections");
    list.setShowCheckedCount(true);
    list.setAccessibleText("Sections");
    list.skinProperty()
        .subscribe(
            (before, now) ->
                list.getChildrenUnmodifiable().forEach(box -> box.setAccessibleText("Sections")));
    list.setConverter(Widgets.converter(Chapter::title));
    list.setMinWidth(150);
    list.setPrefWidth(150);
    list.getCheckModel().checkAll();
    ObservableList<Chapter> ticked = list.getCheckModel().getCheckedItems();
    ticked.subscribe(
        () -> {
          choices.chapters.retainAll(ticked);
          choices.chapters.addAll(ticked);
        });
    return list;
  }

  private void refresh() {
    Request request = new Request(workbench.project(), choices.report());
    if (request.equals(requested)) {
      return;
    }
    requested = request;
    current.set(null);
    if (job != null) {
      job.cancel();
    }
    Checked checked = workbench.document().checked();
    job =
        workbench
            .tasks()
            .run(
                "Laying out pages",
                progress -> {
                  Rendered pdf = request.report().render(checked, Report.Format.PDF, progress);
                  return new Layout(new PdfPages(pdf), pdf.warnings());
                },
                layout -> show(request, layout),
                failure -> {
                  if (request.equals(requested) && job != null && !job.running().get()) {
                    requested = null;
                    count.setText(failure.getMessage());
                  }
                });
  }

  private void show(Request request, Layout layout) {
    if (request.equals(requested)) {
      current.set(layout.pages());
      preview.show(layout.pages(), request.report().paper());
      count.setText(Numbers.count(layout.pages().count(), "page"));
      warning.setText(String.join("\n", layout.warnings()));
      Widgets.show(warning, !layout.warnings().isEmpty());
    }
  }
}
