package org.dropline.ui.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.input.Clipboard;
import org.dropline.project.NodeRef;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class LadderWindowTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new LadderFeature());
  }

  private String words() {
    return lookup("#ladder-words").queryTableView().getItems().toString();
  }

  private void choose(String id, String label) {
    onFx(
        () -> {
          ComboBox<Object> list = lookup(id).queryComboBox();
          list.setValue(
              list.getItems().stream()
                  .filter(item -> item.toString().contains(label))
                  .findFirst()
                  .orElseThrow());
        });
  }

  @Test
  void buildsABlockForTheSelectedSlaveOnceItCanWork() {
    NodeRef panel = new NodeRef(0, 4);
    open(Projects.typical());
    onFx(() -> workbench.selection().select(panel));
    menu("Build Ladder Block");
    assertThat(fromFx(() -> lookup("#ladder-problem").queryLabeled().getText()))
        .contains("05 Operator panel has explicit messaging off");
    clickOn("#ladder-turn-on");
    await(() -> workbench.project().station(panel).get(StationSettings.EXPLICIT));
    choose("#ladder-request", "Read registers");
    await(() -> words().contains("Read %R00001"));
    onFx(() -> lookup("#ladder-register").queryTextInputControl().setText("R28"));
    assertThat(fromFx(this::words))
        .contains(
            "[%R00111, 5, 16#0005, MAC ID]",
            "[%R00117, 27, 16#001B, Low: attribute 27; high: unused]");
    clickOn("#ladder-copy");
    await(
        () ->
            String.valueOf(Clipboard.getSystemClipboard().getString())
                .contains("%R00111\t5\t16#0005"));
    choose("#ladder-block", "Omron");
    await(() -> words().contains("[S+0, 10241, 16#2801"));
  }

  @Test
  void explainsPastedBitsByNodeName() {
    open(Projects.typical());
    menu("Explain PLC Values");
    choose("#explain-kind", "Device status bits");
    onFx(() -> lookup("#explain-values").queryTextInputControl().setText("58 0 0 0"));
    assertThat(
            fromFx(
                () ->
                    lookup("#explain-answer").lookup(".label").queryAllAs(Label.class).stream()
                        .map(Label::getText)
                        .toList()))
        .contains("02 Drive is not active.");
  }

  @Test
  void explainsTheLedsThatAreChosen() {
    open(Projects.typical());
    menu("Explain PLC Values");
    choose("#explain-kind", "Module LEDs");
    choose("#led-2", "red");
    assertThat(
            fromFx(
                () ->
                    lookup("#explain-answer").lookup(".label").queryAllAs(Label.class).stream()
                        .map(Label::getText)
                        .toList()))
        .contains("Network Power is red: the network has no power.");
    choose("#led-model", "DNT250");
    assertThat(fromFx(() -> lookup("#led-2").tryQuery())).isEmpty();
  }
}
