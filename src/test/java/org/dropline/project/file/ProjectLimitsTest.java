package org.dropline.project.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.BadInputException;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectLimitsTest {
  @TempDir Path folder;

  private Path project(String frame, String item, int count, String tail) throws IOException {
    String items = String.join(",", Collections.nCopies(count, item));
    return Files.writeString(
        folder.resolve("big.dnet"),
        ("{'cpu':'CPU363'," + frame.replace("@", items) + tail).replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'modules':[@]|{'catalog':'DNM200'}|500|500 modules",
        "'modules':[{'catalog':'DNM200','slaves':[@]}]|{'mac':1}|10000|10,000 slaves",
        "'reserved':[@]|{'start':'R1','length':1}|50000|50,000 reserved ranges",
        "'modules':[{'catalog':'DNM200','cable':{'trunk':[@]}}]|{'type':'thick','meters':1}|2000|2,000"
            + " trunk",
        "'modules':[{'catalog':'DNM200','cable':{'drops':[@]}}]|{'atMeters':1,'meters':1}|10000|10,000"
            + " drops",
        "'modules':[{'catalog':'DNM200','cable':{'supplies':[@]}}]|{'atMeters':1,'amps':1}|1000|1,000"
            + " network"
      })
  void eachLimitIsExact(String frame, String item, int max, String named) throws IOException {
    assertThat(ProjectFile.read(project(frame, item, max, "}"))).isNotNull();
    Path over = project(frame, item, max + 1, "}");
    assertThatThrownBy(() -> ProjectFile.read(over))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("big.dnet", "more than " + named);
  }

  /** The file is cut short, which only a reader that gets to its end could notice. */
  @Test
  void aLargeFileIsRefusedBeforeItIsRead() throws IOException {
    Path file = project("'modules':[{'catalog':'DNM200','slaves':[@", "{'mac':1}", 200_000, "");
    for (String command : new String[] {"check", "map", "timing"}) {
      assertThat(new Dropline(folder.resolve("home")).run(command, file).expect(2).err())
          .contains("big.dnet, line 1", "more than 10,000 slaves");
    }
  }

  @Test
  void aProjectThatWouldNotOpenAgainIsNotSaved() {
    Project project =
        Projects.empty(ModuleType.DNM200)
            .withModule(
                0, module -> module.withSlaves(Collections.nCopies(10_001, Projects.polled(1, 1))));
    Path file = folder.resolve("big.dnet");
    assertThatThrownBy(() -> ProjectFile.write(project, file))
        .hasMessageContaining("10,000 slaves");
    assertThat(file).doesNotExist();
  }

  @Test
  void aProjectThatIsTooLargeToOpenDoesNotReplaceItsFile() throws IOException {
    Path file = Files.writeString(folder.resolve("big.dnet"), "earlier work");
    // JSON takes six bytes for each of these letters.
    String name = "\1".repeat(ProjectFile.MAX_BYTES / 6 + 1);
    Project project = Projects.empty(ModuleType.DNM200).with(ProjectSettings.NAME, name);
    assertThatThrownBy(() -> ProjectFile.write(project, file))
        .hasMessageContaining("would not open again");
    assertThat(file).hasContent("earlier work");
  }

  @Test
  void aLargeFileThatIsCutOrOverTheLimitIsRefusedByName() throws IOException {
    Path file = project("'unknown':[@", "{'a':1}", 200_000, "");
    assertThatThrownBy(() -> ProjectFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("big.dnet, line 1");
    try (RandomAccessFile longer = new RandomAccessFile(file.toFile(), "rw")) {
      longer.setLength(ProjectFile.MAX_BYTES + 1L);
    }
    assertThatThrownBy(() -> ProjectFile.read(file)).hasMessageContaining("over the limit");
  }
}
