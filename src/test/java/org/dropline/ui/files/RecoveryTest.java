package org.dropline.ui.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.dropline.project.Project;
import org.dropline.project.file.DiskCopy;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
  @TempDir Path home;
  @TempDir Path elsewhere;
  private final Project edited = Projects.typical().with(ProjectSettings.NAME, "Edited");

  /** What a kill leaves: the files of a running window, with no process to hold the lock. */
  private void crashWith(Recovery.Work work) throws IOException {
    Path live = elsewhere.resolve("live");
    Recovery running = new Recovery(live, Assertions::fail);
    running.keep(Optional.of(work));
    running.flush();
    Path left = Files.createDirectories(home.resolve("recovery"));
    for (File file : live.toFile().listFiles((folder, name) -> !name.endsWith(".lock"))) {
      Files.copy(file.toPath(), left.resolve(file.getName()));
    }
    running.close();
    assertThat(live).isEmptyDirectory();
  }

  private Desk start(String... answers) {
    Desk desk = new Desk(home);
    Stream.of(answers).forEach(desk.dialogs::answer);
    UnsavedWork work = new UnsavedWork(desk.workbench);
    work.offerAbandoned();
    desk.settle();
    work.close();
    return desk;
  }

  @Test
  void workComesBackUnsavedAndStillNoticesAChangedFile() throws IOException {
    Path file = elsewhere.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), file);
    crashWith(new Recovery.Work(edited, file, DiskCopy.read(file).digest()));
    ProjectFile.write(Projects.full(), file);
    Desk desk = start("Restore");
    assertThat(desk.workbench.project()).isEqualTo(edited);
    assertThat(desk.workbench.document().unsaved()).isTrue();
    desk.workbench.files().save();
    desk.settle();
    assertThat(desk.dialogs.shown()).last().asString().contains("line.dnet has changed on disk");
  }

  @Test
  void cancelKeepsItForTheNextStartAndDiscardDoesNot() throws IOException {
    crashWith(new Recovery.Work(edited, null, ""));
    assertThat(start().dialogs.shown()).hasSize(1);
    assertThat(start("Discard").dialogs.shown()).hasSize(1);
    assertThat(start().dialogs.shown()).isEmpty();
  }

  @Test
  void theWorkOfARunningWindowIsLeftAlone() {
    Recovery running = new Recovery(home.resolve("recovery"), Assertions::fail);
    running.keep(Optional.of(new Recovery.Work(edited, null, "")));
    running.flush();
    assertThat(start().dialogs.shown()).isEmpty();
    running.close();
  }

  @Test
  void aDamagedCopyIsReportedOnceAndKept() throws IOException {
    Files.writeString(Files.createDirectories(home.resolve("recovery")).resolve("a.dnet"), "{");
    assertThat(start().dialogs.shown()).singleElement().asString().contains("a.unreadable");
    assertThat(start().dialogs.shown()).isEmpty();
  }

  @Test
  void aFolderThatCannotBeWrittenIsSaidOnce() throws IOException {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Recovery recovery = new Recovery(Files.createFile(home.resolve("file")), warnings::add);
    recovery.keep(Optional.of(new Recovery.Work(edited, null, "")));
    recovery.flush();
    recovery.flush();
    recovery.close();
    assertThat(warnings).singleElement().asString().contains("unsaved work would be lost");
  }

  @Test
  void aDamagedCopyDoesNotHideAnOlderOne() throws IOException {
    crashWith(new Recovery.Work(edited, null, ""));
    Path damaged = Files.writeString(home.resolve("recovery/a.dnet"), "{");
    Files.setLastModifiedTime(damaged, FileTime.from(Instant.now().plusSeconds(60)));
    Files.createDirectories(home.resolve("recovery/a.unreadable/in the way"));
    Desk desk = start("Restore");
    assertThat(desk.dialogs.shown().get(0)).contains("a.dnet").doesNotContain("is kept as");
    assertThat(damaged).exists();
    assertThat(desk.workbench.project()).isEqualTo(edited);
  }

  @Test
  void restoredWorkKeepsItsOldCopyWhileTheNewOneCannotBeWritten() throws IOException {
    crashWith(new Recovery.Work(edited, null, ""));
    List<String> warnings = new CopyOnWriteArrayList<>();
    Recovery recovery = new Recovery(home.resolve("recovery"), warnings::add);
    List<String> abandoned = recovery.abandoned();
    Project tooLarge =
        edited.withModule(
            0, it -> it.withSlaves(Collections.nCopies(10_001, Projects.polled(1, 1))));
    recovery.keep(Optional.of(new Recovery.Work(tooLarge, null, "")));
    recovery.takeOver(abandoned.get(0));
    assertThat(warnings).singleElement().asString().contains("would be lost", "10,000 slaves");

    recovery.keep(Optional.of(new Recovery.Work(edited, null, "")));
    recovery.flush();
    assertThat(recovery.abandoned()).isEqualTo(abandoned);
    recovery.close();
    recovery.keep(Optional.of(new Recovery.Work(edited, null, "")));
    assertThat(start("Restore").workbench.project()).isEqualTo(edited);
  }

  @Test
  void aFirstStartAsksNothingAndACopyThatCannotBeDiscardedIsNamed() throws IOException {
    assertThat(start().dialogs.shown()).isEmpty();
    Recovery recovery = new Recovery(home.resolve("recovery"), Assertions::fail);
    assertThat(recovery.abandoned()).isEmpty();
    Files.createDirectories(home.resolve("recovery/a.dnet/inside"));
    assertThatThrownBy(() -> recovery.discard("a")).hasMessageContaining("Cannot clean up");
    recovery.close();
  }
}
