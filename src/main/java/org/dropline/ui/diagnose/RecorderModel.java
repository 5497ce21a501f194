package org.dropline.ui.diagnose;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.online.diagnose.Network;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.recorder.EventList;
import org.dropline.online.recorder.RecordedEvent;
import org.dropline.online.recorder.Recording;
import org.dropline.support.BadInputException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/**
 * The flight recorder in the window. It goes on while other tabs, or its own captures, are shown.
 */
final class RecorderModel {
  private static final String LIMIT = "recorder.megabytes";

  /** Newest first. */
  final ObservableList<RecordedEvent> events = FXCollections.observableArrayList();

  final BooleanProperty running = new SimpleBooleanProperty();
  final ObjectProperty<@Nullable Path> folder = new SimpleObjectProperty<>();
  final StringProperty notice = new SimpleStringProperty("");
  final ObjectProperty<Integer> megabytes;

  private final Workbench workbench;
  private final FindingsModel findings;
  private final Executor uiThread;
  private @Nullable Job job;

  RecorderModel(Workbench workbench, FindingsModel findings, Executor uiThread) {
    this.workbench = workbench;
    this.findings = findings;
    this.uiThread = uiThread;
    megabytes =
        new SimpleObjectProperty<>(
            (int) Math.max(1, workbench.settings().get(LIMIT, (double) Recording.USUAL_MEGABYTES)));
    megabytes.addListener((property, before, now) -> workbench.settings().put(LIMIT, now));
  }

  void choose() {
    if (running.get()) {
      throw new RefusedException("The flight recorder is running already. Stop it first.");
    }
    workbench.dialogs().chooseFolder("Folder for the Flight Recorder").ifPresent(this::start);
  }

  private void start(Path into) {
    Network network = findings.network();
    Function<Progress, BorrowedPort> opener = findings.opener(network, "Flight recorder");
    int limit = megabytes.get();
    show(into, List.of());
    running.set(true);
    job =
        workbench
            .tasks()
            .run(
                "Flight recorder on " + workbench.chosenLink().label(),
                progress ->
                    Recording.run(
                        () -> opener.apply(progress),
                        network,
                        into,
                        limit,
                        listener(),
                        progress::cancelled),
                frames -> {});
    job.running().addListener((property, before, now) -> running.set(false));
  }

  private Recording.Listener listener() {
    return new Recording.Listener() {
      private final Set<String> told = new HashSet<>();

      @Override
      public void events(List<RecordedEvent> all) {
        uiThread.execute(() -> list(all));
      }

      @Override
      public void notice(String text) {
        if (told.add(text)) {
          uiThread.execute(() -> notice.set(text));
        }
      }
    };
  }

  void stop() {
    if (job != null) {
      job.cancel();
    }
  }

  /** Shows what a recorder has saved before. */
  void openFolder() {
    workbench
        .dialogs()
        .chooseFolder("Open a Flight Recorder's Folder")
        .ifPresent(
            chosen ->
                workbench
                    .tasks()
                    .run("Reading the events", progress -> read(chosen), all -> show(chosen, all)));
  }

  private static List<RecordedEvent> read(Path chosen) {
    if (!Files.exists(chosen.resolve(EventList.JSON))) {
      throw new BadInputException(
          chosen + " has no " + EventList.JSON + ". Choose the folder that the recorder wrote to.");
    }
    return EventList.read(chosen);
  }

  private void show(Path shown, List<RecordedEvent> all) {
    notice.set("");
    folder.set(null);
    folder.set(shown);
    list(all);
  }

  private void list(List<RecordedEvent> all) {
    List<RecordedEvent> newestFirst = new ArrayList<>(all);
    Collections.reverse(newestFirst);
    events.setAll(newestFirst);
  }

  void diagnose(RecordedEvent event) {
    Path from = folder.get();
    if (from == null || event.file().isEmpty()) {
      throw new RefusedException(("This event has no capture. " + event.remark()).strip());
    }
    findings.open(from.resolve(event.file()), "");
  }
}
