package org.dropline.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dropline.online.links.Adapters;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What -o does to a file that is there already. */
class OutputFileTest {
  @TempDir Path folder;
  private Dropline dropline;
  private Path project;
  private Path init;

  @BeforeEach
  void aProjectAndItsInitFile() {
    dropline = new Dropline(folder.resolve("home"));
    project = folder.resolve("line.dnet");
    init = folder.resolve("line.init");
    dropline.ok("new", project, "--cpu", "CPU363", "--master", "DNM200");
    dropline.ok("add", project, "--generic", "--polled", "4/2", "--name", "Valve island");
    dropline.ok("build", project, "-o", init);
  }

  private Path backup(String ending) {
    return Path.of(project + ending);
  }

  @Test
  void aReplacedProjectIsKeptAndARerunAddsNoCopy() throws IOException {
    String work = Files.readString(project);
    assertThat(dropline.ok("inspect", init, "-o", project).err()).contains("line.dnet.bak");
    assertThat(Files.readString(project)).doesNotContain("Valve island");
    assertThat(dropline.ok("inspect", init, "-o", project).err()).doesNotContain(".bak");
    assertThat(backup(".bak")).hasContent(work);
    assertThat(backup(".bak2")).doesNotExist();
  }

  @Test
  void anUploadNeverReplacesAnEarlierBackup() throws IOException {
    String work = Files.readString(project);
    Files.writeString(backup(".bak"), "older work");
    dropline.ok("upload", "--link", "virtual:" + project, "-o", project);
    assertThat(backup(".bak")).hasContent("older work");
    assertThat(backup(".bak2")).hasContent(work);
  }

  @Test
  void aScanListAndAConvertedCaptureCanBeWrittenAgain() throws IOException {
    Path log = Files.writeString(folder.resolve("a.log"), "(1.0) can0 40D#01\n(1.1) can0 3C1#02\n");
    Path copy = folder.resolve("b.pcap");
    String work = Files.readString(project);
    for (Path output : List.of(project, project, copy, copy)) {
      dropline.ok("decode", log, "-o", output);
    }
    assertThat(backup(".bak")).hasContent(work);
    assertThat(backup(".bak2")).doesNotExist();
    assertThat(folder.resolve("b.pcap.bak")).doesNotExist();
    assertThat(dropline.run("decode", log, "-o", log).expect(2).err()).contains("itself");
  }

  @Test
  void noOtherOutputLandsOnAProject() throws IOException {
    Path other = Files.copy(project, folder.resolve("other.DNET"));
    dropline.run("build", project, "-o", other).expect(2);
    dropline.run("export", project, "--kind", "io-map", "-o", other).expect(2);
    assertThat(other).hasSameBinaryContentAs(project);
  }

  @Test
  void buildReplacesItsOwnKindAndKeepsAnyOther() throws IOException {
    dropline.ok("add", project, "--generic");
    dropline.ok("build", project, "-o", init);
    assertThat(folder.resolve("line.init.bak")).doesNotExist();
    Path firmware = Files.writeString(folder.resolve("dnm200.bin"), "the only copy");
    dropline.ok("build", project, "-o", firmware);
    assertThat(folder.resolve("dnm200.bin.bak")).hasContent("the only copy");
  }

  @Test
  void aRecordingKeepsTheEarlierOne() throws IOException {
    Path capture = Files.writeString(folder.resolve("fault.log"), "(1.0) can0 40D#01\n");
    dropline.ok("monitor", "--link", "virtual:" + project, "--seconds", 1, "-o", capture);
    assertThat(folder.resolve("fault.log.bak")).hasContent("(1.0) can0 40D#01\n");
  }

  @Test
  void anEditNeverReplacesAChangeThatWasMadeMeanwhile() {
    EditedFile slow = new EditedFile(new UserFolder(folder.resolve("home")));
    Project stale = slow.read(project);
    dropline.ok("add", project, "--generic", "--name", "Meanwhile");
    assertThatThrownBy(() -> slow.write(stale, project))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("line.dnet was changed");
    assertThat(project).content().contains("Meanwhile");
  }

  @Test
  void anExportKeepsAFileOfAnotherKind() throws IOException {
    byte[] built = Files.readAllBytes(init);
    dropline.ok("export", project, "--kind", "io-map", "-o", init);
    assertThat(folder.resolve("line.init.bak")).hasBinaryContent(built);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileOfWhichNoCopyCanBeKeptIsNotChanged() throws IOException {
    Path longest = Files.copy(project, folder.resolve("n".repeat(250) + ".dnet"));
    assertThat(dropline.run("inspect", init, "-o", longest).expect(2).err())
        .contains("Cannot keep a copy", "it was not changed");
    assertThat(longest).hasSameBinaryContentAs(project);
  }

  @Test
  void anEmptyFileNeedsNoCopyAndAMissingInputCostsNoOutput() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.dnet"));
    dropline.ok("inspect", init, "-o", empty);
    assertThat(folder.resolve("empty.dnet.bak")).doesNotExist();
    Path capture = Files.writeString(folder.resolve("fault.log"), "(1.0) can0 40D#01\n");
    assertThatThrownBy(() -> OutputFile.requireApart(folder.resolve("gone.log"), capture))
        .hasMessageContainingAll("gone.log", "does not exist");
    dropline.run("decode", folder.resolve("gone.log"), "-o", capture).expect(2);
    assertThat(capture).hasContent("(1.0) can0 40D#01\n");
  }

  @Test
  void anEditNeedsNoUserFolder() throws IOException {
    EditedFile edit = new EditedFile(new UserFolder(Files.createFile(folder.resolve("no-home"))));
    edit.write(edit.read(project).with(ProjectSettings.NAME, "Edited"), project);
    assertThat(ProjectFile.read(project).name()).isEqualTo("Edited");
  }

  @Test
  void aFileThatVanishesDuringTheWriteSurvivesAsItsCopy() throws IOException {
    String work = Files.readString(project);
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);
    UserFolder home = new UserFolder(dropline.home());
    Terminal terminal = new Terminal(out, out, home, new Adapters(home), null);
    OutputFile.keepingOld(terminal, project, () -> project.toFile().delete());
    assertThat(backup(".bak")).hasContent(work);
    assertThat(said.toString()).contains("is kept as " + backup(".bak"));
  }
}
