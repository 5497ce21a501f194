package org.dropline.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.dropline.check.Checker;
import org.dropline.cip.Direction;
import org.dropline.eds.EdsReader;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.Mapper;
import org.dropline.media.LengthUnit;
import org.dropline.media.Networks;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.Block;
import org.dropline.report.document.Mark;
import org.dropline.report.document.Paper;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportTest {
  private static Report report(Set<Chapter> chapters) {
    return new Report(
        chapters, OptionalInt.empty(), LengthUnit.METERS, Paper.A4, LocalDate.of(2026, 1, 2));
  }

  /** Each row of a chapter's tables, with bars between the cells. */
  private static List<String> rows(Project project, Chapter chapter) {
    return report(Set.of(chapter))
        .printout(Checker.check(project))
        .sections()
        .get(0)
        .blocks()
        .stream()
        .flatMap(block -> block instanceof Block.Grid grid ? grid.rows().stream() : Stream.empty())
        .map(row -> String.join("|", row))
        .toList();
  }

  @Test
  void theEntrySheetFollowsChapter3() {
    assertThat(rows(Projects.typical(), Chapter.ENTRY_SHEET))
        .containsSequence(
            "Settings|Mac ID|0",
            "Settings|Slave Status Bit Array Address|%I00001",
            "Settings|Network Status/Firmware ID Address|%AI0001",
            "Settings|Program Mode Transmission|Send idle",
            "Settings|Fault State Transmission|Send idle",
            "Settings|Inputs on Loss of Slave|Hold last state",
            "Settings|Slave Status Fault Table Entries|True",
            "Settings|Ack Timeout (ms)|2000",
            "Settings|Baud Rate (kbps)|125",
            "Settings|Scan Interval (ms)|50",
            "Settings|Reconnect Time (ms)|0",
            "Settings|Download Names & Descriptions|False",
            "Settings|Download EDS Files|False")
        .containsSequence(
            "Connection 2|Type|COS",
            "Connection 2|Input size (bytes)|2",
            "Connection 2|Output size (bytes)|0",
            "Connection 2|Acknowledge Suppress|Not checked",
            "Connection 2|Inhibit (ms)|25",
            "Connection 2|Update (ms)|500");
  }

  /** A setting that is added to a module and forgotten here would be left at its default. */
  @ParameterizedTest
  @EnumSource(ModuleType.class)
  void everySettingOfAModuleShowsInItsEntrySheet(ModuleType type) {
    Project project = Projects.empty(type);
    for (Setting<?> setting : type.settings()) {
      assertThat(rows(changed(project, setting), Chapter.ENTRY_SHEET))
          .as(setting.key())
          .isNotEqualTo(rows(project, Chapter.ENTRY_SHEET));
    }
  }

  private static <T> Project changed(Project project, Setting<T> setting) {
    String other =
        setting.kind().choices().stream()
            .filter(choice -> !choice.equals(setting.defaultValue()))
            .map(setting.kind()::format)
            .findFirst()
            .orElse(setting.defaultValue() instanceof Boolean flag ? String.valueOf(!flag) : "7");
    return project.withText(NodeRef.ofModule(0), setting, other);
  }

  /** Section 3.6 of Horner's manual: 8 %Q and 3 %AQ are 7 bytes. */
  @Test
  void theHornerSheetSplitsBitsFromWords() {
    Station slave =
        Projects.polled(0, 7)
            .withConnections(
                it ->
                    it.withArea(Direction.OUTPUT, data -> it.enabled() ? data.withWords(3) : data));
    Project project =
        Mapper.map(
                Project.of("", Cpu.CPU311)
                    .plusModule(
                        RackModule.of(ModuleType.DNT250, new Slot(0, 1))
                            .plusSlave(slave.with(StationSettings.MAC, 1))))
            .orRefuse();
    assertThat(rows(project, Chapter.ENTRY_SHEET))
        .containsSubsequence(
            "DNT250 tab|%Q Size (bits)|8",
            "DNT250 tab|%AQ Size (words)|3",
            "DNT250 tab|Consumption Size (check)|7",
            "Connection Details|%Q Ref Addr|9 (%Q00009)",
            "Connection Details|%AQ Ref Addr|1 (%AQ0001)",
            "Foreign Module|%I size|8",
            "Foreign Module|%Q size|16",
            "Foreign Module|%AI size|4",
            "Foreign Module|%AQ size|3",
            "Foreign Module|Byte 1, always 1|1");
    assertThat(Report.entrySheetLines(project, 0))
        .anyMatch(line -> line.matches("\\[ ] Network Properties +CPU Model +CPU311"));
  }

  @Test
  void aSheetWithErrorsSaysSoFirst() {
    Project unmapped =
        Project.of("", Cpu.CPU363).plusModule(RackModule.of(ModuleType.DNM200, new Slot(0, 2)));
    assertThat(Report.entrySheetLines(unmapped, 0).get(0)).contains("2 errors");
    assertThat(rows(unmapped, Chapter.ENTRY_SHEET)).anyMatch(row -> row.contains("NO ADDRESS"));
  }

  @Test
  void listsPartsAndAddresses() {
    RackModule module = Networks.loaded("thick 30 thin 5 thick 12.5", 0, 10, 1, 20, 1);
    Project project = Project.of("", Cpu.CPU363).plusModule(module);
    assertThat(rows(project, Chapter.PARTS))
        .contains("2|Generic device||", "42.5 m|Trunk cable, thick||");
    assertThat(rows(Projects.typical(), Chapter.IO_BY_NODE))
        .contains("02 Drive|status bit|Online|%I00003|1 bit");
    assertThat(rows(Projects.typical(), Chapter.IO_BY_ADDRESS).get(0))
        .startsWith("%I00001|%I00064|");
  }

  @Test
  void listsOnlyTheParametersThatDifferFromTheirDefault() {
    String eds =
        """
        [Device]
        VendCode = 1; ProdType = 0; ProdCode = 5; MajRev = 1; MinRev = 1; ProdName = "Drive";
        [IO_Info]
        Default = 0x0001; PollInfo = 0x0001, 1, 1;
        Input1 = 2, 0, 0x0001, "In", 6, "20 04 24 01 30 03", "";
        Output1 = 2, 0, 0x0001, "Out", 6, "20 04 24 02 30 03", "";
        [Params]
        Param1 = 0, 6, "20 0F 24 01 30 01", 0, 0xC7, 2, "Ramp", "ms", "", 0, 900, 100;
        Param2 = 0, 6, "20 0F 24 02 30 01", 0, 0xC7, 2, "Limit", "A", "", 0, 9, 5;
        """;
    Station drive =
        Station.of(Device.of(EdsReader.parse(eds)))
            .withParameters(Map.of(1, "250", 2, "5", 9, "1"));
    assertThat(rows(Projects.with(Projects.empty(ModuleType.DNM200), drive), Chapter.PARAMETERS))
        .containsExactly("01 Drive|1|Ramp|250 ms|100 ms", "01 Drive|9|Not in the EDS file|1|");
  }

  @Test
  void theFingerprintFollowsTheProject() {
    Project project = Projects.typical();
    assertThat(Report.fingerprint(project))
        .isEqualTo(Report.fingerprint(ProjectFile.parse(ProjectFile.text(project), "copy")))
        .isNotEqualTo(Report.fingerprint(project.with(new NodeRef(0, 1), StationSettings.MAC, 9)));
  }

  @Test
  void anyPlanIsDrawnWithinItsPicture() {
    Random random = new Random(3);
    for (int round = 0; round < 60; round++) {
      double length = Projects.pick(random, List.of(0.0, 0.3, 40.0, 500.0, 1e300, Double.NaN));
      double[] loads = new double[2 * random.nextInt(64)];
      Arrays.setAll(loads, at -> at % 2 == 0 ? random.nextInt(60) - 5 : random.nextDouble());
      RackModule module = Networks.loaded("flat " + length, random.nextInt(50), loads);
      Block.Picture picture = (Block.Picture) CableBlocks.of(module, LengthUnit.FEET).get(0);
      assertThat(picture.height()).isLessThan(400);
      for (Mark mark : picture.marks()) {
        if (mark instanceof Mark.Box box) {
          assertThat(box.x()).isBetween(0.0, Block.Picture.WIDTH - box.width());
          assertThat(box.y()).isBetween(0.0, picture.height() - box.height());
        }
      }
    }
  }

  @Test
  void everyNodeOfAnyProjectIsInItsReport() {
    for (int seed = 0; seed < 30; seed++) {
      Project project = Projects.random(seed);
      String html =
          new String(
              report(EnumSet.allOf(Chapter.class))
                  .render(Checker.check(project), Report.Format.HTML, Progress.NONE)
                  .bytes(),
              StandardCharsets.UTF_8);
      assertThat(html).doesNotContain("<b>");
      for (Area area : AddressMap.of(project).areas()) {
        area.span().ifPresent(span -> assertThat(html).contains(span.toString()));
      }
    }
  }
}
