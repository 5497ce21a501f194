package org.dropline.link.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dropline.support.Numbers;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Capture files against Wireshark's tools and python-can. */
class CaptureFileIT {
  private final List<CapturedFrame> frames = CaptureFileTest.randomFrames(300);
  @TempDir Path folder;

  private Path written(String name) {
    try (CaptureWriter writer = CaptureWriter.create(folder.resolve(name))) {
      frames.forEach(writer::write);
    }
    return folder.resolve(name);
  }

  private List<String> expected(String timePadding) {
    return frames.stream()
        .map(
            it ->
                BigDecimal.valueOf(it.micros(), 6)
                    + timePadding
                    + "\t"
                    + it.frame().id()
                    + "\t"
                    + Numbers.hex(it.frame().data()))
        .toList();
  }

  @Test
  void tsharkReadsBothOfOurFormats() throws Exception {
    for (String name : List.of("a.pcap", "a.log")) {
      String fields =
          Programs.output(
              Outside.tool("tshark"),
              "-r",
              written(name),
              "--disable-protocol=autosar-nm",
              "-Tfields",
              "-eframe.time_epoch",
              "-ecan.id",
              "-edata.data");
      assertThat(fields.lines()).containsExactlyElementsOf(expected("000"));
    }
  }

  @Test
  void pythonCanReadsOurLog() throws Exception {
    String script =
        """
        import can, sys
        for m in can.CanutilsLogReader(sys.argv[1]):
            print(f'{m.timestamp:.6f}', m.arbitration_id, m.data.hex(), sep='\\t')
        """;
    assertThat(Programs.output(Programs.PYTHON, "-c", script, written("a.log")).lines())
        .containsExactlyElementsOf(expected(""));
  }

  @Test
  void weReadWhatWiresharkSaves() throws Exception {
    for (String format : List.of("pcapng", "nsecpcap", "pcapng")) {
      Path saved = folder.resolve("saved." + format);
      Path nanosecond = folder.resolve("saved.nsecpcap");
      Path from = Files.exists(nanosecond) ? nanosecond : written("a.pcap");
      Programs.output(Outside.tool("tshark"), "-r", from, "-F", format, "-w", saved);
      try (CaptureReader reader = CaptureReader.open(saved)) {
        assertThat(Stream.generate(reader::next).takeWhile(Objects::nonNull))
            .containsExactlyElementsOf(frames);
        assertThat(reader.warnings()).isEmpty();
      }
    }
  }
}
