package org.dropline.ui.online;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.rescue.LearnedEdsFile;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.Workbench;

/** Gets an EDS file from a live device, and lets the user keep it. */
final class LearnTask {
  private static final String TITLE = "Learn an EDS File";
  private static final String ADD = "Add to Catalog";
  private static final String SAVE = "Save as File…";

  private final Workbench workbench;
  private final OnlineLink link;
  private final LiveModel live;

  LearnTask(Workbench workbench, OnlineLink link, LiveModel live) {
    this.workbench = workbench;
    this.link = link;
    this.live = live;
  }

  void askForNode() {
    int chosen = live.chosenMac().get();
    workbench
        .dialogs()
        .askText(TITLE, "MAC ID of the device", chosen < 0 ? "" : String.valueOf(chosen))
        .ifPresent(typed -> learn(Identifiers.requireMac(Numbers.parseInt(typed))));
  }

  void learn(int mac) {
    link.run("Learn an EDS file", session -> LearnedEdsFile.read(session, mac, true), this::offer);
  }

  private void offer(LearnedEdsFile learned) {
    String summary = workbench.chosenLink().mark(learned.summary());
    offer(learned, (summary + "\n\n" + String.join("\n", learned.notes())).strip());
  }

  /** Reading a device can take minutes, so a file that was not kept is offered again. */
  private void offer(LearnedEdsFile learned, String text) {
    Runnable again = () -> offer(learned, text);
    Optional<String> answer = workbench.dialogs().choose(TITLE, text, ADD, SAVE);
    if (answer.equals(Optional.of(ADD))) {
      keep(
          "Adding the EDS file",
          () -> workbench.catalog().get().add(learned.sheet()),
          entry -> {
            workbench.catalog().changed();
            workbench.log().info("Added " + entry + " to the catalog.");
            live.matchSheetsAgain();
          },
          again);
    } else if (answer.isPresent()) {
      String name = learned.sheet().productName().replaceAll("[^\\p{L}\\p{N}-]+", "_") + ".eds";
      workbench
          .dialogs()
          .saveFile("Save the EDS File", name, new Dialogs.FileKind("EDS files", "eds"))
          .ifPresentOrElse(file -> save(learned, file, again), again);
    }
  }

  private void save(LearnedEdsFile learned, Path file, Runnable again) {
    keep(
        "Saving the EDS file",
        () -> {
          UserFiles.write(file, learned.bytes());
          return file;
        },
        saved -> workbench.log().info("Wrote " + saved + "."),
        again);
  }

  private <T> void keep(String title, Supplier<T> work, Consumer<T> done, Runnable again) {
    workbench
        .tasks()
        .run(
            title,
            progress -> work.get(),
            done,
            failure -> {
              workbench.failures().show(title, failure);
              again.run();
            });
  }
}
