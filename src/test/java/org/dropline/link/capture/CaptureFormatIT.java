package org.dropline.link.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The formats against python-can and can-utils, as the writer and as the reader. */
class CaptureFormatIT {
  private final List<CaptureEvent> events = new ArrayList<>(CaptureFileTest.randomFrames(6000));
  @TempDir Path folder;
  private Path log;
  private List<String> right;

  @BeforeEach
  void writeTheLog() {
    events.add(9, new CaptureMark(events.get(8).micros(), CaptureMark.Kind.ERROR_FRAME));
    log = Captures.write(folder.resolve("ours.log"), events);
    right = new Captures(events, List.of(), true).timedTexts();
  }

  private List<String> withoutErrors() {
    return right.stream().filter(text -> text.contains("#")).toList();
  }

  @Test
  void weReadWhatPythonCanWrites() throws Exception {
    String script =
        """
        import can, os, sys
        from can.io.trc import TRCFileVersion
        os.chdir(sys.argv[1])
        old = can.TRCWriter('old.trc')
        old.file_version = TRCFileVersion.V1_0
        names = 'a.asc a.blf a.csv a.trc a.log a.asc.gz a.csv.gz'.split()
        writers = [can.Logger(name) for name in names]
        writers += [old, can.BLFWriter('plain.blf', compression_level=0)]
        for message in can.LogReader('ours.log'):
            message.channel = 0
            for writer in writers:
                writer(message)
        for writer in writers:
            writer.stop()
        """;
    Programs.output(Programs.PYTHON, "-c", script, folder);
    for (String name :
        List.of("a.asc", "a.blf", "plain.blf", "a.csv", "a.log", "a.asc.gz", "a.csv.gz")) {
      Captures read = Captures.read(folder.resolve(name), name.equals("a.log") ? "all" : "");
      assertThat(read.timedTexts()).as(name).isEqualTo(right);
      assertThat(read.warnings()).as(name).singleElement().asString().contains("1 error frame");
    }
    assertThat(Captures.read(folder.resolve("a.blf")).events().get(0).micros())
        .isBetween(events.get(0).micros() - 1000, events.get(0).micros() + 1000);
    // python-can writes no error frames to a PCAN trace, and version 1.0 has whole milliseconds.
    Captures trace = Captures.read(folder.resolve("a.trc"));
    assertThat(trace.timedTexts()).isEqualTo(withoutErrors());
    assertThat(Captures.read(folder.resolve("old.trc")).texts()).isEqualTo(trace.texts());
  }

  @Test
  void pythonCanReadsOurAscAndTrace() throws Exception {
    String script =
        """
        import can, sys
        first = None
        for m in can.LogReader(sys.argv[1], **({'relative_timestamp': False} if sys.argv[2:] else {})):
            first = m.timestamp if first is None else first
            text = 'ERROR_FRAME' if m.is_error_frame else f'{m.arbitration_id:03X}#{m.data.hex().upper()}'
            assert m.is_error_frame or not m.is_extended_id
            print(round((m.timestamp - first) * 1e6), text)
        print(round(first * 1e6), file=open(sys.argv[1] + '.start', 'w'))
        """;
    events.add(20, new CaptureMark(events.get(19).micros(), CaptureMark.Kind.GAP));
    events.add(30, new CaptureMark(events.get(29).micros(), CaptureMark.Kind.FRAMES_LOST));
    Path asc = Captures.write(folder.resolve("ours.asc"), events);
    assertThat(Programs.output(Programs.PYTHON, "-c", script, asc, "dated").lines().toList())
        .isEqualTo(right);
    assertThat(folder.resolve("ours.asc.start")).hasContent(Long.toString(events.get(0).micros()));
    Path trace = Captures.write(folder.resolve("ours.trc"), events);
    assertThat(Programs.output(Programs.PYTHON, "-c", script, trace).lines().toList())
        .isEqualTo(withoutErrors());
  }

  @Test
  void weReadWhatCanUtilsPrints() throws Exception {
    String log2asc = Outside.tool("log2asc");
    assertThat(printed(Outside.tool("log2long"))).isEqualTo(right);
    assertThat(printed(log2asc, "can0")).isEqualTo(right);
    // In the CAN FD form, log2asc writes an error frame as a data frame.
    events.removeIf(CaptureMark.class::isInstance);
    Captures.write(log, events);
    assertThat(printed(log2asc, "-f", "can0")).isEqualTo(withoutErrors());
  }

  private List<String> printed(Object... command) throws Exception {
    String text = Programs.output(Programs.command(command).redirectInput(log.toFile()));
    return Captures.read(Files.writeString(folder.resolve("printed"), text)).timedTexts();
  }
}
