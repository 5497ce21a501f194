package org.dropline.online.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.ScriptedPlant;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.diagnose.FrameRing;
import org.dropline.online.diagnose.Network;
import org.dropline.online.traffic.LiveCapture;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The recorder at the limits of its disk, its memory and its list. */
class RecorderLimitsTest extends RecorderBench {
  /** Neither replaced nor deleted, as a file is on Windows while another program shows it. */
  private static void hold(Path file) {
    file.toFile().delete();
    assertThat(file.resolve("held").toFile().mkdirs()).isTrue();
  }

  private static void release(Path file) {
    file.resolve("held").toFile().delete();
    file.toFile().delete();
  }

  @Test
  void aListThatAnotherProgramHoldsIsOneGapUntilItIsSaved() {
    plant.slave(5).cut(10_000, ScriptedPlant.FOREVER);
    Path list = folder.resolve("events.txt");
    List<RecordedEvent> events =
        record(
            60,
            Long.MAX_VALUE,
            second -> {
              if (second == 5 && !Files.isDirectory(list)) {
                hold(list);
              } else if (second == 50 && Files.isDirectory(list)) {
                release(list);
              }
            });
    assertThat(events)
        .extracting(RecordedEvent::rule)
        .containsExactly("node-silent", RecordedEvent.GAP);
    assertThat(events.get(1).message()).containsPattern("Saving went on after [34]\\d");
  }

  @Test
  void aListThatIsStillNotSavedAtTheEndIsAFailure() {
    plant.slave(5).cut(2000, ScriptedPlant.FOREVER);
    assertThatThrownBy(() -> record(10, Long.MAX_VALUE, second -> listFull = true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("newest events are not in its list", "No space left");
    assertThat(told).extracting(RecordedEvent::rule).contains("node-silent");
    listFull = false;
    recorder(Long.MAX_VALUE).close();
  }

  /** The plant's bus has about this many frames in a second. */
  private int framesPerSecond() {
    AtomicInteger frames = new AtomicInteger();
    ScriptedPlant.line().run(10, event -> frames.incrementAndGet());
    return frames.get() / 10;
  }

  @Test
  void aCaptureThatBeginsBeforeWhatMemoryHoldsSaysSo() {
    memory = 15 * framesPerSecond();
    plant.slave(5).cut(40_000, ScriptedPlant.FOREVER);
    RecordedEvent event = record(80, Long.MAX_VALUE, second -> {}).get(0);
    assertThat(event.remark()).contains("no longer in memory");
    assertThat(span(event).get(0)).isBetween(25L, 35L);
    assertThat(span(event).get(1)).isEqualTo(70L);
  }

  @ParameterizedTest
  @ValueSource(ints = {65, 110})
  void whatWasSavedBeforeTheDiskFilledIsNotReplacedByWhatMemoryStillHas(int roomAgain) {
    memory = 45 * framesPerSecond();
    plant.slave(5).cut(40_000, ScriptedPlant.FOREVER);
    RecordedEvent event =
        record(120, Long.MAX_VALUE, second -> full = second >= 48 && second < roomAgain).get(0);
    assertThat(event.remark()).contains("could not be written to the disk");
    assertThat(span(event).get(0)).isEqualTo(10L);
    assertThat(span(event).get(1)).isBetween(47L, 50L);
  }

  @Test
  void aCaptureThatCannotTakeItsPlaceIsAFailureAndLeavesNoPart() {
    String name = EventFolder.captureName(1, Instant.EPOCH);
    hold(folder.resolve(name));
    try (EventFolder events = new EventFolder(folder, Long.MAX_VALUE, disk)) {
      assertThatThrownBy(() -> new Clip(events, name, ORIGIN).write(new FrameRing(1), ORIGIN))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(name);
    }
    assertThat(folder).isDirectoryNotContaining("glob:**part-of-*");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDiskThatRefusesOnlyWhenTheCaptureIsClosedIsNoticed() throws IOException {
    Path device = Files.createSymbolicLink(folder.resolve("share.log"), Path.of("/dev/full"));
    Disk late =
        new Disk() {
          @Override
          public CaptureWriter create(Path file) {
            return CaptureWriter.create(device);
          }

          @Override
          public void flush(CaptureWriter writer) {}
        };
    try (Recorder recorder =
        new Recorder(Network.UNKNOWN, new EventFolder(folder, Long.MAX_VALUE, late), listener)) {
      recorder.add(new CapturedFrame(ORIGIN, CanFrame.parse("42D#01")));
      recorder.linkDown(ORIGIN + SECOND, "Gone.");
    }
    assertThat(EventList.read(folder).get(0).remark()).contains("could not be written to the disk");
  }

  @Test
  void aFaultThatGoesOnForMinutesStartsANewEventAndEveryMomentIsInACapture() {
    IntStream.range(2, 20).forEach(n -> plant.slave(5).cut(20_000 * n, 20_000 * n + 1000));
    assertThat(record(420, Long.MAX_VALUE, second -> {}))
        .extracting(this::span)
        .containsExactly(List.of(10L, 330L), List.of(290L, 410L));
  }

  @Test
  void anAdapterThatKeepsFailingOpensOnlyAFewCaptures() {
    try (Recorder recorder = recorder(Long.MAX_VALUE)) {
      for (long at = ORIGIN; at < ORIGIN + 20 * SECOND; at += SECOND) {
        recorder.tick(at, Baud.K500);
        recorder.add(new CaptureMark(at - 1, CaptureMark.Kind.ERROR_FRAME));
        recorder.linkDown(at + SECOND / 2, "Gone.");
      }
    }
    assertThat(told).filteredOn(RecordedEvent::isGap).hasSize(20);
    assertThat(told.stream().map(RecordedEvent::file).distinct())
        .hasSize(8)
        .allMatch(name -> Files.isRegularFile(folder.resolve(name)));
  }

  private RecordedEvent stored(int number, String rule, int capture) throws IOException {
    String name = capture == 0 ? "" : EventFolder.captureName(capture, Instant.EPOCH);
    if (capture != 0) {
      Files.write(folder.resolve(name), new byte[100_000]);
    }
    return new RecordedEvent(number, Instant.EPOCH, "error", rule, List.of(), "Fault.", "")
        .withCapture(name, "");
  }

  @Test
  void aFullListLosesRepeatsAndTheCapturesThatNoOtherEventNeeds() throws IOException {
    List<RecordedEvent> events =
        new ArrayList<>(
            List.of(
                stored(1, "rare", 1),
                stored(2, "often", 2),
                stored(3, "often", 1),
                stored(4, "often", 4),
                stored(5, "often", 5)));
    while (events.size() < EventFolder.MAX_EVENTS + 3) {
      events.add(stored(events.size() + 1, "often", 0));
    }
    Files.write(folder.resolve(EventList.JSON), EventList.json(events));
    try (EventFolder kept = new EventFolder(folder, Long.MAX_VALUE, disk)) {
      assertThat(kept.trim(Set.of(events.get(4).file()))).isTrue();
      assertThat(kept.events())
          .hasSize(EventFolder.MAX_EVENTS)
          .map(RecordedEvent::number)
          .startsWith(1, 2, 5, 7);
    }
    assertThat(Stream.of(0, 1, 3, 4).map(at -> Files.exists(folder.resolve(events.get(at).file()))))
        .containsExactly(true, true, false, true);
  }

  @Test
  void aCaptureThatCannotBeDeletedStaysInTheListAndAnotherGoes() throws IOException {
    List<RecordedEvent> events = List.of(stored(1, "a", 1), stored(2, "b", 2), stored(3, "b", 3));
    Files.write(folder.resolve(EventList.JSON), EventList.json(events));
    try (EventFolder kept = new EventFolder(folder, 300_000, disk)) {
      hold(folder.resolve(events.get(1).file()));
      assertThat(kept.trim(Set.of())).isTrue();
      assertThat(kept.events()).map(it -> it.file().isEmpty()).containsExactly(true, false, false);
    }
  }

  @Test
  void aFolderThatCannotBeMadeIsNamedAndADamagedListCostsACaptureOnlyItsEnd() throws IOException {
    Path list = Files.writeString(folder.resolve(EventList.JSON), "{");
    assertThatThrownBy(() -> new EventFolder(list.resolve("night"), 1, disk))
        .hasMessageContaining("Cannot write to " + list.resolve("night"));
    assertThat(EventList.listenedUntil(folder.resolve(EventFolder.captureName(1, Instant.EPOCH))))
        .isEmpty();
  }

  @Test
  void aCaptureTakesInOnlyWhatIsNearAndStaysWithinFiveMinutes() {
    try (EventFolder events = new EventFolder(folder, Long.MAX_VALUE, disk)) {
      Clip clip = new Clip(events, "a.log", ORIGIN);
      assertThat(IntStream.of(-31, 31, -30).mapToObj(at -> clip.cover(ORIGIN + at * SECOND)))
          .containsExactly(false, false, true);
      assertThat(
              IntStream.rangeClosed(1, 12).filter(n -> clip.cover(ORIGIN + 30 * n * SECOND)).max())
          .hasValue(9);
    }
  }

  @Test
  void aNodeThatComesBackLongAfterItLeftIsAnEventOfThatTime() {
    plant.slave(5).cut(10_000, 100_000);
    List<RecordedEvent> events = record(110, Long.MAX_VALUE, second -> {});
    assertThat(events).extracting(RecordedEvent::macs).containsExactly(List.of(5), List.of(5));
    assertThat(events.get(1).time().getEpochSecond() - ORIGIN / SECOND).isBetween(100L, 106L);
  }

  @Test
  void errorFramesBeforeALostLinkAreInItsCaptureAndStopEndsTheRetries() {
    AtomicInteger opened = new AtomicInteger();
    AtomicInteger asked = new AtomicInteger();
    Recording.Link failing =
        new Recording.Link() {
          @Override
          public Baud baud() {
            return Baud.K125;
          }

          @Override
          public void run(LiveCapture.Observer observer, BooleanSupplier stop) {
            observer.trouble(BusTrouble.ERROR_FRAME, ORIGIN);
            throw new LinkException("Bus-off.");
          }

          @Override
          public void close() {}
        };
    try (Recorder recorder = recorder(Long.MAX_VALUE)) {
      Recording.WallClock standing =
          new Recording.WallClock() {
            @Override
            public long micros() {
              return ORIGIN + SECOND;
            }
          };
      new Recording(recorder, listener, standing)
          .run(
              () -> {
                opened.incrementAndGet();
                return failing;
              },
              () -> asked.incrementAndGet() > 1);
    }
    assertThat(opened).hasValue(1);
    assertThat(told).last().matches(RecordedEvent::isGap);
    assertThat(folder.resolve(told.get(0).file())).content().contains("20000080#");
  }

  @Test
  void aFieldOfALaterVersionIsPassedOver() throws IOException {
    Files.writeString(
        folder.resolve(EventList.JSON),
        """
        {"events": [{"tags": [7], "number": 1, "time": "2026-03-14T08:00:00Z", "macs": [5]}]}
        """);
    assertThat(EventList.read(folder)).extracting(RecordedEvent::macs).containsExactly(List.of(5));
  }
}
