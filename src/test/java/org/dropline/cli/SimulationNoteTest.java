package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationNoteTest {
  private static final String NOTE = "This is a simulation: no real device was reached.";

  @TempDir Path folder;

  private Dropline.Result run(String line) {
    Path file = folder.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), file);
    return new Dropline(folder.resolve("home"))
        .run(
            Stream.of(line.split(" "))
                .map(word -> word.replace("FILE", file.toString()))
                .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "monitor --link virtual:FILE --seconds 1",
        "plc read --link virtual:FILE R1 --trace",
        "diagnose --link virtual:FILE --plc virtual:FILE --seconds 1 --json"
      })
  void aResultFromASimulationIsFollowedByANoteOnStderr(String line) {
    Dropline.Result result = run(line);

    assertThat(result.out()).isNotBlank().doesNotContain(NOTE);
    assertThat(result.err()).containsOnlyOnce(NOTE);
    assertThat(result.err().strip()).endsWith(NOTE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compare FILE --link virtual:FILE --help",
        "get --link virtual:FILE --mac 64 --class 1 --instance 1 --attribute 1 --json",
        "check FILE"
      })
  void helpAMistakeAndWorkWithoutALinkGetNoNote(String line) {
    Dropline.Result result = run(line);

    assertThat(result.out()).isNotBlank();
    assertThat(result.err()).doesNotContain(NOTE);
  }
}
