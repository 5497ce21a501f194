package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a command says beside its result, so that a trap is not passed in silence. */
class NoticesTest {
  @TempDir Path folder;
  private Dropline dropline;
  private Path project;

  @BeforeEach
  void aHornerMaster() {
    dropline = new Dropline(folder.resolve("home"));
    project = folder.resolve("line.dnet");
    dropline.ok("new", project, "--cpu", "CPU363", "--master", "DNT250");
  }

  @Test
  void checkCountsTheGapThatARemovedSlaveLeft() {
    dropline.ok("add", project, "--generic", "--polled", "120/2");
    dropline.ok("add", project, "--generic", "--polled", "120/2");
    assertThat(dropline.ok("check", project).out()).contains("inputs 249 of 254");
    dropline.ok("remove", project, "--mac", 1);
    assertThat(dropline.ok("check", project).out()).contains("inputs 129 (249 with gaps) of 254");
  }

  @Test
  void errorsThatRemainAreNamedByAnEditAndByAReport() {
    dropline.ok("add", project, "--generic", "--polled", "2/2");
    assertThat(dropline.ok("edit", project, "--mac", 1, "mac=0", "--allow-errors").err())
        .doesNotContain("earlier");
    assertThat(dropline.ok("add", project, "--generic").err())
        .contains("still has 1 earlier error", "no I/O data");
    assertThat(
            dropline
                .ok("report", project, "-o", folder.resolve("line.html"), "--json")
                .json()
                .at("/warnings/0")
                .asText())
        .contains("has 1 error");
  }

  @Test
  void flashRefusesAFileThatIsNamedAsSomethingElse() throws IOException {
    Path sheet = Files.writeString(folder.resolve("IO.CSV"), "Address,Name");
    assertThat(
            dropline
                .run("flash", sheet, "--link", "serial:" + folder.resolve("none"), "--yes")
                .expect(1)
                .err())
        .contains("not firmware");
  }
}
