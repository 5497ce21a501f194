package org.dropline.online.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.dropline.cip.Baud;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveCaptureTest {
  private final SimulatedBus bus = SimulatedBus.virtual();
  private final SimulatedBus.Port port = bus.port();
  private final LiveCapture capture = new LiveCapture(port, "slcan:COM3", Baud.K250);
  private final List<String> reported = new ArrayList<>();
  private final LiveCapture.Observer observer =
      new LiveCapture.Observer() {
        @Override
        public void frame(CapturedFrame captured) {
          reported.add(captured.frame().toString());
        }

        @Override
        public void notice(String text) {
          reported.add(text);
        }

        @Override
        public void tick(long nowMicros) {}
      };

  @Test
  void aSilentBusIsExplainedOnce() {
    bus.advance(Duration.ofSeconds(4));
    capture.run(observer, null, () -> true);
    capture.run(observer, null, () -> true);
    assertThat(reported)
        .singleElement()
        .asString()
        .contains("slcan:COM3 is silent at 250", "terminator", "power");
  }

  @Test
  void framesHeardBeforeAFailureAreNotLost() {
    CanPort other = bus.port();
    other.send(CanFrame.parse("001#"));
    other.send(CanFrame.parse("002#"));
    bus.advance(Duration.ofSeconds(1));
    port.fail(new LinkException("gone"));
    bus.advance(Duration.ofSeconds(1));
    assertThatThrownBy(() -> capture.run(observer, null, () -> false)).hasMessage("gone");
    assertThat(reported).containsExactly("001#", "002#");
  }

  @Test
  void aRecordingKeepsErrorFramesAndLosses(@TempDir Path folder) {
    bus.advance(Duration.ofMillis(1));
    port.report(BusTrouble.ERROR_FRAME);
    port.report(BusTrouble.LOST_FRAMES);
    bus.advance(Duration.ofMillis(1));
    Path file = folder.resolve("a.log");
    try (CaptureWriter writer = CaptureWriter.create(file)) {
      capture.run(observer, writer, () -> true);
    }
    assertThat(file).content().containsSubsequence("20000080#", "20000004#0001");
  }

  @Test
  void aLogStaysBoundedCountsEverythingAndKeepsTheRareFrames() {
    TrafficLog log = new TrafficLog();
    log.add(new CapturedFrame(0, CanFrame.parse("42C#3E0E010101")));
    CanFrame input = CanFrame.parse("3C1#01");
    for (int count = 1; count <= 2 * TrafficLog.KEPT; count++) {
      log.add(new CapturedFrame(count, input));
    }
    TrafficLog.Snapshot all = log.snapshot(TrafficFilter.ALL, -1);
    assertThat(all.frames().size()).isEqualTo(TrafficLog.KEPT + 1);
    assertThat(all.figures().frames()).isEqualTo(2L * TrafficLog.KEPT + 1);
    assertThat(log.snapshot(new TrafficFilter(Set.of(), Set.of(), false, "VENDOR"), -1).frames())
        .hasSize(1);
  }

  @Test
  void aReaderThatFallsTooFarBehindIsToldAndTheRecordingMarksThePlace(@TempDir Path folder)
      throws IOException {
    CanPort other = bus.port();
    int room = 1 << 18;
    Collections.nCopies(room + 2, CanFrame.parse("001#")).forEach(other::send);
    bus.advance(Duration.ofMillis(1));
    Path file = folder.resolve("a.log");
    try (CaptureWriter writer = CaptureWriter.create(file)) {
      capture.run(observer, writer, () -> true);
      other.send(CanFrame.parse("002#"));
      bus.advance(Duration.ofMillis(1));
      capture.run(observer, writer, () -> true);
    }
    assertThat(reported.subList(room, reported.size()))
        .satisfiesExactly(
            notice -> assertThat(notice).startsWith("Frames were lost"),
            frame -> assertThat(frame).isEqualTo("002#"));
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.subList(room, lines.size()))
        .satisfiesExactly(
            mark -> assertThat(mark).contains("20000004#0001"),
            frame -> assertThat(frame).contains("002#"));
  }

  @Test
  void anInterruptEndsTheRunAfterWhatHadArrived() {
    bus.port().send(CanFrame.parse("001#"));
    bus.advance(Duration.ofMillis(1));
    port.report(BusTrouble.ERROR_FRAME);
    bus.advance(Duration.ofMillis(1));
    Thread.currentThread().interrupt();
    capture.run(observer, null, () -> false);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reported).containsExactly("001#");
  }
}
