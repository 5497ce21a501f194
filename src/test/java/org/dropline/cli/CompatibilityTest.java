package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dropline.catalog.Catalog;
import org.dropline.check.Checker;
import org.dropline.check.Differences;
import org.dropline.cli.shell.Terminal;
import org.dropline.init.InitFile;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.ui.workbench.UserSettings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * What a released version promised: each folder under "frozen" holds its names and its stored
 * files.
 */
class CompatibilityTest {
  @TempDir Path home;

  static List<Path> versions() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources/frozen"))) {
      return folders.sorted().toList();
    }
  }

  /** Every command, and every command with each of its options. */
  static Stream<String> names(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    Stream<String> options =
        command.getCommandSpec().options().stream()
            .flatMap(
                option ->
                    Stream.of(option.names())
                        .flatMap(
                            flag ->
                                option.negatable()
                                    ? Stream.of(flag, flag.replace("--", "--no-"))
                                    : Stream.of(flag)))
            .map(flag -> name + " " + flag);
    return Stream.of(
            Stream.of(name),
            options,
            command.getSubcommands().values().stream().flatMap(CompatibilityTest::names))
        .flatMap(Function.identity());
  }

  static List<String> names() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return names(
            new Cli(new Terminal(nowhere, nowhere, new UserFolder(Path.of("")), null))
                .parser(Commands.names()))
        .distinct()
        .sorted()
        .toList();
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

  private void restoreUserFolder(Path version) throws IOException {
    try (Stream<Path> files = Files.walk(version.resolve("home"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = home.resolve(version.resolve("home").relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyCommandAndFlagIsKept(Path version) throws IOException {
    assertThat(names()).containsAll(Files.readAllLines(version.resolve("commands.txt")));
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
    restoreUserFolder(version);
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
}
