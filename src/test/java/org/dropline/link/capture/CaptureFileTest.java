package org.dropline.link.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dropline.link.can.CanFrame;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class CaptureFileTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<CapturedFrame> read(Path file) {
    List<CapturedFrame> frames = new ArrayList<>();
    try (CaptureReader reader = CaptureReader.open(file)) {
      for (CapturedFrame frame = reader.next(); frame != null; frame = reader.next()) {
        frames.add(frame);
      }
      warnings.addAll(reader.warnings());
    }
    return frames;
  }

  private List<CapturedFrame> read(byte[] bytes) throws IOException {
    return read(Files.write(folder.resolve("given"), bytes));
  }

  public static List<CapturedFrame> randomFrames(int count) {
    Random random = new Random(3);
    List<CapturedFrame> frames = new ArrayList<>();
    long micros = 1_700_000_000_000_000L;
    while (frames.size() < count) {
      byte[] data = new byte[random.nextInt(9)];
      random.nextBytes(data);
      micros += random.nextInt(300_000);
      frames.add(new CapturedFrame(micros, new CanFrame(random.nextInt(0x800), data)));
    }
    return frames;
  }

  private Path written(String name, List<CapturedFrame> frames) {
    try (CaptureWriter writer = CaptureWriter.create(folder.resolve(name))) {
      frames.forEach(writer::write);
    }
    return folder.resolve(name);
  }

  @Test
  void bothFormatsGiveBackWhatWasWritten() {
    List<CapturedFrame> frames = randomFrames(5000);
    assertThat(read(written("a.log", frames))).isEqualTo(frames);
    assertThat(read(written("a.PCAP", frames))).isEqualTo(frames);
    assertThat(read(written("empty.pcap", List.of()))).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aLogKeepsItsGoodLinesAndNamesTheFirstBadOne() throws IOException {
    String log =
        """
        \uFEFF(1.5) can0 42c#3e0e R\r

        (2.000000) can0 12345678#00
        (2.000000) can0 123#R
        (2.000000) can0 123##1AABB
        (2.000000) can0 800#00
        (2.000000) can0 123#001122334455667788
        (x.000000) can0 123#
        (3.123456789)  can0 3C5#
        (4.000000) can0 42B#3E8\
        """;
    assertThat(read(log.getBytes(StandardCharsets.UTF_8)))
        .containsExactly(
            new CapturedFrame(1_500_000, CanFrame.parse("42C#3E0E")),
            new CapturedFrame(3_123_456, CanFrame.parse("3C5#")));
    assertThat(warnings.toString())
        .contains("4 damaged or cut lines", "line 6", "3 frames of kinds");
  }

  @Test
  void aPcapCutAnywhereGivesItsWholeFrames() throws IOException {
    List<CapturedFrame> frames = randomFrames(4);
    byte[] whole = Files.readAllBytes(written("a.pcap", frames));
    for (int length = 24; length < whole.length; length++) {
      warnings.clear();
      assertThat(read(Arrays.copyOf(whole, length)))
          .isEqualTo(frames.subList(0, (length - 24) / 32));
      assertThat(warnings).hasSize((length - 24) % 32 == 0 ? 0 : 1);
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, 10)))
        .hasMessageContaining("cut off in its header");
  }

  @Test
  void bigEndianNanosecondAndCookedCapturesAreRead() throws IOException {
    assertThat(
            read(
                Numbers.parseHex(
                    "a1b23c4d 00020004 0000000000000000 0000ffff 00000071 00000002 000007d0"
                        + " 00000020 00000020 0001 0118 0000 0000000000000000 000c 0000042c"
                        + " 01000000 3e00000000000000")))
        .containsExactly(new CapturedFrame(2_000_002, CanFrame.parse("42C#3E")));
  }

  @Test
  void otherFilesAreRefusedByName() throws IOException {
    assertThatThrownBy(() -> read("hello\n".getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("given is not a capture: line 1");
    assertThatThrownBy(() -> read(new byte[3 << 20])).hasMessageContaining("not a capture");
    byte[] ethernet = Files.readAllBytes(written("a.pcap", randomFrames(2)));
    ethernet[20] = 1;
    assertThatThrownBy(() -> read(ethernet)).hasMessageContaining("link type is 1");
    assertThatThrownBy(() -> written("a.txt", List.of())).hasMessageContaining(".log");
  }

  @Test
  void damageGivesFramesOrARefusalAndNothingElse() throws IOException {
    byte[] pcapng =
        Numbers.parseHex(
            "0a0d0d0a 1c000000 4d3c2b1a 01000000 ffffffffffffffff 1c000000"
                + " 01000000 20000000 e3000000 00000400 09000100 03000000 00000000 20000000"
                + " 06000000 30000000 00000000 00000000 05000000 10000000 10000000"
                + " 0000042c 01000000 3e00000000000000 30000000");
    assertThat(read(pcapng)).containsExactly(new CapturedFrame(5000, CanFrame.parse("42C#3E")));
    List<byte[]> samples =
        List.of(
            pcapng,
            Files.readAllBytes(written("a.log", randomFrames(3))),
            Files.readAllBytes(written("a.pcap", randomFrames(3))));
    Random random = new Random(4);
    for (int round = 0; round < 900; round++) {
      byte[] bytes = samples.get(round % 3).clone();
      for (int hit = 0; hit < 3; hit++) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        assertThat(read(bytes)).hasSizeLessThan(4).allMatch(frame -> frame.micros() >= 0);
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("given");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"full.log", "full.pcap"})
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsReportedByEachStepOfAWriter(String name) throws IOException {
    Path file = Files.createSymbolicLink(folder.resolve(name), Path.of("/dev/full"));
    CaptureWriter writer = CaptureWriter.create(file);
    assertThatThrownBy(() -> randomFrames(5000).forEach(writer::write))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Cannot write " + file);
    assertThatThrownBy(writer::flush).hasMessageContaining("Cannot write " + file);
    assertThatThrownBy(writer::close).hasMessageContaining("Cannot write " + file);
    assertThatCode(writer::close).doesNotThrowAnyException();
  }

  @Test
  void aWriterNeedsAFolderThatExistsAndAFormatThatItWrites() {
    assertThatThrownBy(() -> CaptureWriter.create(folder.resolve("none/a.log")))
        .hasMessageContainingAll("a.log", "does not exist");
    assertThatThrownBy(() -> CaptureWriter.refuseUnwrittenFormat(Path.of("a.log.gz")))
        .hasMessageContaining("no capture format");
  }
}
