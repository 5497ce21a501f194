package org.dropline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dropline.check.Checker;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Signal;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.RefusedException;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  private static List<Map<String, String>> rows(Export kind, Project project) throws IOException {
    byte[] bytes = kind.render(Checker.check(project)).bytes();
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder()
            .detectBomHeader(true)
            .ofNamedCsvRecord(new ByteArrayInputStream(bytes))) {
      return csv.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  private static List<String> columns(Export kind, Project project, String... names)
      throws IOException {
    return rows(kind, project).stream()
        .map(row -> Stream.of(names).map(row::get).collect(Collectors.joining("|")))
        .toList();
  }

  private static Project withSignals(String name, String address) {
    AreaId input = AreaId.data(new NodeRef(0, 0), 1, Direction.INPUT);
    List<Signal> signals =
        List.of(new Signal("Ready", 0, 1), new Signal("Mode", 1, 3), new Signal("Speed", 16, 16));
    return Projects.with(
            Projects.empty(ModuleType.DNM200),
            Projects.polled(4, 0).with(StationSettings.NAME, name))
        .withData(input, data -> data.withSignals(signals).withAddress(Reference.parse(address)));
  }

  @Test
  void signalsInDiscreteMemoryAndTheModulesStatus() throws IOException {
    assertThat(
            columns(
                Export.VARIABLES,
                withSignals("Füller 1", "%I97"),
                "Name",
                "DataType",
                "ArrayDimension1",
                "IOAddress"))
        .containsExactly(
            "Fuller_1_Online|BOOL|0|%I00002",
            "DNM200_Server_status|WORD|0|%AI0001",
            "DNM200_Network_status|WORD|0|%AI0002",
            "DNM200_Firmware_ID|WORD|0|%AI0003",
            "Fuller_1_Ready|BOOL|0|%I00097",
            "Fuller_1_Mode|BOOL|3|%I00098",
            "Fuller_1_Speed|WORD|0|%I00113");
  }

  @Test
  void bitsOfAWordShareItsVariable() throws IOException {
    assertThat(
            columns(
                Export.VARIABLES, withSignals("阀岛", "%R10"), "Name", "IOAddress", "Description"))
        .contains(
            "N01_Speed|%R00011|01 阀岛: Speed",
            "N01_In_W1|%R00010|01 阀岛 input: bit 0 Ready, bits 1 to 3 Mode");
  }

  @Test
  void theIoMapHasEachAreaAndItsSignals() throws IOException {
    assertThat(
            columns(
                Export.IO_MAP,
                withSignals("=cmd", "%R10"),
                "Node",
                "Signal",
                "Address",
                "Last address",
                "Bit in word",
                "Bytes"))
        .endsWith(
            "'=cmd||%R00010|%R00011||4",
            "'=cmd|Ready|%R00010|%R00010|0|",
            "'=cmd|Mode|%R00010|%R00010|1|",
            "'=cmd|Speed|%R00011|%R00011||");
  }

  @Test
  void variableNamesAreLegalAndUniqueInAnyProject() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Project project =
          Projects.random(seed).with(NodeRef.ofModule(0), StationSettings.NAME, "x".repeat(40));
      assertThat(columns(Export.VARIABLES, project, "Name"))
          .isNotEmpty()
          .allMatch(name -> name.matches("[A-Za-z]\\w{0,31}"))
          .extracting(name -> name.toUpperCase(Locale.ROOT))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void anUnknownKindAndAScanListWithNoMasterAreRefused() {
    assertThatThrownBy(() -> Export.parse("tags")).hasMessageContaining("scan-list, io-map or");
    assertThatThrownBy(() -> rows(Export.SCAN_LIST, Projects.empty(ModuleType.DNS201)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("has no master");
  }

  @Test
  void theVariablesCanBeAWorkbook(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("variables.xlsx");
    Export.VARIABLES.render(Checker.check(Projects.typical()), file).save(file);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("xl/workbook.xml")))
          .asString(StandardCharsets.UTF_8)
          .contains("name=\"Variables\"");
    }
  }
}
