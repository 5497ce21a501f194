package org.dropline.ui.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.dropline.diagnosis.ScriptedPlant;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.diagnosis.result.Times;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.diagnose.Excerpt;
import org.dropline.online.links.LinkName;
import org.dropline.report.diagnosis.TimelineDrawing;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.cable.CableFeature;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.network.NetworkFeature;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class FindingsPaneTest extends WindowTestBase {
  private final ScriptedPlant plant = ScriptedPlant.line();

  @Override
  protected List<Feature> features() {
    return List.of(new NetworkFeature(), new CableFeature(), new FindingsFeature());
  }

  private List<DiagnosisFinding> findings() {
    return fromFx(
        () ->
            lookup("#findings-list").tryQuery().isEmpty()
                ? List.of()
                : List.copyOf(
                    lookup("#findings-list").<DiagnosisFinding>queryListView().getItems()));
  }

  private List<Excerpt.Line> frames() {
    return fromFx(
        () -> List.copyOf(lookup("#findings-frames").<Excerpt.Line>queryTableView().getItems()));
  }

  private String text(String id) {
    return lookup(id).tryQueryAs(Label.class).map(Label::getText).orElse("");
  }

  @Test
  void theFramesPageOpensAtTheSelectedFinding() {
    open(plant.project());
    plant.slave(8).cut(10_000, ScriptedPlant.FOREVER);
    dialogs.file(plant.write(temp.resolve("stop.log"), 20));
    menu("Diagnose a Capture…");
    awaitTasks();
    clickOn("Frames");
    awaitTasks();
    assertThat(frames()).extracting(Excerpt.Line::mac).contains("08").doesNotContain("05");
  }

  @Test
  void aCaptureLeadsFromFindingToFramesCableAndReport() {
    open(plant.project());
    IntStream.of(8, 9, 10).forEach(mac -> plant.slave(mac).cut(40_000, ScriptedPlant.FOREVER));
    plant.slave(5).powerOff(10_000, 11_000);
    dialogs.file(plant.write(temp.resolve("stop.log"), 60));
    menu("Diagnose a Capture…");
    awaitTasks();
    assertThat(findings())
        .extracting(DiagnosisFinding::rule)
        .containsExactly(Rule.GROUP_OUTAGE, Rule.NODE_RESTARTING);
    assertThat(text("#findings-cause")).contains("07 Cell 7 (30 m)");
    assertThat(lookup("#findings-cable").queryAs(Region.class).getHeight()).isGreaterThan(100);
    assertThat(fromFx(() -> workbench.marks().suspects(0)))
        .containsExactly(new LiveMarks.Stretch(30, 40));

    TimelineView view = lookup("#findings-timeline").queryAs(TimelineView.class);
    TimelineDrawing all =
        new TimelineDrawing(
            new Timeline(
                new Times(0, true), 1, new Timeline.Load(1, List.of()), List.of(), List.of()),
            0,
            60_000_000,
            view.getWidth() / MarkView.SCALE);
    clickOn(
        view.localToScreen(
            MarkView.SCALE * (all.x(10_000_000) + 2),
            MarkView.SCALE * (TimelineDrawing.HEAD + 1.6 * TimelineDrawing.ROW)));
    awaitTasks();
    assertThat(frames())
        .anyMatch(line -> line.meaning().contains("Duplicate MAC ID check"))
        .noneMatch(line -> line.mac().equals("09"));
    clickOn("Timeline");
    for (int click = 0; click < 3; click++) {
      clickOn((Node node) -> node instanceof Button && "Zoom In".equals(node.getAccessibleText()));
    }
    assertThat(10_000_000L).isBetween(view.from(), view.from() + view.shown());
    assertThat(view.shown()).isLessThan(8_000_000);

    clickOn("1. Several nodes left together: 08, 09, 10");
    awaitTasks();
    assertThat(frames())
        .anyMatch(line -> line.problem() && line.at() / 100_000 == 400)
        .noneMatch(line -> line.mac().equals("05"));
    assertThat(lookup("#findings-frames .table-row-cell:selected").tryQuery())
        .hasValueSatisfying(row -> assertThat(row.isVisible()).isTrue());
    clickOn("#findings-all-nodes");
    awaitTasks();
    assertThat(frames()).anyMatch(line -> line.mac().equals("05"));

    dialogs.file(temp.resolve("shift.html"));
    clickOn("Save Report…");
    awaitTasks();
    assertThat(temp.resolve("shift.html")).content().contains("likely fault");

    clickOn("#findings-use-project");
    awaitTasks();
    assertThat(text("#findings-what")).startsWith("Node 08, Node 09 and Node 10");
    assertThat(fromFx(() -> workbench.marks().suspects(0))).isEmpty();
    showPane("cable");
  }

  @Test
  void itListensAndRecordsOnOneLinkAtOnce() {
    open(plant.project());
    Path night = temp.resolve("night");
    dialogs.file(night);
    menu("Start Flight Recorder…");
    await(() -> Files.exists(night.resolve("events.json")));
    clickOn("#findings-listen");
    await(() -> text("#findings-status").matches(".* frames over .*Listening to.*"));
    clickOn("#findings-stop");
    await(() -> text("#findings-status").contains(" From "));
    clickOn("Flight recorder");
    clickOn("#recorder-stop");
    awaitTasks();
    assertThat(dialogs.shown()).noneMatch(text -> text.contains("error"));
  }

  @Test
  void anEventOfAnEarlierRecordingOpensItsCapture() throws IOException {
    Path night = Files.createDirectory(temp.resolve("night"));
    plant.slave(5).cut(5000, ScriptedPlant.FOREVER);
    plant.write(night.resolve("event-0001-2026-03-14-020715.log"), 10);
    Files.writeString(
        night.resolve("events.json"),
        """
        {"events": [{"number": 1, "time": "2026-03-14T02:07:15Z", "rule": "node-silent",
          "file": "event-0001-2026-03-14-020715.log"}]}
        """);
    showPane(FindingsFeature.ID);
    clickOn("Flight recorder");
    dialogs.file(night);
    clickOn("Open Folder…");
    awaitTasks();
    clickOn("node-silent");
    clickOn("Diagnose Event");
    awaitTasks();
    assertThat(text("#findings-what")).startsWith("Node 05 stopped answering at 5.0 s");
  }

  @Test
  void itReadsThePlcThatTheUserConnected() {
    open(plant.project());
    onFx(() -> workbench.plc().connect(PlcName.parse(LinkName.SIMULATED)));
    await(() -> workbench.plc().client().isPresent());
    menu("Diagnose from the PLC");
    await(() -> text("#findings-notes").contains("Only the PLC was read"));
    clickOn("#findings-stop");
    await(() -> text("#findings-status").contains(" From the PLC"));
  }
}
