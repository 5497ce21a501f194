package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dropline.check.Checker;
import org.dropline.project.ModuleType;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.Setting;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual against the product. */
class ManualTest {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");
  private static final Pattern FILE =
      Pattern.compile(
          "(virtual:)?([\\w -]+\\.(?:dnet|init|eds|pdf|html|csv|xlsx|log|pcap|asc|trc))");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), Path.of("CHANGELOG.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  static List<Path> pagesWithCommands() throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path page : pages()) {
      if (!blocks(page, "sh").isEmpty()) {
        found.add(page);
      }
    }
    return found;
  }

  /** A page's sh blocks run in order in an empty folder. */
  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void everyCommandRuns(Path page) throws IOException {
    Dropline dropline = new Dropline(folder.resolve("home"));
    for (String line :
        String.join("", blocks(page, "sh"))
            .replace("\\\n", " ")
            .lines()
            .filter(text -> !text.isBlank())
            .toList()) {
      List<String> words =
          WORD.matcher(line)
              .results()
              .takeWhile(word -> !word.group().equals("#"))
              .map(
                  word ->
                      Objects.requireNonNullElse(
                          word.group(1), Objects.requireNonNullElse(word.group(2), word.group())))
              .map(this::inFolder)
              .toList();
      assertThat(words.get(0)).as(line).isEqualTo("dropline");
      Dropline.Result result = dropline.run(words.subList(1, words.size()).toArray());
      assertThat(result.exit()).as("%s%n%s%s", line, result.out(), result.err()).isZero();
    }
  }

  private String inFolder(String word) {
    Matcher file = FILE.matcher(word);
    return file.matches()
        ? Objects.requireNonNullElse(file.group(1), "") + folder.resolve(file.group(2))
        : word;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link :
        Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)")
            .matcher(Files.readString(page))
            .results()
            .toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                Files.readAllLines(target).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(
                        line ->
                            line.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .strip()
                                .replace(' ', '-')))
            .contains(link.group(2));
      }
    }
  }

  @Test
  void theReadmeListsEveryPageAndTheCommandsPageEveryCommand() throws IOException {
    assertThat(Files.readString(Path.of("README.md")))
        .contains(
            pages().stream()
                .filter(page -> page.startsWith("docs"))
                .map(page -> "(docs/" + page.getFileName() + ")")
                .toList());
    assertThat(Files.readString(Path.of("docs/commands.md")))
        .contains(Commands.names().stream().map(name -> "`" + name).toList());
  }

  @Test
  void theFormatPageNamesEverySettingAndItsExampleIsSound() throws IOException {
    Path page = Path.of("docs/project-format.md");
    assertThat(Checker.check(ProjectFile.parse(blocks(page, "json").get(0), "example")).findings())
        .isEmpty();
    Stream<Setting<?>> settings =
        Stream.concat(
                Stream.of(ProjectSettings.ALL, ConnectionSettings.ALL),
                Arrays.stream(ModuleType.values())
                    .flatMap(type -> Stream.of(type.settings(), type.slaveSettings())))
            .flatMap(List::stream);
    assertThat(Files.readString(page))
        .contains(settings.map(setting -> "`" + setting.key() + "`").toList());
  }
}
