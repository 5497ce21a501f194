package org.dropline.ui.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dropline.online.traffic.TrafficLog;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.testing.Traffic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficModelTest {
  @TempDir Path temp;
  private Desk desk;
  private TrafficModel model;

  @BeforeEach
  void sitDown() {
    desk = new Desk(temp.resolve("home"), Projects.typical());
    model = new TrafficModel(desk.workbench, desk::post);
  }

  @Test
  void savingMoreThanMemoryHoldsAsksFirstAndWritesTheNewest() throws IOException {
    Path copy = temp.resolve("copy.log");
    model.open(
        Traffic.write(
            temp.resolve("long.log"), Traffic.typed("3C1#01 ".repeat(TrafficLog.KEPT) + "3C1#02")));
    desk.settleUntil(() -> model.view.get().figures().frames() > TrafficLog.KEPT);
    desk.dialogs.file(copy);
    model.save();
    desk.settle();
    assertThat(desk.dialogs.shown())
        .singleElement()
        .asString()
        .contains("Only the newest 100,000 of 100,001");
    assertThat(copy).doesNotExist();

    desk.dialogs.answer("Save the Newest");
    model.save();
    desk.settle();
    assertThat(Files.readAllLines(copy))
        .hasSize(TrafficLog.KEPT)
        .last()
        .asString()
        .contains("3C1#02");
  }

  @Test
  void nothingElseStartsWhileItListens() {
    Path file = temp.resolve("second.pcap");
    model.listen();
    model.listen();
    assertThat(desk.workbench.tasks().jobs()).hasSize(1);
    assertThatThrownBy(() -> model.open(file)).hasMessageContaining("is busy");
    model.stop();
    desk.settle();
    assertThat(desk.workbench.adapters().states()).isEmpty();
  }
}
