package org.dropline.cli.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.dropline.cip.Direction;
import org.dropline.diagnosis.ScriptedPlant;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Dropline;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseCommandTest {
  @TempDir Path folder;
  private final ScriptedPlant plant = ScriptedPlant.line();
  private Dropline dropline;
  private Path project;

  @BeforeEach
  void writeProject() {
    dropline = new Dropline(folder.resolve("home"));
    project = folder.resolve("line.dnet");
    ProjectFile.write(
        plant.project().with(new NodeRef(0, 3), StationSettings.NAME, "<b>Press</b>"), project);
  }

  private Path broken() {
    IntStream.of(8, 9, 10).forEach(mac -> plant.slave(mac).cut(40_000, ScriptedPlant.FOREVER));
    return plant.write(folder.resolve("stop.log"), 60);
  }

  @Test
  void aFindingIsExitOneWithItsFields() {
    JsonNode result =
        dropline
            .run("diagnose", broken(), "--project", project, "--json", "--frames", 1)
            .expect(1)
            .json();
    assertThat(result.get("findings")).hasSize(1);
    JsonNode finding = result.get("findings").get(0);
    assertThat(finding.toString())
        .startsWith(
            "{\"severity\":\"error\",\"rule\":\"group-outage\",\"macs\":[8,9,10],\"count\":1,\"first\":40.0")
        .contains(
            "\"stretch\":{\"fromMeters\":30.0,\"toMeters\":40.0}", "\"next\":\"Check the trunk");
    assertThat(result.get("excerpt"))
        .hasSize(40)
        .anyMatch(line -> line.get("summary").asText().contains("got no answer"));
  }

  @Test
  void aHealthyCaptureIsExitZero() {
    assertThat(dropline.ok("diagnose", plant.write(folder.resolve("good.pcap"), 20)).out())
        .startsWith("No findings in ");
  }

  @Test
  void theReportHoldsTheFindingTheCableAndTheTimeline() throws IOException {
    Path capture = broken();
    Path html = folder.resolve("shift.html");
    dropline.run("diagnose", capture, "--project", project, "-o", html).expect(1);
    assertThat(html)
        .content()
        .contains("&lt;b&gt;Press", "likely fault", "Bus load", "missing", "Next: Check")
        .doesNotContain("<b>Press");
    Path pdf = folder.resolve("shift.pdf");
    dropline.run("diagnose", capture, "--project", project, "-o", pdf, "--feet").expect(1);
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      assertThat(new PDFTextStripper().getText(document))
          .contains("group-outage", "likely fault", "Timeline", "ft)");
    }
  }

  @Test
  void aCaptureWithNoTimesClaimsNone() throws IOException {
    Path file = folder.resolve("screen.txt");
    Files.writeString(
        file,
        "  can0  42D   [1]  01\n  can0  3C5   [1]  11\n".repeat(5)
            + "  can0  42D   [1]  01\n".repeat(20));
    JsonNode finding =
        dropline
            .run("diagnose", file, "--json", "-o", folder.resolve("r.html"))
            .expect(1)
            .json()
            .get("findings")
            .get(0);
    assertThat(finding.get("rule").asText()).isEqualTo("node-silent");
    assertThat(finding.has("first")).isFalse();
    assertThat(finding.get("message").asText()).doesNotContain(" s,", " ms");
  }

  @Test
  void wrongUsageIsRefusedBeforeListening() throws IOException {
    String link = "virtual:" + project;
    Path empty = Files.writeString(folder.resolve("empty.log"), "");
    assertThat(dropline.run("diagnose").expect(2).err()).contains("Name a capture");
    assertThat(dropline.run("diagnose", empty).expect(2).err()).contains("empty.log");
    assertThat(dropline.run("diagnose", empty, "--link", link).expect(2).err())
        .contains("leave out the capture");
    assertThat(dropline.run("diagnose", "--link", link, "-o", project).expect(2).err())
        .contains(".pdf or .html");
    assertThat(
            dropline
                .run("diagnose", "--link", link, "-o", folder.resolve("no/r.pdf"))
                .expect(2)
                .err())
        .contains("folder");
    dropline.run("diagnose", "--link", link, "--seconds", 0).expect(2);
    dropline.run("record", "--link", link, "-o", project).expect(2);
    dropline.run("record", "--link", link, "-o", folder, "--max-mb", 0).expect(2);
  }

  @Test
  void thePlcAloneGivesADiagnosis() {
    Project plan = ProjectFile.read(project);
    FakeCpu cpu = new FakeCpu(plan.cpu()).running(plan);
    try (SrtpServer server = cpu.serve()) {
      Object[] call = {
        "diagnose", "--plc", FakeCpu.link(server), "--project", project, "--seconds", 1, "--json"
      };
      Slot slot = plan.module(0).slot();
      cpu.log(
          new FaultEntry(FaultLog.Kind.IO, slot, 3, 2, 130, 0, 0, "00", FakeCpu.NOW.minusDays(3)));
      assertThat(dropline.ok(call).json().get("plcFaults")).hasSize(1);

      cpu.log(
          new FaultEntry(FaultLog.Kind.IO, slot, 3, 2, 130, 0, 0, "00", FakeCpu.NOW.minusHours(1)));
      JsonNode recent = dropline.run(call).expect(1).json();
      assertThat(recent.get("findings").toString())
          .contains("node-intermittent", "\"macs\":[]", "does not say which");
      assertThat(recent.get("plcFaults").get(1).get("at").asDouble()).isCloseTo(-3600, within(1.0));

      cpu.setOnline(plan.module(0), 6, false);
      assertThat(dropline.run(call).expect(1).json().get("findings"))
          .singleElement()
          .asString()
          .contains("node-silent", "[6]");

      // The bits of a stopped PLC are as old as the stop.
      cpu.setState(CpuStatus.State.STOPPED);
      call[1] = "--link";
      assertThat(dropline.run(call).expect(1).json().findValuesAsText("rule"))
          .contains("master-idle")
          .doesNotContain("node-silent");
    }
  }

  @Test
  void thePlcsFaultsJoinACaptureAndALiveBus() {
    Project plan = ProjectFile.read(project);
    FakeCpu cpu = new FakeCpu(plan.cpu()).running(plan);
    cpu.log(
        new FaultEntry(
            FaultLog.Kind.IO,
            plan.module(0).slot(),
            3,
            2,
            130,
            0,
            0,
            "00",
            FakeCpu.NOW.minusSeconds(60)));
    plant.originMicros = 1000 * (System.currentTimeMillis() - 100_000);
    Path capture = broken();
    try (SrtpServer server = cpu.serve()) {
      String plc = FakeCpu.link(server);
      JsonNode file = dropline.run("diagnose", capture, "--plc", plc, "--json").expect(1).json();
      assertThat(file.findValuesAsText("rule")).containsExactly("group-outage");
      assertThat(file.get("plcFaults").get(0).get("at").asDouble()).isBetween(39.9, 100.0);

      JsonNode live =
          dropline
              .run(
                  "diagnose",
                  "--link",
                  "virtual:" + project,
                  "--plc",
                  plc,
                  "--seconds",
                  3,
                  "--json",
                  "--frames",
                  1)
              .expect(1)
              .json();
      assertThat(live.get("plcFaults")).hasSize(1);
      assertThat(live.get("excerpt")).isNotEmpty();
    }
  }

  @Test
  void recordListsAFaultOfASimulatedNetworkAndSavesItsCapture() {
    Path planned = folder.resolve("planned.dnet");
    ProjectFile.write(
        ConnectionEdits.setBytes(plant.project(), new NodeRef(0, 0), 1, Direction.INPUT, 3),
        planned);
    Path night = folder.resolve("night");
    JsonNode events =
        dropline
            .ok(
                "record",
                "--link",
                "virtual:" + project,
                "--project",
                planned,
                "-o",
                night,
                "--seconds",
                6,
                "--json")
            .json()
            .get("events");
    JsonNode event =
        Stream.iterate(0, at -> at < events.size(), at -> at + 1)
            .map(events::get)
            .filter(it -> it.get("rule").asText().equals("live-size-mismatch"))
            .findFirst()
            .orElseThrow();
    assertThat(night.resolve("events.txt")).content().contains("05 Cell 5");
    assertThat(
            dropline
                .run("diagnose", night.resolve(event.get("file").asText()), "--project", planned)
                .expect(1)
                .out())
        .contains("[live-size-mismatch] 05 Cell 5");
  }

  @Test
  void recordPrintsOnlyTheEventsThatItAddsToAList() throws IOException {
    Path night = Files.createDirectory(folder.resolve("night"));
    Files.writeString(
        night.resolve("events.json"),
        """
        {"events": [{"number": 7, "time": "2026-03-14T08:00:00Z", "message": "Yesterday."}]}
        """);
    Path planned = folder.resolve("planned.dnet");
    ProjectFile.write(
        ConnectionEdits.setBytes(plant.project(), new NodeRef(0, 0), 1, Direction.INPUT, 3),
        planned);
    assertThat(
            dropline
                .ok(
                    "record",
                    "--link",
                    "virtual:" + project,
                    "--project",
                    planned,
                    "-o",
                    night,
                    "--seconds",
                    6)
                .out())
        .startsWith("8  ")
        .contains("[live-size-mismatch]")
        .doesNotContain("Yesterday");
    assertThat(night.resolve("events.txt")).content().contains("Yesterday", "live-size-mismatch");
  }

  @Test
  void aRecordingOfASilentBusWarnsAndEndsAsALinkFailure() {
    ProjectFile.write(Projects.empty(ModuleType.DNT250), project);
    assertThat(
            dropline
                .run(
                    "record",
                    "--link",
                    "virtual:" + project,
                    "-o",
                    folder.resolve("night"),
                    "--seconds",
                    4)
                .expect(3)
                .err())
        .containsSubsequence("is silent", "is silent");
  }
}
