package org.dropline.cli.eds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dropline.eds.EdsReader;
import org.dropline.testing.Dropline;
import org.dropline.testing.SampleSheets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdsCommandTest {
  @TempDir Path temp;
  private Dropline dropline;
  private Path drive;

  @BeforeEach
  void writeASheet() throws IOException {
    dropline = new Dropline(temp.resolve("home"));
    drive = Files.writeString(temp.resolve("drive.eds"), SampleSheets.DRIVE + "x\n".repeat(12));
  }

  @Test
  void showGivesOneObjectForEachFileInOrder() {
    JsonNode shown =
        dropline.run("eds", "show", "--json", drive, temp.resolve("gone.eds")).expect(1).json();
    assertThat(shown.at("/0/connections/polled").toString())
        .isEqualTo("{\"inputBytes\":4,\"outputBytes\":6}");
    assertThat(shown.at("/0/warnings/0/line").asInt()).isEqualTo(44);
    assertThat(shown.at("/1/ok").toString()).isEqualTo("false");
    assertThat(dropline.ok("eds", "show", "--parameters", drive).out())
        .contains("4 in, 6 out (default)", "Top speed: 0.0 to 400.0 Hz, default 60.0 Hz");
  }

  @Test
  void importListExportAndRemove() {
    String id = dropline.ok("eds", "import", "--json", drive).json().at("/0/id").asText();
    assertThat(dropline.run("eds", "import", drive, temp.resolve("gone")).expect(1).out())
        .contains("1 unchanged, 1 rejected.");
    assertThat(dropline.ok("eds", "list", "conveyor").out()).contains(id, "CD-100", "1.9");
    assertThat(dropline.ok("eds", "list", "conveyor", "--json").json().at("/0/warnings"))
        .hasSize(12);
    dropline.ok("eds", "export", "CD-100", "-o", temp.resolve("out.eds"));
    assertThat(EdsReader.read(temp.resolve("out.eds")).id()).isEqualTo(id);
    dropline.ok("eds", "remove", id);
    assertThat(dropline.ok("eds", "list", "conveyor", "--json").json()).isEmpty();
    dropline.run("eds", "remove", id).expect(2);
  }

  @Test
  void aDescribedDeviceAndItsTemplateCanBeAdded() {
    Path file = temp.resolve("line.dnet");
    dropline.ok(
        "eds",
        "describe",
        "--name",
        "Scale",
        "--vendor",
        "Acme",
        "--catalog",
        "S1",
        "--cos",
        "6/2");
    dropline.ok("new", file, "--cpu", "CPU363", "--master", "DNM200");
    dropline.ok("add", file, "--device", "S1", "--cos", "8/2", "--mac", "9");
    dropline.ok("eds", "template", file, "--mac", "9", "--name", "Wide scale");
    assertThat(dropline.ok("add", file, "--device", "Wide scale").out())
        .contains("10 Wide scale: COS 8/2");
    dropline.run("eds", "describe", "--name", "Scale", "--vendor", "Acme").expect(2);
  }

  @Test
  void damagedFilesOfTheCatalogAreNamedAndKept() throws IOException {
    Path catalog = temp.resolve("home/catalog");
    Path template = Files.createDirectories(catalog.resolve("templates")).resolve("0123.json");
    Path sheet = Files.createDirectories(catalog.resolve("sheets")).resolve("4567.eds");
    Files.writeString(template, "{\"slaves\": [");
    Files.write(sheet, new byte[512]);

    Dropline.Result listed = dropline.ok("eds", "list", "--json");
    assertThat(listed.json()).isNotEmpty();
    assertThat(listed.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains(sheet.toString(), "damaged", "import"),
            line -> assertThat(line).contains(template.toString(), "damaged", "save the template"));
    assertThat(dropline.run("eds", "remove", "Wide scale").expect(2).err())
        .contains("has no device", template.toString());
    assertThat(template).exists();

    Files.delete(template);
    Files.delete(sheet);
    assertThat(dropline.ok("eds", "list", "nothing").err())
        .contains("No device matches")
        .doesNotContain("damaged");
  }
}
