package org.dropline.ui.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.dropline.project.ModuleType;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.ui.document.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectFilesTest {
  @TempDir Path folder;
  private Path file;
  private Desk desk;
  private ProjectFiles files;
  private Document document;

  @BeforeEach
  void openAndEdit() throws IOException {
    file = Files.createDirectory(folder.resolve("share")).resolve("ligne à 灌装.dnet");
    ProjectFile.write(Projects.typical(), file);
    desk = new Desk(folder.resolve("home"));
    files = desk.workbench.files();
    document = desk.workbench.document();
    files.open(file);
    desk.settle();
    rename("Mine");
  }

  private void rename(String name) {
    document.edit("Rename", project -> project.with(ProjectSettings.NAME, name));
  }

  private void save() {
    files.save();
    desk.settle();
  }

  @Test
  void anUntitledProjectTakesTheNameOfItsFile() {
    rename("Untitled");
    Path named = folder.resolve("Line 3.dnet");
    desk.dialogs.file(named);
    files.saveAs();
    desk.settle();
    assertThat(ProjectFile.read(named).name()).isEqualTo("Line 3");
    assertThat(document.unsaved()).isFalse();
  }

  @Test
  void savingTwiceAsksNothing() {
    save();
    rename("Again");
    save();
    assertThat(ProjectFile.read(file).name()).isEqualTo("Again");
    assertThat(document.unsaved()).isFalse();
    assertThat(desk.dialogs.shown()).isEmpty();
    assertThat(files.recent()).containsExactly(file.toString());
  }

  @Test
  void anEditMadeDuringASaveStaysUnsavedUntilTheNext() {
    files.save();
    rename("Later");
    desk.settle();
    assertThat(document.unsaved()).isTrue();
    files.save();
    rename("Last");
    save();
    assertThat(ProjectFile.read(file).name()).isEqualTo("Last");
    assertThat(desk.dialogs.shown()).isEmpty();
  }

  @Test
  void anotherWritersChangeIsOverwrittenOnlyOnRequest() {
    ProjectFile.write(Projects.typical().with(ProjectSettings.NAME, "Theirs"), file);
    save();
    assertThat(desk.dialogs.shown()).singleElement().asString().contains("has changed on disk");
    assertThat(ProjectFile.read(file).name()).isEqualTo("Theirs");
    assertThat(document.unsaved()).isTrue();
    desk.dialogs.answer("Overwrite");
    save();
    assertThat(ProjectFile.read(file).name()).isEqualTo("Mine");
  }

  @Test
  void aLostShareKeepsTheEditsAndOffersAnotherPlace() throws IOException {
    Path away = Files.move(file.getParent(), folder.resolve("away"));
    Path rescue = folder.resolve("rescue.dnet");
    desk.dialogs.answer("Save As…").file(rescue);
    save();
    assertThat(desk.dialogs.shown()).singleElement().asString().contains("was not saved");
    assertThat(ProjectFile.read(away.resolve(file.getFileName())).name()).isEqualTo("Filling line");
    assertThat(ProjectFile.read(rescue).name()).isEqualTo("Mine");
    assertThat(document.file()).contains(rescue);
  }

  @Test
  void leavingWaitsForASaveThatWorked() throws IOException {
    AtomicInteger left = new AtomicInteger();
    files.leave(left::incrementAndGet);
    Path away = Files.move(file.getParent(), folder.resolve("away"));
    desk.dialogs.answer("Save");
    files.leave(left::incrementAndGet);
    desk.settle();
    assertThat(left).hasValue(0);
    Files.move(away, file.getParent());
    desk.dialogs.answer("Save");
    files.leave(left::incrementAndGet);
    desk.settle();
    assertThat(left).hasValue(1);
  }

  @Test
  void reopeningTheSameFileAfterSavingShowsWhatWasSaved() {
    desk.dialogs.answer("Save");
    files.open(file);
    desk.settle();
    assertThat(document.project().name()).isEqualTo("Mine");
  }

  @Test
  void aBrokenFileIsRefusedWithItsLineAndCostsNothing() throws IOException {
    files.open(
        Files.writeString(folder.resolve("broken.dnet"), "{\"format\": 1,\n\"nmae\": \"x\"}"));
    desk.settle();
    assertThat(desk.dialogs.shown())
        .singleElement()
        .asString()
        .contains("broken.dnet", "line 2", "nmae");
    assertThat(document.project().name()).isEqualTo("Mine");
  }

  @Test
  void aChangeOnDiskIsSeenWithoutSaving() {
    List<Path> changed = new ArrayList<>();
    files.ifChangedOnDisk(changed::add);
    desk.settle();
    assertThat(changed).isEmpty();
    ProjectFile.write(Projects.full(), file);
    files.ifChangedOnDisk(changed::add);
    desk.settle();
    assertThat(changed).containsExactly(file);
  }

  @Test
  void anUnexpectedErrorIsLoggedAndOffersToSave() {
    Path rescue = folder.resolve("rescue.dnet");
    desk.dialogs.answer("Save As…").file(rescue);
    desk.workbench.tasks().run("Work", progress -> List.of().get(3), result -> {});
    desk.settle();
    assertThat(desk.workbench.folder().logs().resolve("errors.log"))
        .content()
        .contains("ProjectFilesTest");
    assertThat(ProjectFile.read(rescue).name()).isEqualTo("Mine");
  }

  @Test
  void aConflictCanKeepBothVersions() {
    ProjectFile.write(Projects.typical().with(ProjectSettings.NAME, "Theirs"), file);
    Path mine = folder.resolve("mine.dnet");
    desk.dialogs.answer("Save As…").file(mine);
    save();
    assertThat(ProjectFile.read(file).name()).isEqualTo("Theirs");
    assertThat(ProjectFile.read(mine).name()).isEqualTo("Mine");
    assertThat(files.recent()).containsExactly(mine.toString(), file.toString());
    files.clearRecent();
    assertThat(files.recent()).isEmpty();
  }

  @Test
  void leavingAndSaveAsWaitForTheSaveThatIsRunning() {
    List<String> onDiskWhenLeft = new ArrayList<>();
    files.save();
    files.leave(() -> onDiskWhenLeft.add(ProjectFile.read(file).name()));
    Path copy = folder.resolve("copy.dnet");
    desk.dialogs.file(copy);
    files.saveAs();
    assertThat(onDiskWhenLeft).isEmpty();
    desk.settle();
    assertThat(onDiskWhenLeft).containsExactly("Mine");
    assertThat(copy).hasSameBinaryContentAs(file);
    assertThat(desk.dialogs.shown()).isEmpty();
  }

  @Test
  void aHalfTypedValueThatIsWrongStopsSavingAndLeaving() {
    AtomicInteger left = new AtomicInteger();
    files.beforeSaving(() -> false);
    Path copy = folder.resolve("copy.dnet");
    desk.dialogs.answer("Don't Save").file(copy);
    files.leave(left::incrementAndGet);
    files.saveAs();
    save();
    assertThat(left).hasValue(0);
    assertThat(copy).doesNotExist();
    assertThat(ProjectFile.read(file).name()).isEqualTo("Filling line");
  }

  @Test
  void aSaveThatEndsAfterItsProjectWasReplacedHasNoEffectOnTheNext() {
    AtomicInteger left = new AtomicInteger();
    files.save();
    files.leave(left::incrementAndGet);
    files.adoptRecovered(Projects.empty(ModuleType.DNM200), null, "");
    desk.settle();
    assertThat(ProjectFile.read(file).name()).isEqualTo("Mine");
    assertThat(document.file()).isEmpty();
    desk.dialogs.file(folder.resolve("next.dnet"));
    save();
    assertThat(left).hasValue(0);
  }

  @Test
  void theWindowsOwnSaveIsNoChangeOnDiskAndAnUnreadableFileIsLogged() throws IOException {
    List<Path> changed = new ArrayList<>();
    files.save();
    files.ifChangedOnDisk(changed::add);
    desk.settle();
    Files.delete(file);
    Files.createDirectory(file);
    files.ifChangedOnDisk(changed::add);
    desk.settle();
    assertThat(changed).isEmpty();
    assertThat(desk.workbench.log().entries())
        .last()
        .matches(it -> it.text().contains("is a folder"));
  }
}
