package org.dropline.cli.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dropline.check.Checker;
import org.dropline.check.InitBuilder;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.mapping.Mapper;
import org.dropline.online.links.Adapters;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransferCommandsTest {
  @TempDir Path folder;
  private Dropline dropline;
  private Path project;
  private Path init;
  private String unplugged;

  @BeforeEach
  void makeProject() {
    dropline = new Dropline(folder.resolve("home"));
    project = save("line.dnet", Projects.typical());
    init = folder.resolve("line.init");
    unplugged = "serial:" + folder.resolve("unplugged");
  }

  private Path save(String name, Project contents) {
    ProjectFile.write(contents, folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void aBuiltFileTurnsBackIntoAProjectThatBuildsTheSameBytes() {
    int bytes = dropline.ok("build", project, "-o", init, "--json").json().get("bytes").asInt();
    assertThat(init).hasSize(bytes);
    Path back = folder.resolve("back.dnet");
    JsonNode listing = dropline.ok("inspect", init, "-o", back, "--json").json();
    assertThat(listing.get("blocks").findValuesAsText("type")).containsExactly("1", "3", "4");
    dropline.ok("build", back, "-o", folder.resolve("again.init"));
    assertThat(folder.resolve("again.init")).hasSameBinaryContentAs(init);
    assertThat(dropline.ok("inspect", init).out()).contains("Server Config", "input %I00065");
  }

  @Test
  void everyRandomProjectThatPassesTheRulesBuildsAFileThatPassesThemToo() {
    int built = 0;
    for (int seed = 0; seed < 300; seed++) {
      Project random = Mapper.map(Projects.unmapped(new Random(seed))).project();
      for (int at = 0;
          at < random.modules().size() && Checker.check(random).errors().isEmpty();
          at++) {
        if (random.module(at).type().usesInit()) {
          assertThat(Checker.check(InitBuilder.build(random, at, "build").project()).errors())
              .isEmpty();
          built++;
        }
      }
    }
    assertThat(built).isGreaterThan(50);
  }

  @Test
  void aDamagedFileIsExitTwoWithTheManualsCode() throws IOException {
    byte[] bytes = InitFile.bytes(Networks.polled(1), 0);
    bytes[60] ^= 1;
    Files.write(init, bytes);
    JsonNode error = dropline.run("inspect", init, "--json").expect(2).json().get("error");
    assertThat(List.of(error.get("main").asInt(), error.get("additional").asInt()))
        .containsExactly(2, 5);
    assertThat(dropline.run("download", init, "--link", unplugged, "--yes").expect(2).err())
        .contains("line.init", "0x0002/0x0005");
  }

  @Test
  void errorsStopBuildAndDownloadBeforeAnyFileOrPort() {
    Path broken =
        save("broken.dnet", Networks.polled(1).withStation(new NodeRef(0, 0), Station::unmapped));
    assertThat(dropline.run("build", broken, "-o", init).expect(1).err()).contains("unmapped");
    assertThat(init).doesNotExist();
    dropline.run("download", broken, "--link", unplugged, "--yes", "--force").expect(1);
    dropline.run("build", project, "-o", project).expect(2);
  }

  @Test
  void writesNeedYesAndAPortThatExists() throws IOException {
    Path firmware = Files.write(folder.resolve("fw.bin"), new byte[300]);
    for (List<?> command : List.of(List.of("download", project), List.of("flash", firmware))) {
      Object name = command.get(0);
      assertThat(dropline.run(name, command.get(1), "--link", unplugged).expect(2).err())
          .contains("--yes");
      dropline.run(name, command.get(1), "--link", unplugged, "--yes").expect(3);
    }
    dropline.run("flash", firmware, "--link", "virtual:" + project, "--yes").expect(2);
    dropline.run("flash", project, "--link", unplugged, "--yes").expect(1);
  }

  @Test
  void aDnt250IsExplainedWithItsEntrySheetAndNoPortIsOpened() {
    Path horner =
        save(
            "horner.dnet", Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2)));
    Dropline.Result result =
        dropline.run("download", horner, "--link", unplugged, "--yes", "--force").expect(1);
    assertThat(result.err()).contains("never opens its serial port");
    assertThat(result.out()).contains("Expected Packet Rate");
  }

  @Test
  void aDns201BesideAMasterHasItsOwnFile() {
    RackModule slave =
        RackModule.of(ModuleType.DNS201, new Slot(0, 5)).withSelf(Projects.polled(6, 4));
    Path rack = save("rack.dnet", Mapper.map(Projects.typical().plusModule(slave)).project());
    dropline.run("build", rack, "-o", init).expect(2);
    dropline.ok("build", rack, "--module", "0.5", "-o", init);
    assertThat(dropline.ok("inspect", init).out())
        .contains("DNS201 in slot 0.5: Polled 6/4", "500 kbit/s");
    dropline.ok("verify", rack, "--module", "0.5", "--link", "virtual:" + rack);
  }

  @Test
  void aVirtualModuleTakesADownloadAndVerifyNamesWhatDiffers() {
    String link = "virtual:" + save("three.dnet", Networks.polled(3));
    Path two = save("two.dnet", Networks.polled(2));
    assertThat(
            dropline
                .ok("download", two, "--link", link, "--yes", "--json")
                .json()
                .get("verified")
                .asBoolean())
        .isTrue();
    assertThat(dropline.run("verify", two, "--link", link).expect(1).out())
        .contains("03 ", "removed");
    dropline.ok("upload", "--link", link, "-o", init);
    assertThat(init).hasBinaryContent(InitFile.bytes(Networks.polled(3), 0));
  }

  private Dropline.Result over(SerialLine line, Object... args) {
    return dropline.runWith(
        new Adapters(new UserFolder(dropline.home()), (port, rate) -> line), null, args);
  }

  /** Asks for Xmodem at ENTER, takes every block, and prints a line after the last. */
  private static ScriptedLine bootCode() {
    ScriptedLine line = new ScriptedLine();
    line.onWrite(
        bytes -> {
          line.say(20, bytes[0] == '\r' ? 'C' : Xmodem.ACK);
          line.say(500, bytes[0] == Xmodem.EOT ? "Firmware 2.0 running\r\n" : "");
        });
    return line;
  }

  @Test
  void flashSendsTheFileShowsWhatTheModuleSaysAndLogsIt() throws IOException {
    Path firmware = Files.write(folder.resolve("fw.bin"), new byte[300]);
    ScriptedLine line = bootCode();
    over(line, "flash", firmware, "--link", "serial:COM7", "--yes", "--wait", 0).expect(2);
    assertThat(line.written()).isEmpty();

    Dropline.Result result =
        over(line, "flash", firmware, "--link", "serial:COM7", "--yes", "--json");

    assertThat(result.expect(0).json().get("bytes").asInt()).isEqualTo(300);
    assertThat(result.err()).contains("> Firmware 2.0 running");
    assertThat(line.blocks()).hasSize(3);
    assertThat(folder.resolve("home/logs/writes.log")).content().contains("flash fw.bin");
  }

  @Test
  void aForcedDownloadThatCannotBeReadBackIsNotCalledVerified() {
    JsonNode result =
        over(
                bootCode(),
                "download",
                project,
                "--link",
                "serial:COM7",
                "--to",
                9,
                "--force",
                "--yes",
                "--json")
            .expect(0)
            .json();

    assertThat(result.get("verified").asBoolean(true)).isFalse();
  }

  @Test
  void aDamagedFileWithoutJsonPrintsOnlyTheMessage() throws IOException {
    Files.write(init, new byte[] {'D', 'L', 'I', 'N'});

    assertThat(dropline.run("inspect", init).expect(2).out()).isEmpty();
  }
}
