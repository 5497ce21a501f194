package org.dropline.support.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsArgumentsTest {
  @TempDir Path folder;

  private static String[] typed(String arguments) {
    return WindowsArguments.ofLauncher("\"C:\\Program Files\\Dropline\\dropline\" " + arguments);
  }

  @Test
  void quotesAndBackslashesFollowTheRulesOfTheCLibrary() {
    assertThat(typed("\"a b c\" d \t e ")).containsExactly("a b c", "d", "e");
    assertThat(typed("\"ab\\\"c\" \"\\\\\" d")).containsExactly("ab\"c", "\\", "d");
    assertThat(typed("a\\\\\\b d\"e f\"g h")).containsExactly("a\\\\\\b", "de fg", "h");
    assertThat(typed("a\\\\\\\"b c d")).containsExactly("a\\\"b", "c", "d");
    assertThat(typed("a\\\\\\\\\"b c\" d e")).containsExactly("a\\\\b c", "d", "e");
    assertThat(typed("a\"b\"\" c d")).containsExactly("ab\" c d");
    assertThat(typed("--name \"\" \"阀岛 Łódź\"")).containsExactly("--name", "", "阀岛 Łódź");
    assertThat(WindowsArguments.ofLauncher("dropline")).isEmpty();
  }

  @Test
  void anyQuotedWordsComeBackAsTheyWere() {
    Random random = new Random(15);
    String letters = "a \t\"\\*?%阀";
    for (int round = 0; round < 2000; round++) {
      List<String> words =
          Stream.generate(
                  () ->
                      random
                          .ints(random.nextInt(7), 0, letters.length())
                          .mapToObj(at -> letters.substring(at, at + 1))
                          .collect(Collectors.joining()))
              .limit(3)
              .toList();
      String line =
          words.stream()
              .map(
                  word -> word.replaceAll("(\\\\*)\"", "$1$1\\\\\"").replaceAll("(\\\\+)$", "$1$1"))
              .collect(Collectors.joining("\" \"", "\"", "\""));
      assertThat(typed(line)).as(line).containsExactlyElementsOf(words);
    }
  }

  @Test
  void onlyAWildcardThatWasTypedOutsideQuotesNamesOtherFiles() throws IOException {
    for (String name : List.of("ab.dnet", "Z.DNET", "[x].eds", "x.eds")) {
      Files.createFile(folder.resolve(name));
    }
    String in = folder + "/";
    String quoted = "\"" + in + "\"";
    assertThat(typed(quoted + "阀岛.dnet")).containsExactly(in + "阀岛.dnet");
    assertThat(typed(quoted + "??.dnet")).containsExactly(in + "ab.dnet");
    assertThat(typed(quoted + "*.dnet")).containsExactly(in + "ab.dnet", in + "Z.DNET");
    assertThat(typed(quoted + "[x]*")).containsExactly(in + "[x].eds");
    assertThat(typed(quoted + "\"*.dnet\"")).doesNotContain(in + "ab.dnet");
    assertThat(typed(quoted + "*.pdf none/*")).containsExactly(in + "*.pdf", "none/*");
  }

  @Test
  void javasOwnOptionsAreLeftOut() {
    assertThat(
            WindowsArguments.afterJava("java -Xmx1g -cp lib\\* a.Main add 阀岛 -jar", "a.Main")
                .orElseThrow())
        .containsExactly("add", "阀岛", "-jar");
    assertThat(
            WindowsArguments.afterJava("java -jar \"my lib\\d.jar\" a.Main", "a.Main")
                .orElseThrow())
        .containsExactly("a.Main");
    assertThat(WindowsArguments.afterJava("java @options add", "a.Main")).isEmpty();
  }
}
