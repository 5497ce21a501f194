package org.dropline.cli.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.serial.Dialogue;
import org.dropline.link.serial.SerialLine;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.Progress;
import org.dropline.testing.Dropline;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.dropline.testing.PtyPair;
import org.dropline.testing.SerialPeer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands against "dropline module" in a process of its own, through jSerialComm on ptys. */
@Timeout(300)
class RoundTripIT {
  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();
  private Dropline dropline;
  private PtyPair cable;

  @BeforeEach
  void plugIn() throws Exception {
    dropline = new Dropline(folder.resolve("home"));
    cable = new PtyPair(folder);
  }

  @AfterEach
  void unplug() {
    started.forEach(RoundTripIT::kill);
    cable.close();
  }

  private static void kill(Process process) {
    process.destroyForcibly().onExit().join();
  }

  private Process launch(Object... args) throws IOException {
    ProcessBuilder command = Programs.command(args);
    command.command(
        Stream.concat(Stream.of(Outside.launcher()), command.command().stream()).toList());
    command.environment().put("DROPLINE_HOME", folder.resolve("home").toString());
    started.add(command.redirectErrorStream(true).start());
    return started.get(started.size() - 1);
  }

  private static void awaitLine(Process process, String start) {
    assertThat(process.inputReader().lines().anyMatch(line -> line.startsWith(start)))
        .as("a line that starts with \"%s\"", start)
        .isTrue();
  }

  private Process startModule(String kind) throws IOException {
    boolean serial = kind.equals("serial:");
    Process module =
        launch(
            "module",
            serial ? "--serial" : "--link",
            (serial ? "" : kind) + cable.far(),
            "--state",
            folder.resolve("state"));
    awaitLine(module, "ready");
    return module;
  }

  private Path save(String name, Project project) {
    ProjectFile.write(project, folder.resolve(name));
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"serial:", "slcan:"})
  void realDataSheetsGoFromAddToDownloadToUpload(String kind) throws IOException {
    Path project = folder.resolve("line.dnet");
    dropline.ok("new", project, "--cpu", "CPU363", "--master", "DNM200", "--baud", 250);
    try (Stream<Path> files = Files.list(Outside.shared("eds/devicenet"))) {
      files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".eds"))
          .sorted()
          .forEach(file -> dropline.ok("add", project, "--eds", file));
    }
    String link = kind + cable.near();
    Process module = startModule(kind);
    dropline.run("verify", project, "--link", link, "--baud", 125).expect(1);
    dropline.ok("download", project, "--link", link, "--to", 0, "--baud", 125, "--yes");
    dropline.ok("verify", project, "--link", link);

    kill(module);
    startModule(kind);
    Path back = folder.resolve("back.dnet");
    dropline.ok("upload", "--link", link, "--baud", 250, "-o", back);
    dropline.ok("check", back);
    assertThat(ProjectFile.read(back).module(0).slaves())
        .hasSize(5)
        .usingRecursiveFieldByFieldElementComparatorOnFields(
            "device.identity",
            "connection1.type",
            "connection1.input.bytes",
            "connection1.input.address",
            "connection1.output.bytes",
            "connection1.output.address")
        .isEqualTo(ProjectFile.read(project).module(0).slaves());
  }

  @ParameterizedTest
  @CsvSource({"serial:, false", "serial:, true", "slcan:, false", "slcan:, true"})
  void killingEitherProcessInADownloadLeavesOneWholeFile(String kind, boolean killModule)
      throws Exception {
    Path old = save("old.dnet", Networks.polled(1));
    Path next = save("next.dnet", Networks.polled(60));
    Path held = folder.resolve("held.init");
    String link = kind + cable.near();
    Process module = startModule(kind);
    Random random = new Random(9);
    for (String step : List.of("Sending", "Reading")) {
      dropline.ok("download", old, "--link", link, "--yes");
      Process tool = launch("download", next, "--link", link, "--yes");
      awaitLine(tool, step);
      Thread.sleep(random.nextInt(400));
      if (killModule) {
        kill(module);
        assertThat(tool.waitFor(30, TimeUnit.SECONDS)).as("the tool gives up").isTrue();
        assertThat(tool.exitValue()).isIn(0, 3);
        module = startModule(kind);
      } else {
        kill(tool);
      }
      dropline.ok("upload", "--link", link, "-o", held);
      assertThat(InitFile.read(held))
          .isIn(Networks.init(Networks.polled(1)), Networks.init(Networks.polled(60)));
    }
  }

  @Test
  void aPortThatAnotherProcessHoldsIsExitThree() throws IOException {
    startModule("serial:");
    Path out = folder.resolve("out.dnet");
    assertThat(dropline.run("upload", "--link", "serial:" + cable.far(), "-o", out).expect(3).err())
        .contains("another program");
  }

  @Test
  void aSerialLibraryWithNowhereToUnpackIsExplainedWithoutAStackTrace() throws Exception {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    Path out = folder.resolve("out.dnet");
    ProcessBuilder upload =
        Programs.command(
            Outside.launcher(), "upload", "--link", "serial:" + cable.near(), "-o", out);
    upload.environment().put("DROPLINE_HOME", folder.resolve("home").toString());
    upload
        .environment()
        .put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + notAFolder + " -Duser.home=" + notAFolder);
    upload.environment().put("DROPLINE_NATIVE", notAFolder.toString());
    Process process = upload.start();
    assertThat(process.errorReader().lines())
        .anyMatch(line -> line.contains("offline still works"))
        .noneMatch(line -> line.contains("Exception"));
    assertThat(process.waitFor()).isEqualTo(3);
  }

  @Test
  void aPulledCableEndsAFlashWithExitThree() throws Exception {
    startModule("serial:");
    Path firmware = Files.write(folder.resolve("fw.bin"), new byte[4_000_000]);
    Process tool = launch("flash", firmware, "--link", "serial:" + cable.near(), "--yes");
    awaitLine(tool, "Sending");
    cable.unplug();
    awaitLine(tool, "The port " + cable.near() + " was lost");
    assertThat(tool.waitFor()).isEqualTo(3);
    assertThat(folder.resolve("state/firmware.bin")).doesNotExist();
  }

  @Test
  void firmwareIsStoredAndRxGetsItBack() throws Exception {
    byte[] image = new byte[4096];
    new Random(1).nextBytes(image);
    startModule("serial:");
    Path firmware = Files.write(folder.resolve("fw.bin"), image);
    dropline.ok("flash", firmware, "--link", "serial:" + cable.near(), "--1k", "--yes");
    assertThat(folder.resolve("state/firmware.bin")).hasBinaryContent(image);

    try (SerialLine line = SerialLine.open(cable.near(), 19_200)) {
      Dialogue terminal = Dialogue.ofTool(line, Progress.NONE);
      terminal.write('F');
      terminal.discardUntilQuiet(Duration.ofSeconds(1), terminal.in(Duration.ofSeconds(10)));
    }
    ProcessBuilder rx =
        Programs.command(Outside.tool("rx"), "-b", "back.bin").directory(folder.toFile());
    try (SerialPeer peer =
        new SerialPeer(cable.near(), rx, SerialPeer.Wire.SOUND, SerialPeer.Wire.SOUND)) {
      assertThat(peer.exitCode()).isZero();
    }
    assertThat(folder.resolve("back.bin")).hasBinaryContent(image);
  }
}
