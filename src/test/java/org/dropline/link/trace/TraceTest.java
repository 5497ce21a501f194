package org.dropline.link.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dropline.link.can.CanFrame;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.SerialLine;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  @TempDir Path folder;

  private static Path older(TraceFile file) {
    return Path.of(file.path().toString().replace(".log", ".older.log"));
  }

  @Test
  void aFullFileMovesAsideAndNoNameBreaksAColumn() throws Exception {
    TraceFile file = TraceFile.create(folder, 1000, 1000, why -> {});
    for (int line = 0; line < 100; line++) {
      file.add("a\tb", "c\nd", "sent", "line " + line);
    }
    file.close();
    assertThat(Files.readString(older(file)) + Files.readString(file.path()))
        .hasSizeLessThan(2400)
        .contains("\ta b\tc d\tsent\tline 99\n");
    TraceFile second = TraceFile.create(folder, 1000, 1000, why -> {});
    second.close();
    assertThat(second.path()).isNotEqualTo(file.path());
  }

  @Test
  void aTraceThatCannotGoOnSaysSo() throws Exception {
    CompletableFuture<String> told = new CompletableFuture<>();
    TraceFile file = TraceFile.create(folder, 10, 1000, told::complete);
    Files.createDirectories(older(file).resolve("in the way"));
    file.add("link", "job", "sent", "more than ten bytes");
    assertThat(told.get(30, TimeUnit.SECONDS)).contains(file.path().toString(), "has stopped");
    file.close();
  }

  @Test
  void aCommandTracesUnderItsNameAndOnlyWhenAsked() throws Exception {
    Path project = folder.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), project);
    Dropline dropline = new Dropline(folder.resolve("home"));
    Path logs = folder.resolve("home/logs");
    dropline.ok("monitor", "--link", "virtual:" + project, "--seconds", 1);
    assertThat(logs).doesNotExist();

    Files.createDirectories(folder.resolve("home"));
    Files.createFile(logs);
    assertThat(dropline.run("browse", "--link", "virtual:" + project, "--trace").expect(2).err())
        .contains("Cannot write a trace in " + logs);
    Files.delete(logs);

    Dropline.Result get =
        dropline.ok(
            "get",
            "--link",
            "virtual:" + project,
            "--mac",
            0,
            "--class",
            1,
            "--instance",
            1,
            "--attribute",
            1,
            "--trace",
            "--json");
    assertThat(get.json().isObject()).isTrue();
    try (Stream<Path> files = Files.list(logs)) {
      Path trace = files.findFirst().orElseThrow();
      assertThat(get.err()).startsWith("Tracing to " + trace);
      assertThat(trace).content().contains("\tget\tsent\tframe 5F7#", "\tget\treceived\tframe ");

      Path zip = folder.resolve("support.zip");
      Files.writeString(logs.resolve("errors.log"), "private");
      assertThat(dropline.ok("support").out()).contains("logs/errors.log (7 bytes)");
      dropline.run("support", "-o", zip, "--without", "errors.log").expect(2);
      assertThat(zip).doesNotExist();
      dropline.ok("support", "-o", zip, "--without", "logs/errors.log");
      try (ZipFile saved = new ZipFile(zip.toFile())) {
        assertThat(saved.stream().map(ZipEntry::getName))
            .containsExactly("versions.txt", "logs/" + trace.getFileName());
      }
    }
  }

  @Test
  void aCancelledJobsTraceIsStillWrittenToItsEnd() throws IOException {
    Trace trace = new Trace(folder);
    Path file = trace.start(why -> {});
    for (int line = 0; line < 20_000; line++) {
      trace.note("link", "job", "line " + line);
    }
    Thread.currentThread().interrupt();
    trace.stop();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Files.readString(file).endsWith("line 19999\n")).isTrue();
  }

  @Test
  void oneFileIsWrittenHoweverOftenItIsStartedAndNothingAfterItStops() throws IOException {
    Trace trace = new Trace(folder);
    Path file = trace.start(why -> {});
    assertThat(trace.start(why -> {})).isEqualTo(file);
    ScriptedLine port = new ScriptedLine();
    SerialLine line = trace.of(port, "snp:COM7", () -> "status");
    line.read(new byte[1], Duration.ZERO);
    line.sendBreak(Duration.ofMillis(23));
    port.setFull(true);
    assertThat(line.offer(new byte[] {'~', 0x7F})).isFalse();
    trace.stop();
    trace.frame("link", "job", Trace.Direction.SENT, CanFrame.parse("001#"));
    assertThat(Files.readAllLines(file).stream().skip(1).map(text -> text.split("\t", -1)[4]))
        .containsExactly(
            "break of 23 ms", "bytes 7E7F |~.|", "the port had no room for those bytes");
  }

  @Test
  void linesThatASlowDiskLosesAreCounted() throws IOException {
    TraceFile file = TraceFile.create(folder, TraceFile.MAX_BYTES, 2, why -> {});
    for (int line = 0; line < 20_000; line++) {
      file.add("link", "job", "sent", "data");
    }
    file.close();
    List<String> lines = Files.readAllLines(file.path());
    assertThat(lines.stream().anyMatch(line -> line.endsWith("the disk was too slow"))).isTrue();
    assertThat(
            lines.stream()
                .skip(1)
                .mapToInt(
                    line -> line.startsWith("#") ? Integer.parseInt(line.split(" ", -1)[1]) : 1)
                .sum())
        .isEqualTo(20_000);
  }

  @Test
  void aTraceThatHasFailedStartsAgainInANewFile() throws Exception {
    CompletableFuture<String> told = new CompletableFuture<>();
    Trace trace = new Trace(folder, 10);
    Path first = trace.start(told::complete);
    Files.createDirectories(Path.of(first.toString().replace(".log", ".older.log"), "in the way"));
    trace.note("link", "job", "more than ten bytes");
    told.get(30, TimeUnit.SECONDS);
    trace.note("link", "job", "too late");
    assertThat(trace.start(why -> {})).isNotEqualTo(first);
    trace.stop();
    assertThat(first).content().doesNotContain("too late");
  }
}
