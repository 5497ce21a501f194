package org.dropline.ui.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.traffic.TrafficFeature;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.MenuCommand;
import org.junit.jupiter.api.Test;

class LinksWindowTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new TrafficFeature(), new LinksFeature());
  }

  private void awaitState(String text) {
    await(() -> lookup("#link-state").queryLabeled().getText().equals(text));
  }

  @Test
  void aTracedJobEndsUpInTheSupportFileWithoutWhatWasUnticked() throws Exception {
    open(Projects.typical());
    onFx(
        () ->
            workbench.commands().stream()
                .filter(it -> it.label().startsWith("Trace"))
                .forEach(MenuCommand::run));
    await(() -> workbench.adapters().trace().isOn());
    menu("Listen to Traffic");
    awaitState("Listening only, 125 kbit/s, tracing");
    await(
        () -> lookup("#traffic-status").queryLabeled().getText().matches("(?s).*\\d\\d frames.*"));
    onFx(() -> workbench.tasks().jobs().forEach(Job::cancel));
    awaitState("Offline, tracing");

    onFx(() -> workbench.settings().put("link.chosen", "slcan:COM7"));
    menu("Save a Support File…");
    await(
        () ->
            lookup("#support-preview")
                .tryQueryAs(TextArea.class)
                .filter(text -> text.getText().contains("java.version: "))
                .isPresent());
    onFx(
        () ->
            lookup("#support-parts .list-cell").<ListCell<?>>queryAll().stream()
                .filter(cell -> String.valueOf(cell.getText()).startsWith("settings.ini"))
                .forEach(cell -> ((CheckBox) cell.getGraphic()).fire()));
    Path file = temp.resolve("support.zip");
    dialogs.file(file);
    Platform.runLater(lookup("#support-save").<Button>query()::fire);
    await(() -> workbench.log().entries().stream().anyMatch(it -> it.text().startsWith("Saved 3")));

    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> entries = zip.stream().toList();
      assertThat(entries).map(ZipEntry::getName).startsWith("versions.txt", "window.log");
      assertThat(zip.getInputStream(entries.get(2)))
          .asString(StandardCharsets.UTF_8)
          .contains("\tsimulated\tListen\treceived\tframe ");
    }
  }

  private void typeInList(String letter) {
    onFx(
        () ->
            lookup("#support-parts")
                .query()
                .fireEvent(
                    new KeyEvent(
                        KeyEvent.KEY_TYPED,
                        letter,
                        "",
                        KeyCode.UNDEFINED,
                        false,
                        false,
                        false,
                        false)));
  }

  @Test
  void settingsThatCannotBeSavedAreInTheSupportFileAndSpaceTicksAPart() throws Exception {
    Path settings = Files.createDirectories(workbench.folder().settingsFile());
    onFx(() -> workbench.log().error("The adapter is gone."));
    menu("Save a Support File…");
    await(() -> !dialogs.shown().isEmpty() || lookup("#support-parts").tryQuery().isPresent());
    assertThat(dialogs.shown()).isEmpty();
    Files.delete(settings);
    MultipleSelectionModel<?> selection =
        fromFx(() -> lookup("#support-parts").queryListView().getSelectionModel());
    typeInList(" ");
    onFx(() -> selection.select(1));
    typeInList(" ");
    typeInList("x");
    onFx(selection::clearSelection);
    typeInList(" ");
    pressButton("#support-save");
    await(() -> lookup("Tick at least one file.").tryQuery().isPresent());

    onFx(() -> selection.select(1));
    typeInList(" ");
    Path file = temp.resolve("support.zip");
    dialogs.file(file);
    pressButton("#support-save");
    await(() -> workbench.log().entries().stream().anyMatch(it -> it.text().startsWith("Saved 1")));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("window.log")))
          .asString(StandardCharsets.UTF_8)
          .contains("error: The adapter is gone.", "settings.ini is a folder");
    }
  }
}
