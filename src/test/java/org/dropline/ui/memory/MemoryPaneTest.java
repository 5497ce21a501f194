package org.dropline.ui.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.testing.HeadlessMouse;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MemoryPaneTest extends WindowTestBase {
  private static final AreaId INPUT = AreaId.data(new NodeRef(0, 0), 1, Direction.INPUT);

  @Override
  protected List<Feature> features() {
    return List.of(new MemoryFeature());
  }

  @BeforeEach
  void openOneSlave() {
    open(Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(2, 2)));
  }

  @AfterEach
  void forgetDrag() throws ReflectiveOperationException {
    onFx(() -> {});
    HeadlessMouse.forgetDrag();
  }

  private Point2D at(String text) {
    Reference reference = Reference.parse(text);
    Strip strip = lookup("#strip-" + reference.table().name()).query();
    return fromFx(
        () ->
            strip.localToScreen(
                strip.window().pixel(reference.number(), strip.getWidth()) + 3.0, 14));
  }

  @Test
  void anAreaIsDraggedAlongItsStripAndToAnotherTable() {
    drag(at("I65")).dropTo(at("I97"));
    await(() -> Reference.parse("I97").equals(workbench.project().address(INPUT)));
    drag(at("I97")).dropTo(at("AI6"));
    await(() -> Reference.parse("AI6").equals(workbench.project().address(INPUT)));
  }

  @Test
  void aDragOntoAnotherAreaSaysWhyNotAndChangesNothing() {
    drag(at("I65")).moveTo(at("I17"));
    await(() -> lookup(".picture-hint").<Label>query().getText().contains("would overlap"));
    drop();
    assertThat(fromFx(() -> workbench.document().undoLabel())).isEmpty();
  }

  @Test
  void lettingGoOutsideThePictureMovesNothing() {
    drag(at("I65")).moveTo(at("I97")).moveTo(lookup(".pane-foot").<Node>query()).drop();
    assertThat(fromFx(() -> workbench.document().undoLabel())).isEmpty();
  }

  @Test
  void keysMoveTheChosenArea() {
    clickOn(at("I65")).push(KeyCode.SHIFT, KeyCode.RIGHT);
    await(() -> Reference.parse("I73").equals(workbench.project().address(INPUT)));
    dialogs.answer("%M9");
    type(KeyCode.ENTER);
    await(() -> Reference.parse("M9").equals(workbench.project().address(INPUT)));
  }
}
