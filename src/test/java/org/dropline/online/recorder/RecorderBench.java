package org.dropline.online.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.ScriptedPlant;
import org.dropline.link.capture.CaptureReader;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.media.LengthUnit;
import org.dropline.online.diagnose.FrameRing;
import org.dropline.online.diagnose.Network;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.junit.jupiter.api.io.TempDir;

/** The recorder on the clock of its frames, with a disk that can refuse. */
abstract class RecorderBench {
  static final long ORIGIN = 1_773_475_200_000_000L;
  static final long SECOND = 1_000_000;

  @TempDir Path folder;
  final ScriptedPlant plant = ScriptedPlant.line();
  final Network network = new Network(plant.project(), 0, LengthUnit.of(false));
  final List<String> notices = new ArrayList<>();
  List<RecordedEvent> told = List.of();
  boolean full;
  boolean listFull;
  boolean firstRefused;
  int memory = FrameRing.USUAL_SIZE;

  final Recording.Listener listener =
      new Recording.Listener() {
        @Override
        public void events(List<RecordedEvent> all) {
          told = all;
        }

        @Override
        public void notice(String text) {
          notices.add(text);
        }
      };

  final Disk disk =
      new Disk() {
        private final Set<CaptureWriter> ofFirstEvent = new HashSet<>();

        @Override
        public CaptureWriter create(Path file) {
          CaptureWriter writer = CaptureWriter.create(file);
          if (file.toString().contains("event-0001")) {
            ofFirstEvent.add(writer);
          }
          return writer;
        }

        @Override
        public void flush(CaptureWriter writer) {
          refuseIf(full || (firstRefused && ofFirstEvent.contains(writer)));
          writer.flush();
        }

        @Override
        public void replace(Path file, byte[] bytes) {
          refuseIf(listFull || (full && bytes.length > 10_000));
          UserFiles.write(file, bytes);
        }
      };

  private static void refuseIf(boolean refused) {
    if (refused) {
      throw new BadInputException("No space left on device.");
    }
  }

  Recorder recorder(long maxBytes) {
    return new Recorder(network, new EventFolder(folder, maxBytes, disk), listener, memory);
  }

  /** Calls {@code eachTick} with the seconds so far. */
  void play(Recorder recorder, int seconds, LongConsumer eachTick) {
    plant.originMicros = ORIGIN;
    AtomicLong due = new AtomicLong(ORIGIN);
    plant.run(
        seconds,
        event -> {
          recorder.add(event);
          if (event.micros() >= due.get()) {
            due.set(event.micros() + SECOND / 10);
            recorder.tick(event.micros(), Baud.K500);
            eachTick.accept((event.micros() - ORIGIN) / SECOND);
          }
        });
  }

  List<RecordedEvent> record(int seconds, long maxBytes, LongConsumer eachTick) {
    try (Recorder recorder = recorder(maxBytes)) {
      play(recorder, seconds, eachTick);
    }
    assertThat(EventList.read(folder)).isEqualTo(told);
    return told;
  }

  /** The seconds of its first and its last frame. */
  List<Long> span(RecordedEvent event) {
    try (CaptureReader reader = CaptureReader.open(folder.resolve(event.file()))) {
      List<Long> times =
          Stream.generate(reader::next)
              .takeWhile(Objects::nonNull)
              .map(it -> Math.round((it.micros() - ORIGIN) / 1e6))
              .toList();
      assertThat(times).isSorted();
      assertThat(reader.warnings()).isEmpty();
      return List.of(times.get(0), times.get(times.size() - 1));
    }
  }
}
