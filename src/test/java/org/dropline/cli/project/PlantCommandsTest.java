package org.dropline.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.dropline.media.Networks;
import org.dropline.project.Cable;
import org.dropline.project.ModuleType;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.Samples;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** cable, timing, report and export. */
class PlantCommandsTest {
  @TempDir Path folder;
  private Dropline dropline;
  private Path file;

  @BeforeEach
  void writeProject() {
    dropline = new Dropline(folder.resolve("home"));
    file = folder.resolve("line.dnet");
    ProjectFile.write(
        Projects.with(
            Projects.empty(ModuleType.DNM200),
            Projects.polled(4, 2).with(StationSettings.CURRENT, OptionalInt.of(1000)),
            Projects.polled(8, 8).with(StationSettings.CURRENT, OptionalInt.of(2000))),
        file);
  }

  private Dropline.Result cable(String options) {
    return dropline.run(
        Stream.concat(Stream.of("cable", file), Stream.of(options.split(" "))).toArray());
  }

  @Test
  void plansChecksAndImprovesACable() {
    JsonNode plan =
        cable("--trunk thick:100 --drop 1@50:1 --drop 2@100 --supply 0:8 --json").expect(0).json();
    assertThat(plan.get("voltageDrop").asDouble()).isEqualTo(3.775);
    assertThat(plan.get("fastestBaud").asInt()).isEqualTo(500);
    assertThat(plan.get("undrawnMacs")).hasToString("[0]");

    cable("--trunk thick:200 --drop 2@200").expect(1);
    cable("--trunk thick:200 --drop 2@200 --allow-errors").expect(0);
    assertThat(cable("--feet").expect(1).out()).contains("[voltage-drop]", "656.17 ft");
    cable("--best-supply").expect(0);
    assertThat(dropline.ok("cable", file).out()).contains("The supply is well placed.");

    cable("--remove-drop 1 --supply none --class2").expect(0);
    assertThat(ProjectFile.read(file).module(0).cable())
        .isEqualTo(
            Networks.trunk("thick 200")
                .withDrops(List.of(new Cable.Drop(List.of(2), 200, 0)))
                .withClass2(true));
    cable("--no-class2 --feet --place-rest 10").expect(0);
    Cable placed = ProjectFile.read(file).module(0).cable();
    assertThat(placed.class2()).isFalse();
    assertThat(placed.drops()).extracting(Cable.Drop::meters).containsExactly(0.0, 3.048, 3.048);
    cable("--clear").expect(0);
    assertThat(file).content().doesNotContain("cable");
  }

  @ParameterizedTest
  @CsvSource({
    "--trunk round:5, not a cable type",
    "--trunk thick, not a trunk segment",
    "--trunk thick:-5, above 0",
    "--drop 1@5, no trunk",
    "--trunk thick:10 --drop 1@11, not on the trunk",
    "--trunk thick:10 --drop 7@1, no node 7",
    "--trunk thick:10 --supply 0:x, not a current",
    "--trunk thick:10 --best-supply, bus current",
    "--remove-drop 1, on no drop"
  })
  void aBadEditChangesNothing(String options, String message) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThat(cable(options).expect(2).err()).contains(message);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void timingAtEachRate() {
    JsonNode timing = dropline.ok("timing", file, "--json").json();
    assertThat(timing.get("rates").findValuesAsText("pollWireTimeUs"))
        .containsExactly("2912", "1456", "728");
    assertThat(timing.get("connections").findValuesAsText("wireTimeUs"))
        .containsExactly("1136", "1776");
    assertThat(dropline.ok("timing", file).out()).contains("2.91 ms", "125 kbit/s (set)");
  }

  @Test
  void writesEachKindOfDocument() throws IOException {
    Path pdf = folder.resolve("a.PDF");
    String fingerprint =
        dropline
            .ok("report", file, "-o", pdf, "--paper", "letter", "--json")
            .json()
            .get("fingerprint")
            .asText();
    assertThat(Samples.pages(Files.readAllBytes(pdf)))
        .hasSizeGreaterThan(1)
        .allMatch(page -> page.contains(fingerprint));

    Path html = folder.resolve("a.html");
    dropline.ok("report", file, "-o", html, "--sections", "entry-sheet");
    assertThat(html).content().contains("checkbox", fingerprint).doesNotContain("Parts list");

    Path csv = folder.resolve("a.csv");
    assertThat(dropline.ok("export", file, "--kind", "variables", "-o", csv).err())
        .contains("has not been tried");
    assertThat(csv).content().startsWith("Name,DataType,");
  }

  @Test
  void neverWritesOverTheProjectOrInAnUnknownFormat() throws IOException {
    Path oddlyNamed = Files.copy(file, folder.resolve("line.json"));
    dropline.run("export", oddlyNamed, "--kind", "io-map", "-o", oddlyNamed).expect(2);
    dropline.run("export", oddlyNamed, "--kind", "io-map", "-o", file).expect(2);
    assertThat(ProjectFile.read(file)).isEqualTo(ProjectFile.read(oddlyNamed));
    assertThat(dropline.run("report", file, "-o", folder.resolve("a.doc")).expect(2).err())
        .contains(".pdf or .html");
  }
}
