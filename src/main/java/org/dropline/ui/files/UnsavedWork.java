package org.dropline.ui.files;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.dropline.ui.document.Document;
import org.dropline.ui.workbench.Workbench;

/** Keeps the document's unsaved edits in {@link Recovery}, and offers back what a crash left. */
final class UnsavedWork {
  private final Workbench workbench;
  private final Recovery recovery;

  UnsavedWork(Workbench workbench) {
    this.workbench = workbench;
    recovery = new Recovery(workbench.folder().recovery(), workbench.log()::error);
    Document document = workbench.document();
    document.onChange(
        () ->
            recovery.keep(
                document.unsaved()
                    ? Optional.of(
                        new Recovery.Work(
                            document.project(),
                            document.file().orElse(null),
                            workbench.files().digest()))
                    : Optional.empty()));
  }

  void close() {
    recovery.close();
  }

  void offerAbandoned() {
    if (Files.isDirectory(workbench.folder().recovery())) {
      workbench
          .tasks()
          .run("Looking for unsaved work", progress -> recovery.abandoned(), this::offer);
    }
  }

  private void offer(List<String> ids) {
    if (!ids.isEmpty()) {
      workbench
          .tasks()
          .run(
              "Recovering unsaved work",
              progress -> recovery.read(ids.get(0)),
              work -> ask(ids, work),
              damaged -> {
                workbench.failures().show("Recovering unsaved work", damaged);
                offer(ids.subList(1, ids.size()));
              });
    }
  }

  private void ask(List<String> ids, Recovery.Work work) {
    String id = ids.get(0);
    String name =
        work.file() == null ? "\"" + work.project().name() + "\"" : work.file().toString();
    String answer =
        workbench
            .dialogs()
            .choose(
                "Restore your unsaved work?",
                "Dropline was stopped before the edits to "
                    + name
                    + " were saved. Restoring them writes no file. Cancel keeps them for the next"
                    + " start.",
                "Restore",
                "Discard")
            .orElse("");
    if (answer.equals("Restore")) {
      workbench.files().leave(() -> restore(id, work));
      return;
    }
    if (!answer.isEmpty()) {
      recovery.discard(id);
    }
    offer(ids.subList(1, ids.size()));
  }

  private void restore(String id, Recovery.Work work) {
    workbench.files().adoptRecovered(work.project(), work.file(), work.digest());
    workbench
        .tasks()
        .run(
            "Restoring unsaved work",
            progress -> {
              recovery.takeOver(id);
              return "Restored the unsaved work. Save it to keep it.";
            },
            workbench.log()::info);
  }
}
