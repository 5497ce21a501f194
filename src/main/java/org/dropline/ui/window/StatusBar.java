package org.dropline.ui.window;

import java.util.List;
import javafx.animation.PauseTransition;
import javafx.collections.ListChangeListener;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Log;
import org.dropline.ui.workbench.Workbench;

/** The newest line of the log, each running job with its Cancel, and the features' items. */
final class StatusBar extends HBox {
  private final HBox jobs = new HBox(12);

  StatusBar(Workbench workbench) {
    getStyleClass().add("status-bar");
    Label latest = Widgets.label("", "muted");
    latest.setId("status");
    latest.setMinWidth(0);
    workbench
        .log()
        .entries()
        .addListener(
            (ListChangeListener<Log.Entry>)
                change -> {
                  List<? extends Log.Entry> all = change.getList();
                  latest.setText(
                      all.isEmpty() ? "" : all.get(all.size() - 1).text().replace('\n', ' '));
                });
    // The last message was about the project before.
    workbench.document().onReplaced(() -> latest.setText(""));
    // Most jobs end at once, and would only flicker.
    PauseTransition patience = new PauseTransition(Duration.millis(200));
    patience.setOnFinished(event -> showJobs(workbench));
    workbench
        .tasks()
        .jobs()
        .subscribe(
            () -> {
              if (jobs.getChildren().isEmpty()) {
                patience.play();
              } else {
                showJobs(workbench);
              }
            });
    jobs.setMinWidth(USE_PREF_SIZE);
    getChildren().addAll(latest, Widgets.spacer(), jobs);
  }

  private void showJobs(Workbench workbench) {
    jobs.getChildren().setAll(workbench.tasks().jobs().stream().map(StatusBar::jobView).toList());
  }

  private static Node jobView(Job job) {
    Label text = Widgets.label("");
    text.setMaxWidth(360);
    text.textProperty()
        .bind(job.step().map(step -> step.isEmpty() ? job.title() : job.title() + ": " + step));
    ProgressBar bar = new ProgressBar();
    bar.getStyleClass().add("small");
    bar.progressProperty().bind(job.fraction());
    bar.setAccessibleText(job.title());
    Button cancel = Action.of("Cancel " + job.title(), job::cancel).icon(Icon.CLOSE).iconButton();
    HBox view = new HBox(6, text, bar, cancel);
    view.setAlignment(Pos.CENTER_LEFT);
    return view;
  }
}
