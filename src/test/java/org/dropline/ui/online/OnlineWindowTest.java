package org.dropline.ui.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.workbench.Log;
import org.junit.jupiter.api.Test;

class OnlineWindowTest extends WindowTestBase {
  private void connectTo(Project plant) {
    Path file = temp.resolve("plant.dnet");
    ProjectFile.write(plant, file);
    onFx(() -> workbench.link().set("virtual:" + file));
  }

  private List<?> rows(String table) {
    return fromFx(
        () -> {
          Node found = stage.getScene().lookup("#" + table);
          return List.copyOf(
              found instanceof ListView<?> list
                  ? list.getItems()
                  : ((TableView<?>) found).getItems());
        });
  }

  private void type(String box, String text) {
    onFx(() -> ((ComboBox<?>) stage.getScene().lookup("#" + box)).getEditor().setText(text));
  }

  @Test
  void comparesAdoptsAndAddsABrowsedNode() {
    connectTo(
        Projects.with(
            Projects.empty(ModuleType.DNM200), Projects.polled(4, 2), Projects.polled(1, 1)));
    open(Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(6, 2)));
    menu("Compare with Network");
    awaitTasks();
    assertThat(fromFx(() -> workbench.marks().of(0)).values())
        .map(LiveMarks.Mark::text)
        .containsExactly("Found", "Other sizes", "Unexpected");

    clickOn(
        fromFx(
            () ->
                lookup("Adopt").queryAll().stream()
                    .filter(Button.class::isInstance)
                    .min(Comparator.comparingDouble(button -> button.localToScene(0, 0).getY()))
                    .orElseThrow()));
    await(() -> workbench.project().module(0).slaves().get(0).summary().equals("Polled 4/2"));
    assertThat(rows("differences")).hasSize(1);
    assertThat(fromFx(() -> workbench.log().entries().stream().map(Log.Entry::text).toList()))
        .last()
        .asString()
        .startsWith("The network has 1 difference");

    showPane("online");
    assertThat(rows("live-nodes")).hasSize(3);
    onFx(
        () ->
            ((TableView<?>) stage.getScene().lookup("#live-nodes")).getSelectionModel().select(2));
    clickOn("Add to Project");
    await(() -> workbench.project().module(0).slave(2).isPresent());
    showPane("differences");
    assertThat(rows("differences")).isEmpty();
    onFx(() -> workbench.document().undo());
    assertThat(rows("differences")).hasSize(1);
  }

  @Test
  void offersNoWriteWhenEveryValueIsOutOfRange() {
    connectTo(TunableDevice.project(Map.of()));
    open(TunableDevice.project(Map.of(1, "70000")));
    menu("Live Parameters");
    clickOn("Write…");
    await(() -> dialogs.shown().size() == 1);
    assertThat(dialogs.shown().get(0)).contains("out of range", "Nothing was written");
  }

  @Test
  void writesOnlyAfterAskingAndKeepsTheHistory() {
    connectTo(TunableDevice.project(Map.of()));
    open(TunableDevice.project(Map.of(1, "250", 2, "4")));
    menu("Live Parameters");
    clickOn("Write…");
    await(() -> lookup("#write-1-1").tryQuery().isPresent());
    assertThat(lookup("#write-1-1").<CheckBox>query().getText()).contains("from 10 ms to 250 ms");
    assertThat(
            lookup(
                    node ->
                        node instanceof Label label
                            && String.valueOf(label.getText())
                                .contains("writes to the simulated network virtual:"))
                .tryQuery())
        .isPresent();
    onFx(() -> lookup("#write-confirm").query().getScene().getWindow().hide());
    awaitTasks();
    assertThat(workbench.folder().logs().resolve("writes.log")).doesNotExist();

    clickOn("Write…");
    await(() -> lookup("#write-1-2").tryQuery().isPresent());
    onFx(() -> lookup("#write-1-2").<CheckBox>query().fire());
    assertThat(lookup("#write-count").queryLabeled().getText()).isEqualTo("1 of 2 ticked");
    onFx(() -> lookup("#write-confirm").queryButton().fire());
    await(
        () ->
            lookup("#parameters-outcome")
                .<TextArea>query()
                .getText()
                .contains("(left out by you): 2 Gain"));
    awaitTasks();
    menu("Explicit Console");
    type("console-node", "1");
    type("console-class", "0x70");
    type("console-attribute", "1");
    clickOn("Send");
    await(
        () ->
            ((TextArea) stage.getScene().lookup("#console-answer"))
                .getText()
                .equals("fa 00 = 250 (simulated)"));
    assertThat(rows("console-history")).hasSize(1);

    menu("Write Log");
    awaitTasks();
    assertThat(rows("write-log")).singleElement().asString().contains("Filter", "done");
    menu("Go Offline");
    await(() -> !stage.getScene().lookup("#online-status").isVisible());
  }
}
