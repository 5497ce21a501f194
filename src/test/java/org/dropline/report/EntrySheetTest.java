package org.dropline.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.dropline.check.Checker;
import org.dropline.cip.ConnectionType;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.mapping.SlaveEdits;
import org.dropline.media.LengthUnit;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.project.StillUnknown;
import org.dropline.report.document.Paper;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows each entry sheet as the person who ticks every box. */
class EntrySheetTest {
  private static String sheet(Project project) {
    return String.join("\n", Report.entrySheetLines(project, 0)).replaceAll("\\s+", " ");
  }

  private static byte[] render(
      Project project, Chapter chapter, Report.Format format, Paper paper) {
    return new Report(
            Set.of(chapter),
            OptionalInt.empty(),
            LengthUnit.METERS,
            paper,
            LocalDate.of(2026, 1, 2))
        .render(Checker.check(project), format, Progress.NONE)
        .bytes();
  }

  private static String html(Project project, Chapter chapter) {
    return new String(
        render(project, chapter, Report.Format.HTML, Paper.A4), StandardCharsets.UTF_8);
  }

  private static Station own(String name, ModuleType master) {
    return SlaveEdits.fresh(Device.of(Library.named(name)), master);
  }

  @ParameterizedTest
  @EnumSource(Paper.class)
  void noPageBeginsWithValuesThatNameNoNode(Paper paper) throws IOException {
    Project horner = Projects.empty(ModuleType.DNT250);
    for (int slave = 0; slave < 30; slave++) {
      horner = Projects.with(horner, Projects.polled(2 + slave % 3, slave % 4));
    }
    for (Project project : List.of(Projects.full(), horner, Projects.typical())) {
      try (PDDocument pdf =
          Loader.loadPDF(render(project, Chapter.ENTRY_SHEET, Report.Format.PDF, paper))) {
        assertThat(pdf.getNumberOfPages()).isGreaterThan(1);
        for (int page = 2; page <= pdf.getNumberOfPages(); page++) {
          assertThat(firstLine(pdf, page))
              .as("page %d", page)
              .matches("(Slave \\d\\d|DNCFG: |Finish|Rack conf|Cscape: |GE's advice|The order).*");
        }
      }
    }
  }

  @Test
  void aTableThatRunsOnRepeatsItsHeading() throws IOException {
    try (PDDocument pdf =
        Loader.loadPDF(render(Projects.full(), Chapter.SCAN_LIST, Report.Format.PDF, Paper.A4))) {
      assertThat(firstLine(pdf, 2)).isEqualTo("Scan list (continued)");
    }
    assertThat(html(Projects.typical(), Chapter.ENTRY_SHEET))
        .contains("<thead><tr class=\"owner\"><th colspan=\"4\">Slave 02 Drive</th>");
  }

  private static String firstLine(PDDocument pdf, int page) throws IOException {
    PDFTextStripper text = new PDFTextStripper();
    text.setStartPage(page);
    text.setEndPage(page);
    return text.getText(pdf).lines().findFirst().orElseThrow();
  }

  @Test
  void aDnt250IsDownloadedVerifiedStoredAndPowerCycled() {
    assertThat(sheet(Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2))))
        .containsSubsequence(
            "DNCFG: node 01", "Download", "Verify", "Foreign Module", "Store", "Cycle power");
  }

  @Test
  void aDns201OpensNetworkSettingsAndHasNoTimes() {
    Project project =
        Projects.empty(ModuleType.DNS201)
            .withStation(
                NodeRef.ofModule(0),
                self ->
                    self.withConnection(1, Connection.of(ConnectionType.POLLED, 2, 2))
                        .withConnection(2, Connection.of(ConnectionType.COS, 2, 0)));
    assertThat(sheet(project))
        .containsSubsequence("then Network Settings", "Connection 1", "Acknowledge Suppress")
        .doesNotContain("Update", "Inhibit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"generic", "IC693DNS201", "OCS100", "MiniOCS", "GRT1-DRT"})
  void aDeviceWithOurOwnEdsFileIsEnteredAsGeneric(String name) {
    for (ModuleType master : List.of(ModuleType.DNM200, ModuleType.DNT250)) {
      assertThat(sheet(Projects.with(Projects.empty(master), own(name, master))))
          .contains("Device Generic device")
          .doesNotContain("Have Disk", "Import from EDS");
    }
  }

  @Test
  void aDeviceWithItsVendorsFileIsEnteredByName() {
    Device device =
        Device.of(
            EdsReader.parse(
                "[Device] VendCode=9999; ProdType=7; ProdCode=1; MajRev=1; MinRev=1;"
                    + " ProdName=\"Test valves\"; [IO_Info] Default=0;"));
    assertThat(sheet(Projects.with(Projects.empty(ModuleType.DNM200), Station.of(device))))
        .contains("Test valves: choose it in the list");
  }

  @Test
  void aControlStationGetsItsCscapeSheet() {
    Station panel =
        own("OCS200", ModuleType.DNM200)
            .withSnooping(List.of(Snoop.of(2, "1", 8), Snoop.of(1, "M", 1), Snoop.of(3, "-1", 2)));
    Project project =
        Projects.with(
            Projects.empty(ModuleType.DNM200),
            Projects.polled(16, 2),
            Projects.polled(8, 2),
            panel,
            own("RCS210", ModuleType.DNM200));
    assertThat(sheet(project))
        .containsSubsequence(
            "Cscape: Control Station 03",
            "IC300OCS200: DevNet",
            "%AIG1 Net ID M (64), the master; source word %AQG1",
            "%AIG2 Net ID 1; source word %AQG8",
            "%AIG3 Relative ID Addressing checked, Net ID -1; source word %AQG2",
            "Check 1, 4, and no others",
            "IC300RCS210",
            "Rotary switches");
    assertThat(html(project, Chapter.PARTS)).contains("IC300OCS200", "IC300RCS210");
    assertThat(Device.of(Library.named("MiniOCS")).partNumber()).isEqualTo("IC300OCSxxx");
  }

  @Test
  void geAdviceAndBudgetAppearOnlyWithAGeModule() {
    assertThat(sheet(Projects.typical())).contains("Release 8.0", "IC693PWR330", "one point only");
    assertThat(html(Projects.typical(), Chapter.SUMMARY))
        .contains("Machine Edition", "Release 8.0");
    assertThat(html(Projects.empty(ModuleType.DNT250), Chapter.SUMMARY))
        .doesNotContain("Machine Edition", "Configuration memory");
  }

  @Test
  void valuesThatDroplineOnlyChoseAreAnnouncedAtTheTop() {
    Project guessed =
        StillUnknown.note(Projects.typical(), new NodeRef(0, 0), List.of("its PLC addresses"));
    String notice = "Some values of 1 node are still unknown";
    assertThat(sheet(guessed)).contains(notice);
    assertThat(html(guessed, Chapter.ENTRY_SHEET)).contains(notice);
    assertThat(sheet(Projects.typical())).doesNotContain("still unknown");
  }
}
