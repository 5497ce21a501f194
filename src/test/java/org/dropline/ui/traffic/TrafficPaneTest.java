package org.dropline.ui.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.traffic.TrafficFilter;
import org.dropline.online.traffic.TrafficLog;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.dropline.testing.Traffic;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class TrafficPaneTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new TrafficFeature());
  }

  private List<String> rows(String id) {
    return rows(lookup("#" + id).<TableView<Object>>query());
  }

  private static <T> List<String> rows(TableView<T> table) {
    return table.getItems().stream()
        .map(
            row ->
                table.getColumns().stream()
                    .map(column -> String.valueOf(column.getCellData(row)))
                    .collect(Collectors.joining("|")))
        .toList();
  }

  private void page(int index) {
    onFx(() -> lookup("#traffic-pages").<TabPane>query().getSelectionModel().select(index));
  }

  private void awaitPages() {
    await(() -> lookup("#traffic-pages").tryQuery().isPresent());
  }

  private void openCapture(List<CapturedFrame> frames) {
    dialogs.file(Traffic.write(temp.resolve("bus.log"), frames));
    menu("Open Capture…");
    awaitPages();
  }

  @Test
  void aCaptureIsListedFilteredNamedAndSaved() {
    open(Traffic.withSignals());
    openCapture(Traffic.typed("40D#0100 40D#0100 3C1#02301200 42C#3E0E010101"));
    await(() -> rows("traffic-frames").size() == 4);
    onFx(() -> lookup("#traffic-words").<TextField>query().setText("response"));
    await(() -> rows("traffic-frames").size() == 1);
    assertThat(fromFx(() -> rows("traffic-frames")).get(0))
        .startsWith("0.002000|3C1#02301200|01|")
        .contains("Guard_closed = 1");
    page(1);
    assertThat(fromFx(() -> rows("traffic-nodes"))).contains("01 Valve island|3|60.0|1|now");
    page(2);
    assertThat(fromFx(() -> rows("traffic-io")))
        .anyMatch(row -> row.matches("01 Valve island\\| +Guard_closed\\|%I\\d+\\|1"));
    dialogs.file(temp.resolve("copy.log"));
    save();
    assertThat(temp.resolve("copy.log")).hasSameBinaryContentAs(temp.resolve("bus.log"));
  }

  @Test
  void anImportedCaptureOffersItsChannelsAndKeepsItsErrorFrames() throws IOException {
    open(Projects.typical());
    String screen = "can0 40D [1] 01\ncan1 3C1 [1] 02\ncan1 20000080 [0]\n";
    dialogs.file(Files.writeString(temp.resolve("two.txt"), screen));
    menu("Capture…");
    awaitPages();
    await(() -> rows("traffic-frames").toString().startsWith("[?|40D#01|"));
    awaitTasks();
    assertThat(lookup("#traffic-notices").<Label>query().getText())
        .contains("several channels", "no times");
    onFx(() -> lookup("#traffic-channel").<ComboBox<String>>query().setValue("can1"));
    await(() -> rows("traffic-frames").toString().startsWith("[?|3C1#02|"));
    assertThat(lookup("#traffic-status").<Label>query().getText())
        .isEqualTo("1 frame, and 1 error frame. From two.txt.");
    dialogs.file(temp.resolve("copy.asc"));
    save();
    assertThat(temp.resolve("copy.asc")).content().containsSubsequence("3C1", "ErrorFrame");
  }

  private void save() {
    onFx(
        () ->
            lookup((Node it) -> "Save Capture".equals(it.getAccessibleText()))
                .<Button>query()
                .fire());
    awaitTasks();
  }

  @Test
  void theScanListIsComparedAndOpensAsAProject() {
    open(Projects.typical());
    openCapture(Traffic.typed("40D#0100 3C1#02301200 44D#01 3C9#0102"));
    page(3);
    clickOn("#traffic-compare");
    await(() -> rows("traffic-scan-list").size() == 6);
    assertThat(fromFx(() -> rows("traffic-scan-list")))
        .contains(
            "01 Valve island|Same|Polled* 4* in, 2* out",
            "02 Drive|Missing|None heard",
            "09|Unexpected|Polled* 2* in, 1* out");
    clickOn("Open as Project");
    await(() -> workbench.project().module(0).slaves().size() == 2);
    assertThat(project().module(0).slave(9).orElseThrow().summary()).isEqualTo("Polled 2/1");
  }

  @Test
  void recordingTheSimulatedProjectShowsAndKeepsEveryFrame() {
    open(Projects.typical());
    showPane(TrafficFeature.ID);
    Path file = temp.resolve("live.pcap");
    dialogs.file(file);
    clickOn("Record…");
    awaitPages();
    await(() -> rows("traffic-frames").size() > 200);
    clickOn("Stop");
    awaitTasks();
    TrafficLog recorded = new TrafficLog();
    assertThat(recorded.read(file, Progress.NONE)).isEmpty();
    int frames = recorded.snapshot(TrafficFilter.ALL, -1).frames().size();
    await(() -> rows("traffic-frames").size() == frames);
  }

  @Test
  void aLinkThatFailsIsReportedAndTheTabStaysUsable() {
    open(Projects.typical());
    onFx(() -> workbench.link().set("slcan:" + temp.resolve("absent")));
    menu("Listen to Traffic");
    awaitTasks();
    assertThat(dialogs.shown().toString()).contains("no such port");
    openCapture(Traffic.typed("3C1#01"));
    await(() -> rows("traffic-frames").size() == 1);
  }
}
