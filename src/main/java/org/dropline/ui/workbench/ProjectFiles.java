package org.dropline.ui.workbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dropline.project.Project;
import org.dropline.project.file.DiskCopy;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.DroplineException;
import org.dropline.ui.document.Document;
import org.dropline.ui.workbench.Dialogs.FileKind;
import org.jspecify.annotations.Nullable;

/** Opens and saves the document in the background, and asks before any work is lost. */
public final class ProjectFiles {
  public static final FileKind PROJECTS = new FileKind("Dropline projects", "dnet");
  private static final String RECENT = "recent-projects";

  private final Document document;
  private final Dialogs dialogs;
  private final Tasks tasks;
  private final Log log;
  private final UserSettings settings;
  private final List<Runnable> waitingForSave = new ArrayList<>();
  private final List<BooleanSupplier> editors = new ArrayList<>();
  private String digest = "";
  private int openings;
  private boolean saving;

  ProjectFiles(Document document, Dialogs dialogs, Tasks tasks, Log log, UserSettings settings) {
    this.document = document;
    this.dialogs = dialogs;
    this.tasks = tasks;
    this.log = log;
    this.settings = settings;
    document.onReplaced(() -> openings++);
  }

  /** Adds an editor that takes in half-typed values before a save; false stops the save. */
  public void beforeSaving(BooleanSupplier settle) {
    editors.add(settle);
  }

  private boolean typingSettled() {
    return editors.stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  public List<String> recent() {
    return settings.list(RECENT);
  }

  public void clearRecent() {
    settings.putList(RECENT, List.of());
  }

  /** Stands for the file's bytes as they were opened or last saved. */
  public String digest() {
    return digest;
  }

  /** Looks in the background, and calls back if someone else has written the open file. */
  public void ifChangedOnDisk(Consumer<Path> changed) {
    String known = digest;
    document
        .file()
        .ifPresent(
            file ->
                tasks.run(
                    "Looking at " + file.getFileName(),
                    progress -> DiskCopy.differs(file, known),
                    differs -> {
                      if (differs && !saving && known.equals(digest)) {
                        changed.accept(file);
                      }
                    },
                    unreadable -> log.error(unreadable.getMessage())));
  }

  /** Runs {@code next} once the open project is saved, or the user has let it go. */
  public void leave(Runnable next) {
    if (saving) {
      waitingForSave.add(() -> leave(next));
    } else if (!typingSettled()) {
      return;
    } else if (!document.unsaved()) {
      next.run();
    } else {
      dialogs
          .choose(
              "Save the changes to " + document.title() + "?",
              "They are lost if you do not save them.",
              "Save",
              "Don't Save")
          .ifPresent(
              answer -> {
                if (answer.equals("Save")) {
                  save(() -> leave(next));
                } else {
                  next.run();
                }
              });
    }
  }

  /** Replaces the open project with one that has no file yet, such as an upload. */
  public void openUnsaved(Project project) {
    leave(() -> document.open(project, null, null));
  }

  public void open(Path file) {
    String before = digest;
    // Read first, so that a file that cannot be opened costs nothing.
    tasks.run(
        "Opening " + file.getFileName(),
        progress -> DiskCopy.read(file),
        copy -> {
          // The prompt, or a save that was running, may have written the very file that was read.
          leave(() -> adoptUnless(!digest.equals(before), copy));
        });
  }

  private void adoptUnless(boolean savedSince, DiskCopy copy) {
    if (savedSince) {
      open(copy.file());
    } else {
      adopt(copy);
    }
  }

  /** Shows a project that has been read, without asking. */
  public void adopt(DiskCopy copy) {
    digest = copy.digest();
    settings.remember(RECENT, copy.file().toString());
    document.open(copy.project(), copy.file(), copy.project());
    log.info("Opened " + copy.file());
  }

  /** Shows recovered work as unsaved edits to the file that it was begun from. */
  public void adoptRecovered(Project project, @Nullable Path file, String fileDigest) {
    digest = fileDigest;
    document.open(project, file, null);
  }

  public void save() {
    save(() -> {});
  }

  /** Runs {@code then} only if the project was saved. */
  public void save(Runnable then) {
    if (saving) {
      waitingForSave.add(() -> save(then));
    } else if (typingSettled()) {
      document.file().ifPresentOrElse(file -> write(file, true, then), () -> saveAs(then));
    }
  }

  public void saveAs() {
    if (saving) {
      waitingForSave.add(this::saveAs);
    } else if (typingSettled()) {
      saveAs(() -> {});
    }
  }

  private void saveAs(Runnable then) {
    String name = document.title() + (document.file().isPresent() ? "" : ".dnet");
    dialogs
        .saveFile("Save Project As", name, PROJECTS)
        .ifPresent(
            file -> {
              nameAfter(file);
              write(file, document.file().equals(Optional.of(file)), then);
            });
  }

  /** The name is the title of every printout, so a project with none takes its file's. */
  private void nameAfter(Path file) {
    if (document.project().name().equals("Untitled")) {
      String name = file.getFileName().toString().replaceFirst("(?i)\\.dnet$", "");
      document.edit("Name the Project", project -> project.with(ProjectSettings.NAME, name));
    }
  }

  private void write(Path file, boolean guarded, Runnable then) {
    Project project = document.project();
    String known = digest;
    int opening = openings;
    List<Runnable> waiting = new ArrayList<>();
    saving = true;
    Job job =
        tasks.<Optional<DiskCopy>>run(
            "Saving " + file.getFileName(),
            progress ->
                guarded && DiskCopy.differs(file, known)
                    ? Optional.empty()
                    : Optional.of(DiskCopy.write(project, file)),
            written -> {
              if (opening == openings) {
                written.ifPresentOrElse(
                    copy -> saved(copy, then, waiting), () -> conflict(file, then));
              }
            },
            failure -> failed(failure, then));
    // What waited for this save runs if it worked, and never after a later one.
    job.running()
        .addListener(
            (property, before, now) -> {
              saving = false;
              waiting.addAll(waitingForSave);
              waitingForSave.clear();
            });
  }

  private void saved(DiskCopy copy, Runnable then, List<Runnable> waiting) {
    digest = copy.digest();
    settings.remember(RECENT, copy.file().toString());
    document.markSaved(copy.project(), copy.file());
    log.info("Saved " + copy.file());
    then.run();
    waiting.forEach(Runnable::run);
  }

  private void conflict(Path file, Runnable then) {
    String answer =
        dialogs
            .choose(
                file.getFileName() + " has changed on disk",
                "Another user or program changed the file after you opened it. To keep both"
                    + " versions, save yours with another name.",
                "Save As…",
                "Overwrite")
            .orElse("");
    if (answer.equals("Overwrite")) {
      write(file, false, then);
    } else if (!answer.isEmpty()) {
      saveAs(then);
    }
  }

  private void failed(DroplineException failure, Runnable then) {
    log.error(failure.getMessage());
    if (dialogs.confirm(
        "The project was not saved",
        failure.getMessage() + "\n\nThe file is not changed, and your edits are still here.",
        "Save As…")) {
      saveAs(then);
    }
  }
}
