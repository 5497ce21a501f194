package org.dropline.project.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dropline.check.Checker;
import org.dropline.mapping.Mapper;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.DataArea;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.project.settings.Transmission;
import org.dropline.support.BadInputException;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectFileTest {
  private static final String SAMPLE =
      """
      {
        "format": 1,
        "name": "Presse à huile",
        "cpu": "cpu363",
        "modules": [{
          "catalog": "dnm200", "baud": 250, "scanIntervalMs": 20,
          "slaveStatus": "i1", "networkStatus": "%AI0001",
          "slaves": [{
            "mac": 1, "name": "Valves", "currentMa": 300,
            "device": {"vendorId": 1, "deviceType": 7, "productCode": 12},
            "connection1": {"type": "polled", "inputBytes": 4, "outputBytes": 2, "input": "%I65", "output": "%Q1"},
            "connection2": {"type": "strobed", "inputBytes": 2, "input": "%AI4", "output": "%Q17"}
          }],
          "cable": {"trunk": [{"type": "thick", "meters": 120.5}], "drops": [{"macs": [1], "atMeters": 40, "meters": 3}]}
        }]
      }
      """;

  private static Project parse(String text) {
    return ProjectFile.parse(text.getBytes(StandardCharsets.UTF_8), "line.dnet");
  }

  @Test
  void fieldsLeftOutTakeTheManualsDefaults() {
    RackModule module = parse(SAMPLE).module(0);
    assertThat(module.slot()).isEqualTo(new Slot(0, 2));
    assertThat(module.get(ModuleSettings.ACK_TIMEOUT)).isEqualTo(2000);
    assertThat(module.get(ModuleSettings.RECONNECT)).isZero();
    assertThat(module.get(ModuleSettings.FAULT_TABLE)).isTrue();
    assertThat(module.get(ModuleSettings.INPUTS_ON_LOSS)).isEqualTo(OnLoss.HOLD);
    assertThat(module.get(ModuleSettings.PROGRAM_MODE)).isEqualTo(Transmission.IDLE);
    assertThat(module.slaves().get(0).summary()).isEqualTo("Polled 4/2 + Strobed 2/1");
    assertThat(
            parse("{\"cpu\":\"CPU311\",\"modules\":[{\"catalog\":\"DNS201\"}]}")
                .module(0)
                .baudKbps())
        .isEqualTo(500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "scanIntervalMs"  | "scanIntervalMS" | line 6, field modules[0].scanIntervalMS: Unknown field
          "mac": 1,         | "mac": "one",    | line 9, field modules[0].slaves[0].mac: Found the text "one"
          "mac": 1,         | "mac": 1.5,      | Write a whole number
          "mac": 1,         | "mac": 4294967297, | Write a smaller number
          "mac": 1,         | ''               | The field "mac" is missing
          "mac": 1,         | "mac": 1, "mac": 2, | appears twice
          "%I65"            | "%X65"           | line 11, field modules[0].slaves[0].connection1.input: "%X65" is not a PLC reference
          "strobed"         | "strobe"         | connection2.type: "strobe" is not a connection type
          "cpu363"          | "CPU999"         | line 4, field cpu
          "format": 1,      | "format": 2, "wings": 4, | format 2, from a newer Dropline
          "baud": 250,      | "baud": 250      | line 6, column
          "inputBytes": 4,  | "inputWords": 1, | Unknown field "inputWords"
          "productCode": 12 | "sheet": "gone"  | There is no EDS file "gone"
          "format": 1,      | "tables": {"%R": 512, "r": 1024}, | This table appears twice
          "format": 1,      | "racks": [{"rack": 0}, {"rack": 0}], | Rack 0 appears twice
          "mac": 1,         | "mac": 1, "parameters": {"1": 5, "01": "6"}, | This parameter appears twice
          "mac": 1,         | "mac": [1],      | Found a list
          "mac": 1,         | "mac": {},       | Found an object
          "format": 1,      | "racks": 3,      | a list in [ ]
          "format": 1,      | "racks": [3],    | an object in { }
          "Valves"          | 7                | text in double quotes
          120.5             | 1e999            | a number, without quotes
          120.5             | "120.5"          | a number, without quotes
          "format": 1,      | "format": 1}{    | more text after the closing brace
          """)
  void aBrokenFileIsRefusedWithItsLineAndField(String sound, String broken, String message) {
    assertThatThrownBy(() -> parse(SAMPLE.replace(sound, broken)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("line.dnet, line ")
        .hasMessageContaining(message);
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    for (int end = 0; end < SAMPLE.strip().length(); end++) {
      String cut = SAMPLE.substring(0, end);
      assertThatThrownBy(() -> parse(cut))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("line.dnet");
    }
  }

  @Test
  void aValueOutOfRangeStillOpens() {
    assertThat(parse(SAMPLE.replace("\"mac\": 1,", "\"mac\": 99,").replace("250", "300")).module(0))
        .satisfies(
            module -> {
              assertThat(module.slaves().get(0).mac()).isEqualTo(99);
              assertThat(module.baudKbps()).isEqualTo(300);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void opensAsEditorsSaveIt(String encoding) {
    for (String text :
        List.of(
            SAMPLE,
            "\ufeff" + SAMPLE,
            SAMPLE.replace("\n", "\r\n") + "\u001a\0\0",
            SAMPLE.replace("  ", "\u00a0\u00a0"))) {
      assertThat(ProjectFile.parse(text.getBytes(Charset.forName(encoding)), "line.dnet"))
          .isEqualTo(parse(SAMPLE));
    }
  }

  @Test
  void aLegacyCodePageIsNamedAndNotGuessed() {
    assertThatThrownBy(
            () -> ProjectFile.parse(SAMPLE.getBytes(StandardCharsets.ISO_8859_1), "line.dnet"))
        .hasMessageContainingAll("line 3", "save it as UTF-8");
  }

  @Test
  void underADnt250DataAtAWordAddressIsAllWords() {
    Project project =
        parse(
            """
            {"cpu": "CPU363", "modules": [{"catalog": "DNT250", "slaves": [
              {"mac": 1, "connection1": {"type": "polled", "inputBytes": 4, "input": "%AI5"}}]}]}\
            """);
    assertThat(project.module(0).slaves().get(0).connection1().input())
        .isEqualTo(DataArea.of(4).withWords(2).withWordAddress(Reference.parse("AI5")));
  }

  @Test
  void aProjectCarriesItsSheetsOnce() {
    Station panel =
        Projects.typical()
            .module(0)
            .slaves()
            .get(4)
            .withSnooping(List.of(Snoop.of(1, "M", 2), Snoop.of(2, "-1", 1)))
            .withParameters(Map.of(3, "7"));
    Project project = Projects.with(Projects.empty(ModuleType.DNM200), panel, panel);
    String text = ProjectFile.text(project);
    assertThat(text).containsOnlyOnce("[IO_Info]");
    assertThat(parse(text)).isEqualTo(project);
    assertThat(ProjectFile.parseSlaves(ProjectFile.slavesText(List.of(panel)), "clipboard"))
        .containsExactly(panel);
  }

  @Test
  void anyProjectSurvivesSaveAndOpen() {
    for (int seed = 0; seed < 150; seed++) {
      Project project = Projects.random(seed);
      String text = ProjectFile.text(project);
      assertThat(parse(text)).as("seed %d", seed).isEqualTo(project);
      assertThat(ProjectFile.text(parse(text))).isEqualTo(text);
    }
  }

  @Test
  void whateverOpensAfterDamageCanBeCheckedMappedAndSavedAgain() {
    Random random = new Random(7);
    List<String> extremes =
        List.of("-1", "0", "64", "256", "65536", "2147483647", "-2147483647", "null", "[]");
    int opened = 0;
    for (int round = 0; round < 400; round++) {
      String text = round % 4 == 0 ? SAMPLE : ProjectFile.text(Projects.random(round % 23));
      List<MatchResult> numbers =
          Pattern.compile("(?<=\": )[0-9]+|(?<=%[IQ])[0-9]+").matcher(text).results().toList();
      MatchResult spot = Projects.pick(random, numbers);
      Project project;
      try {
        project =
            parse(
                text.substring(0, spot.start())
                    + Projects.pick(random, extremes)
                    + text.substring(spot.end()));
      } catch (BadInputException refused) {
        continue;
      }
      opened++;
      Checker.check(Mapper.compact(project).project());
      Checker.check(project);
      assertThat(parse(ProjectFile.text(project))).isEqualTo(project);
    }
    assertThat(opened).isGreaterThan(150);
  }

  @Test
  void aFileOfAnotherKindAndAScanListUnderASlaveAreRefusedByName() {
    for (byte[] bytes :
        List.of("[Device]".getBytes(StandardCharsets.UTF_8), new byte[] {-119, 'P', 'N', 'G'})) {
      assertThatThrownBy(() -> ProjectFile.parse(bytes, "line.dnet"))
          .hasMessageContaining("this is not a Dropline project");
    }
    assertThatThrownBy(() -> ProjectFile.parse(new byte[512], "line.dnet"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("line.dnet");
    assertThatThrownBy(() -> parse("{\"name\":" + "[".repeat(500))).hasMessageContaining("nested");
    assertThatThrownBy(() -> parse("// Presse à huile\n" + SAMPLE)).hasMessageContaining("comment");
    assertThatThrownBy(() -> parse("{}")).hasMessageContaining("line 1: The field");
    assertThatThrownBy(
            () ->
                parse(
                    """
                    {"cpu": "CPU363", "modules": [{"catalog": "DNS201", "slaves": [{"mac": 1}]}]}
                    """))
        .hasMessageContaining("has no scan list");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'inputBytes': 4, 'input': '%I1', 'inputWordsAt': '%AI5'",
        "'inputBytes': 3, 'input': '%AI5'",
        "'inputBytes': 4, 'inputWords': 0, 'input': '%AI5'",
        "'inputBytes': 4, 'input': ' '"
      })
  void dataThatADnt250CannotTakeAsWordsStaysAsItWasWritten(String fields) {
    String text =
        "{'cpu': 'CPU363', 'modules': [{'catalog': 'DNT250', 'slaves': [{'mac': 1, 'connection1':"
            + " {'type': 'polled', "
            + fields
            + "}}]}]}";
    Project project = parse(text.replace('\'', '"'));
    assertThat(project.module(0).slaves().get(0).connection1().input().words()).isZero();
    assertThat(parse(ProjectFile.text(project))).isEqualTo(project);
  }
}
