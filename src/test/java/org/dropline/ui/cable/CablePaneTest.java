package org.dropline.ui.cable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.event.ActionEvent;
import javafx.geometry.Point2D;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import org.dropline.cip.Baud;
import org.dropline.media.LengthUnit;
import org.dropline.media.Networks;
import org.dropline.media.Trunk;
import org.dropline.plc.Cpu;
import org.dropline.project.Cable;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.report.CableDrawing;
import org.dropline.report.CableDrawing.Kind;
import org.dropline.report.CableDrawing.Part;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class CablePaneTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new CableFeature());
  }

  private void show(RackModule module) {
    open(Project.of("", Cpu.CPU363).plusModule(module));
    showPane("cable");
    awaitTasks();
  }

  private Cable cable() {
    return project().module(0).cable();
  }

  private double pixelsPerMeter() {
    return fromFx(() -> CableView.SCALE / drawing().metersPerPoint());
  }

  private CableDrawing drawing() {
    RackModule module = workbench.project().module(0);
    double width = lookup(".cable-view").queryAs(Region.class).getWidth() / CableView.SCALE;
    return new CableDrawing(module, LengthUnit.METERS, width, new Trunk(module.cable()).meters());
  }

  private Point2D handle(Kind kind, int index) {
    return fromFx(
        () -> {
          CableDrawing.Spot spot =
              drawing().spots().stream()
                  .filter(it -> it.movable() && it.part().equals(new Part(kind, index)))
                  .reduce((first, last) -> last)
                  .orElseThrow();
          return lookup(".cable-view")
              .query()
              .localToScreen(
                  (spot.x() + spot.width() / 2) * CableView.SCALE,
                  (spot.y() + spot.height() / 2) * CableView.SCALE);
        });
  }

  private void dragBy(Kind kind, int index, double meters) {
    Point2D from = handle(kind, index);
    drag(from).dropTo(from.add(meters * pixelsPerMeter(), 0));
    awaitTasks();
  }

  private void enter(String id, String text) {
    onFx(
        () -> {
          TextField field = lookup(id).query();
          field.setText(text);
          field.fireEvent(new ActionEvent());
        });
    awaitTasks();
  }

  private void press(String button) {
    onFx(() -> lookup(button).queryAs(ButtonBase.class).fire());
    awaitTasks();
  }

  private List<String> labels() {
    return fromFx(
        () ->
            lookup(".label").queryAllAs(Label.class).stream()
                .filter(Label::isVisible)
                .map(Label::getText)
                .toList());
  }

  @Test
  void dropsSuppliesAndJointsAreDraggedAndEachDragIsOneUndo() {
    show(Networks.loaded("thick 60 thin 40", 0, 30, 1));
    dragBy(Kind.DROP, 0, 20);
    assertThat(cable().drops().get(0).atMeters()).isCloseTo(50, within(0.5));
    assertThat(fromFx(() -> workbench.selection().lead())).contains(new NodeRef(0, 0));
    dragBy(Kind.SUPPLY, 0, 10);
    assertThat(cable().supplies().get(0).atMeters()).isCloseTo(10, within(0.5));
    dragBy(Kind.SEGMENT, 0, 25);
    assertThat(cable().trunk().get(1).meters()).isCloseTo(15, within(0.5));
    assertThat(new Trunk(cable()).meters()).isCloseTo(100, within(1e-6));
    onFx(() -> IntStream.range(0, 3).forEach(step -> workbench.document().undo()));
    assertThat(fromFx(() -> workbench.document().unsaved())).isFalse();
  }

  @Test
  void theKeyboardMovesAndRemovesAPartButNoSlave() {
    show(Networks.loaded("thick 100", 0, 30, 1));
    clickOn(handle(Kind.DROP, 0)).type(KeyCode.RIGHT);
    awaitTasks();
    assertThat(cable().drops().get(0).atMeters()).isStrictlyBetween(30.0, 31.0);
    type(KeyCode.DELETE);
    awaitTasks();
    assertThat(cable().drops()).isEmpty();
    assertThat(project().module(0).slaves()).hasSize(1);
  }

  @Test
  void aPlanIsStartedTypedInFeetAndGuarded() {
    show(Projects.typical().module(0));
    press("Plan the Cable");
    assertThat(cable().drops()).hasSize(6);
    press("Feet");
    enter("#segment-length", "1000");
    assertThat(cable().trunk().get(0).meters()).isEqualTo(304.8);
    enter("#segment-length", "-3");
    assertThat(cable().trunk().get(0).meters()).isEqualTo(304.8);
    assertThat(labels()).anyMatch(text -> text.contains("-3 ft long")).contains("1000 ft");
  }

  @Test
  void adviceIsTakenWithOneClick() {
    show(Networks.loaded("thick 200", 0, 100, 2, 200, 2).withBaud(Baud.K500));
    assertThat(labels()).contains("is over 4.65 V", "is over 100 m");
    press("Place It There");
    press("Use 250 kbit/s");
    assertThat(cable().supplies().get(0).atMeters()).isEqualTo(150);
    assertThat(labels()).noneMatch(text -> text.startsWith("is over"));
  }

  @Test
  void timingFollowsTheProject() {
    open(Projects.typical());
    showPane("timing");
    assertThat(labels())
        .contains("125 kbit/s (set)")
        .noneMatch(text -> text.contains("cannot be met"));
    onFx(
        () ->
            workbench
                .document()
                .edit("", it -> it.with(NodeRef.ofModule(0), ModuleSettings.SCAN_INTERVAL, 1)));
    assertThat(labels()).anyMatch(text -> text.contains("scan interval of 1 ms cannot be met"));
  }

  @Test
  void savingTakesTheValueThatIsBeingTypedOrWaitsForAGoodOne() {
    show(Networks.loaded("thick 100", 0, 30, 1));
    Path file = temp.resolve("line.dnet");
    dialogs.file(file);
    onFx(() -> lookup("#segment-length").queryTextInputControl().setText("long"));
    onFx(workbench.files()::save);
    awaitTasks();
    assertThat(file).doesNotExist();
    onFx(() -> lookup("#segment-length").queryTextInputControl().setText("80"));
    onFx(workbench.files()::save);
    awaitTasks();
    assertThat(ProjectFile.read(file).module(0).cable().trunk().get(0).meters()).isEqualTo(80);
  }
}
