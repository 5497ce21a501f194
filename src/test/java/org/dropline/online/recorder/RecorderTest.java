package org.dropline.online.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.ScriptedPlant;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.diagnose.Network;
import org.dropline.online.traffic.LiveCapture;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecorderTest extends RecorderBench {
  @Test
  void eachEventGetsTheHalfMinuteOnBothSidesAsItsOwnCapture() {
    plant.slave(5).powerOff(100_000, 106_000).powerOff(1_300_000, 1_300_500);
    plant.idle(120_000, 125_000);
    IntStream.of(8, 9, 10).forEach(mac -> plant.slave(mac).cut(300_000, ScriptedPlant.FOREVER));
    List<RecordedEvent> events = record(1340, Long.MAX_VALUE, second -> {});
    assertThat(events)
        .extracting(RecordedEvent::rule, RecordedEvent::macs, this::span)
        .containsExactly(
            tuple("node-restarting", List.of(5), List.of(70L, 130L)),
            tuple("master-idle", List.of(0), List.of(90L, 150L)),
            tuple("group-outage", List.of(8, 9, 10), List.of(270L, 330L)),
            tuple("node-restarting", List.of(5), List.of(1270L, 1330L)));
    assertThat(events.get(0).time())
        .isCloseTo(Instant.ofEpochSecond(ORIGIN / SECOND + 100), within(50, ChronoUnit.MILLIS));
    assertThat(folder.resolve("events.txt")).content().hasLineCount(4);
  }

  @Test
  void aFaultThatComesAgainSoonLengthensItsCapture() {
    plant.slave(5).cut(40_000, 41_000).cut(69_000, 70_000);
    assertThat(record(140, Long.MAX_VALUE, second -> {}))
        .extracting(this::span)
        .containsExactly(List.of(10L, 99L));
  }

  @Test
  void theCaptureOfABusThatFellSilentShowsThatToo() {
    try (Recorder recorder = recorder(Long.MAX_VALUE)) {
      play(recorder, 40, second -> {});
      LongStream.range(400, 900)
          .forEach(tenth -> recorder.tick(ORIGIN + tenth * SECOND / 10, Baud.K500));
    }
    assertThat(told).extracting(RecordedEvent::rule).containsExactly("master-silent");
    assertThat(
            new Dropline(folder.resolve("home"))
                .run("diagnose", folder.resolve(told.get(0).file()))
                .expect(1)
                .out())
        .contains("[master-silent]", "1 finding", "Nothing at all has been heard since");
  }

  @Test
  void whatIsOnTheDiskIsWholeAtEveryMoment() {
    plant.slave(5).cut(40_000, ScriptedPlant.FOREVER);
    try (Recorder recorder = recorder(Long.MAX_VALUE)) {
      play(recorder, 50, second -> {});
      assertThat(EventList.read(folder))
          .extracting(this::span)
          .singleElement()
          .isIn(List.of(10L, 49L), List.of(10L, 50L));
    }
  }

  @Test
  void aRepeatingFaultDoesNotPushOutARareOneOrOtherFiles() throws IOException {
    Path other = Files.write(folder.resolve("event-0007-2020-01-01-000000.log"), new byte[] {1});
    plant.idle(40_000, 41_000);
    IntStream.range(1, 9).forEach(n -> plant.slave(5).powerOff(100_000 * n, 100_000 * n + 500));
    long limit = 4_500_000;
    List<RecordedEvent> events =
        record(
            900,
            limit,
            second ->
                assertThat(
                        second % 20 > 0
                            ? 0
                            : Arrays.stream(folder.toFile().listFiles())
                                .mapToLong(File::length)
                                .sum())
                    .isLessThanOrEqualTo(limit));
    assertThat(events).hasSize(9);
    assertThat(events.get(0).number()).isEqualTo(8);
    assertThat(Stream.of(0, 1, 8).map(at -> folder.resolve(events.get(at).file())))
        .allMatch(Files::isRegularFile);
    assertThat(events.get(2).file()).isEmpty();
    assertThat(events.get(2).remark()).contains("deleted");
    assertThat(other).exists();
  }

  @Test
  void aCaptureLargerThanTheLimitIsCutAndSaysSo() {
    plant.slave(5).cut(2000, ScriptedPlant.FOREVER);
    assertThat(record(60, 400_000, second -> {}))
        .singleElement()
        .matches(event -> event.remark().contains("limit"));
  }

  @Test
  void aFullDiskIsMarkedAndTheCaptureIsSavedWhenThereIsRoom() {
    plant.slave(5).cut(40_000, ScriptedPlant.FOREVER);
    List<RecordedEvent> events =
        record(
            200,
            Long.MAX_VALUE,
            second -> {
              full = second >= 50 && second < 150;
              listFull = second >= 100 && full;
              if (second == 99) {
                assertThat(EventList.read(folder))
                    .extracting(RecordedEvent::rule)
                    .containsExactly("node-silent", RecordedEvent.GAP);
                assertThat(told.get(0).remark()).contains("could not be written to the disk");
              }
            });
    assertThat(span(events.get(0))).containsExactly(10L, 70L);
    assertThat(events.get(0).remark()).isEmpty();
    assertThat(events.get(1).message()).contains("No space left", "Saving went on after");
  }

  @Test
  void aCaptureThatTheDiskRefusesHoldsUpNoOtherAndLosesNothingThatItHad() {
    plant.slave(5).cut(10_000, ScriptedPlant.FOREVER);
    plant.slave(9).cut(25_000, ScriptedPlant.FOREVER);
    List<RecordedEvent> events = record(60, Long.MAX_VALUE, second -> firstRefused = second >= 20);
    assertThat(events)
        .extracting(RecordedEvent::rule)
        .containsExactly("node-silent", RecordedEvent.GAP, "node-silent");
    assertThat(events.get(0).remark()).contains("could not be written to the disk");
    assertThat(span(events.get(0)).get(1)).isBetween(19L, 21L);
    assertThat(span(events.get(2))).containsExactly(0L, 55L);
    assertThat(events.get(2).remark()).isEmpty();
    assertThat(folder).isDirectoryNotContaining("glob:**part-of-*");
  }

  @Test
  void aListThatCannotBeSavedIsKeptInMemory() {
    plant.slave(5).cut(10_000, ScriptedPlant.FOREVER);
    List<RecordedEvent> events =
        record(40, Long.MAX_VALUE, second -> listFull = second >= 5 && second < 30);
    assertThat(events)
        .extracting(RecordedEvent::rule)
        .containsExactly("node-silent", RecordedEvent.GAP);
    assertThat(notices).anyMatch(text -> text.contains("kept in memory"));
  }

  @Test
  void aSecondRecorderIsRefusedAndALaterOneContinuesTheList() {
    plant.slave(5).cut(2000, ScriptedPlant.FOREVER);
    try (Recorder first = recorder(Long.MAX_VALUE)) {
      assertThatThrownBy(() -> recorder(1)).hasMessageContaining("Another recorder");
      play(first, 10, second -> {});
    }
    try (Recorder later = recorder(Long.MAX_VALUE)) {
      later.linkDown(ORIGIN + 100 * SECOND, "Gone.");
    }
    assertThat(EventList.read(folder)).extracting(RecordedEvent::number).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"events\": [{\"number\": 1",
        "{\"events\": [{\"number\": \"x\"}]}",
        "{\"events\": [3]}",
        "{\"events\": 3}",
        "{\"notes\": []}",
        "{\"events\": [{\"macs\": [\"a\"]}]}"
      })
  void aListThatIsNotOursIsNeverReplaced(String text) throws IOException {
    Files.writeString(folder.resolve("events.json"), text);
    assertThatThrownBy(() -> recorder(1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("events.json");
    assertThat(folder.resolve("events.json")).hasContent(text);
  }

  /** What ends one stay on the link. */
  private enum End {
    UNPLUGGED,
    SLEEP_THAT_STOPS_THE_LINKS_CLOCK,
    SLEEP,
    CLOCK_SET_BACK
  }

  private long wall = ORIGIN;

  @ParameterizedTest
  @EnumSource(End.class)
  void aGapIsMarkedAndNoNodeIsBlamed(End end) {
    Recording.WallClock clock =
        new Recording.WallClock() {
          @Override
          public long micros() {
            return wall;
          }

          @Override
          public void rest() {
            wall += SECOND / 10;
          }
        };
    AtomicInteger opened = new AtomicInteger();
    AtomicInteger polls = new AtomicInteger();
    try (Recorder recorder =
        new Recorder(Network.UNKNOWN, new EventFolder(folder, Long.MAX_VALUE, disk), listener)) {
      new Recording(recorder, listener, clock)
          .run(
              () -> {
                if (opened.incrementAndGet() > 1 && opened.get() < 9 && end == End.UNPLUGGED) {
                  throw new LinkException("No such port.");
                }
                return link(end, polls);
              },
              () -> polls.get() >= 600);
    }
    if (end == End.CLOCK_SET_BACK) {
      assertThat(told).isEmpty();
      return;
    }
    assertThat(told).extracting(RecordedEvent::rule).containsExactly(RecordedEvent.GAP);
    assertThat(told.get(0).message())
        .containsPattern(
            end == End.UNPLUGGED ? "is gone. It was back after 8" : "slept.* after 60 min");
    assertThat(wall - ORIGIN).isGreaterThan(60 * SECOND);
  }

  /** One node is polled ten times a second. The 200th poll is the last before the gap. */
  private Recording.Link link(End end, AtomicInteger polls) {
    return new Recording.Link() {
      private long now = wall;

      @Override
      public Baud baud() {
        return Baud.K125;
      }

      @Override
      public void run(LiveCapture.Observer observer, BooleanSupplier stop) {
        while (!stop.getAsBoolean()) {
          observer.frame(new CapturedFrame(now, CanFrame.parse("42D#01")));
          if (polls.incrementAndGet() != 200) {
            observer.frame(new CapturedFrame(now + 500, CanFrame.parse("3C5#11")));
          } else if (end == End.UNPLUGGED) {
            throw new LinkException("The adapter is gone.");
          } else {
            long step = (end == End.CLOCK_SET_BACK ? -3600 : 3600) * SECOND;
            wall += step;
            now += end == End.SLEEP_THAT_STOPS_THE_LINKS_CLOCK ? 0 : step;
          }
          now += SECOND / 10;
          wall += SECOND / 10;
          observer.tick(now);
        }
      }

      @Override
      public void close() {}
    };
  }

  @Test
  void theEventsOfAStormShareCapturesAndEachCaptureHoldsItsEvent() {
    IntStream.range(20, 50)
        .forEach(
            mac ->
                plant
                    .add(mac, ScriptedPlant.Io.POLLED, 200, 1, 1)
                    .cut(2500 * (mac - 10), ScriptedPlant.FOREVER));
    try (Recorder recorder =
        new Recorder(Network.UNKNOWN, new EventFolder(folder, Long.MAX_VALUE, disk), listener)) {
      play(recorder, 140, second -> {});
    }
    assertThat(told)
        .flatExtracting(RecordedEvent::macs)
        .containsExactlyElementsOf(IntStream.range(20, 50).boxed().toList());
    assertThat(told.stream().map(RecordedEvent::file).distinct()).hasSizeLessThan(20);
    for (RecordedEvent event : told) {
      long second = event.time().getEpochSecond() - ORIGIN / SECOND;
      List<Long> span = span(event);
      assertThat(span.get(0)).isLessThanOrEqualTo(Math.max(0, second - 29));
      assertThat(span.get(1)).isGreaterThanOrEqualTo(second + 29);
    }
  }

  @Test
  void aFindingThatIsOlderThanMemoryGetsTheFramesOfTheMomentItWasNoticed() {
    memory = 256;
    plant.slave(5).cut(10_000, ScriptedPlant.FOREVER);
    RecordedEvent event = record(20, Long.MAX_VALUE, second -> {}).get(0);
    assertThat(event.macs()).containsExactly(5);
    assertThat(event.time().getEpochSecond() - ORIGIN / SECOND).isBetween(13L, 14L);
    assertThat(event.remark()).contains("no longer in memory");
    assertThat(span(event).get(0)).isBetween(12L, 14L);
  }

  @Test
  void anEventOfAStormDoesNotJoinACaptureThatEndedJustBeforeIt() {
    IntStream.range(20, 28)
        .forEach(
            mac ->
                plant
                    .add(mac, ScriptedPlant.Io.POLLED, 200, 1, 1)
                    .cut(2500 * (mac - 12), ScriptedPlant.FOREVER));
    plant.slave(5).cut(50_500, ScriptedPlant.FOREVER);
    try (Recorder recorder =
        new Recorder(Network.UNKNOWN, new EventFolder(folder, Long.MAX_VALUE, disk), listener)) {
      play(recorder, 90, second -> {});
    }
    assertThat(told).hasSize(9);
    assertThat(told.get(8).file()).isEqualTo(told.get(1).file());
    assertThat(span(told.get(8)).get(1)).isBetween(80L, 81L);
  }
}
