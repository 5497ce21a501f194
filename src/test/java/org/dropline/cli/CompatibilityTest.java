package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dropline.catalog.Catalog;
import org.dropline.check.Checker;
import org.dropline.check.Differences;
import org.dropline.init.InitFile;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.ui.workbench.UserSettings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a released version promised: each folder under "frozen" holds its names and its stored
 * files.
 */
class CompatibilityTest {
  @TempDir Path home;

  static List<Path> versions() throws IOException {
    return Freeze.versions();
  }

  /** Each value of a document by its path, so that added fields make no difference. */
  private static void flatten(String path, JsonNode node, Map<String, String> values) {
    if (node.isValueNode()) {
      values.put(path, node.toString());
    }
    node.properties()
        .forEach(field -> flatten(path + "/" + field.getKey(), field.getValue(), values));
    for (int at = 0; node.isArray() && at < node.size(); at++) {
      flatten(path + "/" + at, node.get(at), values);
    }
  }

  private static void assertHolds(String now, Path frozen) throws IOException {
    Map<String, String> kept = new HashMap<>();
    Map<String, String> promised = new HashMap<>();
    flatten("", new ObjectMapper().readTree(now), kept);
    flatten("", new ObjectMapper().readTree(frozen.toFile()), promised);
    promised.remove("/format");
    assertThat(kept).containsAllEntriesOf(promised);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyCommandAndFlagIsKept(Path version) throws IOException {
    assertThat(Grammar.names()).containsAll(Files.readAllLines(version.resolve("commands.txt")));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyRuleStillFiresUnderItsNameAndIsInTheManual(Path version) throws IOException {
    Dropline dropline = new Dropline(home);
    List<String> fired =
        new ArrayList<>(
            dropline
                .run("check", version.resolve("broken.dnet"), "--json")
                .expect(1)
                .json()
                .findValuesAsText("rule"));
    fired.addAll(
        dropline
            .run(
                "compare",
                version.resolve("designed.dnet"),
                "--link",
                "virtual:" + version.resolve("live.dnet"),
                "--json")
            .expect(1)
            .json()
            .findValuesAsText("rule"));
    List<String> promised = Files.readAllLines(version.resolve("rules.txt"));
    // The simulated slaves always answer, so the online tests hold node-unread.
    assertThat(fired)
        .containsAll(promised.stream().filter(rule -> !rule.equals("node-unread")).toList());
    assertThat(Files.readString(Path.of("docs/rules.md")))
        .contains(
            Stream.concat(promised.stream(), fired.stream())
                .map(rule -> "`" + rule + "`")
                .toList());
  }

  @ParameterizedTest
  @MethodSource("versions")
  void aProjectAndAnInitFileOpenWhole(Path version) throws IOException {
    Project project = ProjectFile.read(version.resolve("plant.dnet"));
    assertHolds(ProjectFile.text(project), version.resolve("plant.dnet"));
    assertThat(Checker.check(project).errors()).isEmpty();
    assertThat(Differences.ofFiles(version.resolve("plant.dnet"), version.resolve("plant.init")))
        .isEmpty();
    assertThat(InitFile.read(version.resolve("plant.init")).module().slaves())
        .extracting(Station::name)
        .contains("阀岛 valves");
  }

  @ParameterizedTest
  @MethodSource("versions")
  void aCatalogAndSettingsOpenWhole(Path version) throws IOException {
    Calls.copy(version.resolve("home"), home);
    assertHolds(
        new Dropline(home).ok("eds", "list", "Acme", "--json").out(),
        version.resolve("catalog.json"));
    assertThat(Catalog.open(new UserFolder(home)).template("Wide scale").orElseThrow().summary())
        .isEqualTo("Polled 8/2");
    UserSettings settings = new UserSettings(new UserFolder(home).settingsFile());
    assertThat(settings.list("recent-projects")).containsExactly("C:\\Plant\\Füll line.dnet");
    assertThat(settings.get("link.chosen", "")).isEqualTo("slcan:COM3");
    assertThat(settings.get("window.dark", false)).isTrue();
    assertThat(settings.get("layout.left", 0)).isEqualTo(269);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyPositionalArgumentAndWordIsKeptAndNothingMoreIsRequired(Path version)
      throws IOException {
    assertThat(Grammar.accepted()).containsAll(Files.readAllLines(version.resolve("accepted.txt")));
    List<String> released = Files.readAllLines(version.resolve("commands.txt"));
    assertThat(Grammar.required())
        .filteredOn(line -> released.contains(line.substring(0, line.indexOf(" needs "))))
        .isSubsetOf(Files.readAllLines(version.resolve("required.txt")));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyExitCodeAndJsonFieldIsKept(Path version) throws Exception {
    assertThat(Calls.replay(version, group -> !group.usesPort(), home)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | [{"mac": 9, "text": "reworded", "added": true}] | 0
          1 | [{"mac": 5, "text": "x"}]                       | 1
          0 | [{"macId": 5, "text": "x"}]                     | 1
          0 | [{"mac": "5", "text": "x"}]                     | 1
          0 | [{"mac": 5}]                                    | 1
          0 | []                                              | 3
          """)
  void onlyAnAddedFieldOrAnotherValueKeepsAPromise(int exit, String document, int broken)
      throws IOException {
    String answer = "[{\"call\": \"browse\", \"exit\": %d, \"document\": %s}]";
    ObjectMapper json = new ObjectMapper();
    assertThat(
            Calls.broken(
                json.readTree(answer.formatted(0, "[{\"mac\": 5, \"text\": \"x\"}]")),
                json.readTree(answer.formatted(exit, document))))
        .hasSize(broken);
  }
}
