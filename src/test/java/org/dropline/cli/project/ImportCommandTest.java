package org.dropline.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.check.Checker;
import org.dropline.mapping.Mapper;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanCells;
import org.dropline.mapping.table.TablePage;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.WorkbookFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.dropline.ui.files.ExampleProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportCommandTest {
  private static final String LIST =
      "MAC ID,Name,Device,Type,In bytes,Out bytes,Input\n"
          + "3,Füller,,Polled,4,2,%I00097\n"
          + "7,Panel,OCS100,,,,\n";

  @TempDir Path folder;
  private Dropline dropline;
  private Path project;

  @BeforeEach
  void makeProject() {
    dropline = new Dropline(folder.resolve("home"));
    project = save("line.dnet", Projects.empty(ModuleType.DNM200));
  }

  private Path save(String name, Project contents) {
    ProjectFile.write(contents, folder.resolve(name));
    return folder.resolve(name);
  }

  private Dropline.Result importing(byte[] bytes, String... options) throws IOException {
    Path list = Files.write(folder.resolve("list.csv"), bytes);
    return dropline.run(
        Stream.concat(Stream.of("import", project, list), Stream.of(options)).toArray());
  }

  private Dropline.Result importing(String text, String... options) throws IOException {
    return importing(text.getBytes(StandardCharsets.UTF_8), options);
  }

  private List<Station> slaves() {
    return ProjectFile.read(project).module(0).slaves();
  }

  private void assertListWasTaken() {
    assertThat(slaves())
        .map(slave -> slave.label() + " " + slave.summary())
        .containsExactly("03 Füller Polled 4/2", "07 Panel Polled 32/32");
    assertThat(slaves().get(0).connection1().input().address()).hasToString("%I00097");
  }

  @Test
  void aShortDescriptionNamesANewSlaveAndAStrobeNeedsNoOutputSize() throws IOException {
    Dropline.Result result =
        importing(
            "Node,Description,Type,Input size,Output size\n2,Photo eye,Strobed,1,\n3,"
                + "long ".repeat(10)
                + ",Polled,1,1\n",
            "--allow-errors");
    assertThat(slaves()).map(Station::label).containsExactly("02 Photo eye", "03 Generic device");
    assertThat(result.err())
        .doesNotContain("0 bytes")
        .contains("no address for 02 Photo eye input, ");
    importing("Node,Description\n2,Moved in 2009\n");
    assertThat(slaves().get(0).name()).isEqualTo("Photo eye");
  }

  static List<String> habits() {
    return List.of(
        LIST,
        LIST.replace(',', ';').replace("\n", "\r\n"),
        LIST.replace(',', '\t'),
        "sep=;\n" + LIST.replace(',', ';').replace(";4;", ";4,0;"),
        "Line 4, I/O list\n\nNode,as built\n"
            + LIST.replace("\n7", "\n,,,\nCabinet 2\n7")
            + "Total,,,,36,34,\n",
        LIST.replace("MAC ID", "node")
            .replace("In bytes", "IN_BYTES")
            .replace("\n3,", "\n03,")
            .replace("%I00097", "i97"),
        LIST.replace(",4,2,", ",4 bytes,２,").replace("Input\n", "Input\n,,,,(bytes),(bytes),\n"),
        LIST.replace(",4,2,", ",4.00E+00,2.0,"),
        LIST.replace("MAC ID", "Address")
            .replace("Polled", " poll\u00A0")
            .replace(",,,,", ",-,-,-,"),
        LIST.replace("\n7", "\n" + LIST.lines().findFirst().orElseThrow() + "\n7"));
  }

  @ParameterizedTest
  @MethodSource("habits")
  void takesAListAsPeopleKeepItAndASecondImportChangesNothing(String text) throws IOException {
    importing(text).expect(0);
    assertListWasTaken();
    assertThat(importing(text, "--json").expect(0).json().get("unchanged").asInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16,Füller",
    "UTF-16LE,Füller",
    "windows-1252,Füller",
    "GBK,灌装阀门",
    "windows-1251,Клапан"
  })
  void findsTheEncoding(String encoding, String name) throws IOException {
    importing(LIST.replace("Füller", name).getBytes(Charset.forName(encoding))).expect(0);
    assertThat(slaves().get(0).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "',4,2,' | ',four,2,' | Row 2, column E (In bytes): \"four\"",
        "',4,2,' | ',4.000,2,' | Row 2, column E (In bytes)",
        "',4,2,' | ',4 words,2,' | Row 2, column E (In bytes)",
        "7,Panel | 3,Panel | Row 3, column A (MAC ID): MAC ID 3 is in row 2 too",
        "7,Panel | 64,Panel | Row 3, column A (MAC ID)",
        "7,Panel | ,Panel | Row 3, column A (MAC ID): the cell is empty",
        "OCS100 | OCS999 | Row 3, column C (Device): The catalog has no device",
        "%I00097 | 97 | Row 2, column G (Input)",
        "Füller | Fill, left | Row 2, column H: there are more cells than headings",
        "Füller | \"Füller | Row 2: a quotation mark",
        "Out bytes | In bytes | Row 1, column F (In bytes): this heading appears twice",
        "MAC ID | Knoten | it is not clear which column has the MAC IDs"
      })
  void anErrorNamesItsPlaceAndImportsNothing(String right, String wrong, String message)
      throws IOException {
    assertThat(importing(LIST.replace(right, wrong)).expect(2).err()).contains("list.csv", message);
    assertThat(slaves()).isEmpty();
  }

  @Test
  void nodeAndAddressMeanTheMacIdOnlyWhereThatIsClear() throws IOException {
    importing("Node,Address,In bytes\n4,5,2\n").expect(2);
    assertThat(importing("Node,Address,In bytes,Cabinet\n4,%I97,2,K1\n").expect(0).err())
        .contains("Ignored columns: Address, Cabinet.", "0 bytes were used, in these rows: 2.");
    importing("Node,Address,Länge\n4,6,2\n", "--column", "b=MAC ID", "--column", "Länge=Out bytes")
        .expect(0);
    assertThat(slaves())
        .map(slave -> slave.mac() + " " + slave.summary())
        .containsExactly("4 Polled 2/0", "6 Polled 0/2");
  }

  @Test
  void aGivenAddressIsNeverMovedAndAnOverlapIsRefused() throws IOException {
    importing("MAC ID,In bytes,Input\n1,2,I97\n2,2,I105\n").expect(1);
    assertThat(slaves()).isEmpty();
    importing("MAC ID,Type,In bytes,Input\n1,Strobe,2,\n2,,2,I65\n", "--scan-interval", "50")
        .expect(0);
    assertThat(slaves())
        .map(slave -> slave.connection1().input().address() + "")
        .containsExactly("%I00081", "%I00065");
  }

  @Test
  void anUnknownDeviceCanBeGenericAndANewDeviceCellReplacesTheOldDevice() throws IOException {
    assertThat(importing("MAC ID,Device,In bytes\n1,CPX,2\n", "--generic").expect(0).err())
        .contains("identity is not checked");
    assertThat(importing("MAC ID,Device\n1,grt1-drt\n").expect(0).err())
        .contains("was CPX and is now GRT1-DRT");
    assertThat(slaves().get(0).device().sheet()).isNotNull();
  }

  @Test
  void twoCatalogEntriesOfOneNumberAreToldApart() throws IOException {
    for (String sizes : List.of("6/2", "8/2")) {
      dropline.ok(
          "eds",
          "describe",
          "--name",
          "Scale",
          "--vendor",
          "Acme",
          "--catalog",
          "BS-2",
          "--product-code",
          4,
          "--revision",
          2,
          "--polled",
          sizes);
    }
    assertThat(importing("MAC ID,Device\n1,BS-2\n").expect(2).err())
        .contains("revision 2.0", "Polled 6/2", "Polled 8/2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"list.csv", "list.tsv", "list.xlsx"})
  void anExportRebuildsAllThatTheTableShowsOnAnotherComputer(String name) {
    List<Project> sources =
        new ArrayList<>(
            List.of(ExampleProject.create(), Projects.full(), TunableDevice.project(Map.of())));
    for (String text : List.of("=1+1", "'=x", "a;-b, \"c\"", "007", "阀岛", "")) {
      sources.add(Projects.typical().with(new NodeRef(0, 0), StationSettings.NAME, text));
    }
    IntStream.range(0, 12)
        .mapToObj(seed -> Mapper.map(Projects.unmapped(new Random(seed))).project())
        .filter(random -> Checker.check(random).errors().isEmpty() && !Column.of(random).isEmpty())
        .forEach(sources::add);
    for (Project source : sources) {
      dropline.ok(
          "export", save("source.dnet", source), "--kind", "scan-list", "-o", folder.resolve(name));
      Path target =
          save(
              "target.dnet",
              source.without(source.nodes().stream().filter(node -> !node.isModule()).toList()));
      dropline.ok("import", target, folder.resolve(name));
      assertThat(shown(ProjectFile.read(target))).containsExactlyElementsOf(shown(source));
    }
  }

  /** A cell shows one line, and no spaces at its ends. */
  private static List<String> shown(Project project) {
    return ScanCells.table(project).stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> TablePage.trimmed(cell).replace('\n', ' '))
                    .collect(Collectors.joining("|")))
        .toList();
  }

  @Test
  void filesThatAreNoTableAreExplained() throws IOException {
    assertThat(importing(HexFormat.of().parseHex("d0cf11e0a1b1")).expect(2).err())
        .contains("old Excel file");
    assertThat(importing(HexFormat.of().parseHex("504b03040000")).expect(2).err())
        .contains("damaged");
    importing("").expect(2);
    dropline.run("export", project, "--kind", "io-map", "-o", folder.resolve("map.xls")).expect(2);
  }

  @Test
  void damagedListsNeverCrash() throws IOException {
    Path book = folder.resolve("list.xlsx");
    dropline.ok(
        "export", save("source.dnet", Projects.typical()), "--kind", "scan-list", "-o", book);
    Random random = new Random(1);
    for (int round = 0; round < 150; round++) {
      byte[] bytes =
          round % 3 == 0 ? Files.readAllBytes(book) : LIST.getBytes(StandardCharsets.UTF_8);
      bytes[random.nextInt(bytes.length)] = (byte) ",\"\n9-x\0".charAt(random.nextInt(7));
      assertThat(importing(bytes).err()).doesNotContain("unexpected error");
    }
  }

  @Test
  void variablesBecomeSignalsAndReservedRanges() throws IOException {
    importing("MAC ID,In bytes,Out bytes,Input,Output\n3,4,2,I97,AQ5\n").expect(0);
    String variables =
        """
        IOAddress,ArrayDimension1,DataType,Name
        %I00100,0,BOOL,Ready
        %I00113,0,INT,Speed
        %AQ0005,0,WORD,Command
        %I00004,0,BOOL,Online
        %I00065,16,BOOL,Buttons
        %I00081,0,BOOL,Door
        %I00121,0,INT,Across
        %R00010,3,REAL,Recipe
        ,0,INT,Symbolic
        %S00005,0,BOOL,Tick
        """;
    assertThat(importing(variables).expect(2).err()).contains("--kind variables");
    assertThat(importing(variables, "--kind", "variables").expect(0).err())
        .contains(
            "not been tried",
            "status or commands: Online",
            "reserved: Across",
            "Symbolic, Tick (%S00005)");
    Project after = ProjectFile.read(project);
    assertThat(slaves().get(0).connection1().input().signals())
        .containsExactly(new Signal("Ready", 3, 1), new Signal("Speed", 16, 16));
    assertThat(slaves().get(0).connection1().output().signals())
        .containsExactly(new Signal("Command", 0, 16));
    assertThat(after.reserved())
        .map(range -> range.name() + ": " + range.span())
        .containsExactly(
            "Buttons to Door: %I00065 to %I00081",
            "Across: %I00129 to %I00136", "Recipe: %R00010 to %R00015");
    importing(variables, "--kind", "variables").expect(0);
    assertThat(ProjectFile.read(project)).isEqualTo(after);
    assertThat(dropline.ok("add", project, "--generic", "--polled", "1/0").out())
        .contains("%I00089");
    assertThat(importing(variables.replace(",3,", ",x,"), "--kind", "variables").expect(2).err())
        .contains("Row 9, column B");
  }

  @Test
  void ourOwnVariableListAddsNoErrorAndReservesNothing() {
    for (int seed = 0; seed < 8; seed++) {
      Path source = save("source.dnet", Mapper.map(Projects.unmapped(new Random(seed))).project());
      dropline.ok("export", source, "--kind", "variables", "-o", folder.resolve("variables.csv"));
      assertThat(
              dropline
                  .ok(
                      "import",
                      source,
                      folder.resolve("variables.csv"),
                      "--kind",
                      "variables",
                      "--json")
                  .json()
                  .get("reserved")
                  .asInt())
          .isZero();
    }
  }

  @Test
  void newDataOfAnOldSlaveGetsAnAddressAndOldDataKeepsIts() throws IOException {
    importing("MAC ID,In bytes,Out bytes,Input\n1,2,0,I97\n").expect(0);
    importing("MAC ID,In bytes,Out bytes,Input,Type 2,In bytes 2\n1,4,1,,COS,1\n").expect(0);
    assertThat(ScanCells.of(ProjectFile.read(project), new NodeRef(0, 0)))
        .containsAllEntriesOf(
            Map.of(Column.INPUT, "%I00097", Column.OUTPUT, "%Q00001", Column.INPUT_2, "%I00065"));
  }

  @Test
  void aListGoesOnlyToTheMasterThatWasNamedAndIsReadInTheEncodingThatWasNamed() throws IOException {
    dropline.ok("rack", "add", project, "DNM200", "--slot", "0.5");
    byte[] list = "MAC ID,Name,In bytes\n3,Pračka,2\n".getBytes(Charset.forName("windows-1250"));
    importing(list, "--encoding", "windows-1250").expect(2);
    importing(list, "--encoding", "windows-1250", "--module", "0.5").expect(0);
    assertThat(slaves()).isEmpty();
    assertThat(ProjectFile.read(project).module(1).slaves())
        .map(Station::label)
        .containsExactly("03 Pračka");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--generic", "--scan-interval=20", "--module=0.2", "--column=A=Name"})
  void anOptionOfScanListsIsRefusedForVariablesAndNothingIsSaved(String option) throws IOException {
    String before = Files.readString(project);
    String variables = "Name,DataType,IOAddress\nCount,INT,%R00010\n";
    assertThat(importing(variables, "--kind", "variables", option).expect(2).err())
        .contains("only for a scan list");
    assertThat(project).hasContent(before);
  }

  @Test
  void variablesAreReadFromTheWorksheetThatWasNamed() throws IOException {
    byte[] book =
        WorkbookFile.of(
            "Tags",
            List.of(List.of("Name", "DataType", "IOAddress"), List.of("Count", "INT", "%R00010")),
            heading -> false);
    assertThat(importing(book, "--kind", "variables", "--worksheet", "Other").expect(2).err())
        .contains("The file has: \"Tags\"");
    importing(book, "--kind", "variables", "--worksheet", "tags").expect(0);
    assertThat(ProjectFile.read(project).reserved())
        .singleElement()
        .satisfies(range -> assertThat(range.span().start()).hasToString("%R00010"));
  }

  @Test
  void aListThatChangesNothingLeavesTheFileAsItWasWritten() throws IOException {
    importing(LIST).expect(0);
    Files.writeString(project, Files.readString(project) + "\n\n");
    importing(LIST).expect(0);
    assertThat(project).content().endsWith("\n\n");
  }
}
