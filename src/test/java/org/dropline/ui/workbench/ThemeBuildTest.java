package org.dropline.ui.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.css.Stylesheet;
import org.junit.jupiter.api.Test;

class ThemeBuildTest {
  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static Set<String> found(String pattern, List<Path> files) throws IOException {
    Set<String> found = new TreeSet<>();
    for (Path file : files) {
      Pattern.compile(pattern)
          .matcher(Files.readString(file))
          .results()
          .forEach(match -> found.add(match.group(1)));
    }
    return found;
  }

  private static boolean leftOut(String styleClass) {
    return ThemeBuild.UNUSED.matcher(styleClass).matches();
  }

  @Test
  void theWindowUsesNoControlOrStyleClassThatWasLeftOut() throws IOException {
    List<Path> source = files("src/main/java/org/dropline/ui", ".java");
    assertThat(
            found("(?:javafx\\.scene|controlsfx)\\.(?:control|chart|web)[a-z.]*\\.(\\w+)", source))
        .map(type -> type.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT))
        .contains("combo-box")
        .noneMatch(ThemeBuildTest::leftOut);
    assertThat(found("\"([a-z][a-z0-9-]*)\"", source))
        .contains("button-outlined")
        .noneMatch(ThemeBuildTest::leftOut);
    assertThat(found("\\.([a-z][\\w-]*)", files("src/main/resources", ".css")))
        .contains("node-card")
        .noneMatch(ThemeBuildTest::leftOut);
  }

  private static List<String> selectors(URL sheet) throws IOException {
    return Stylesheet.loadBinary(sheet).getRules().stream()
        .flatMap(rule -> rule.getSelectors().stream())
        .map(Object::toString)
        .toList();
  }

  @Test
  void eachThemeKeepsEveryOtherRuleInItsOrder() throws IOException {
    Pattern styleClass = Pattern.compile("\\.([\\w-]+)");
    for (boolean dark : List.of(false, true)) {
      String name = "/atlantafx/base/theme/primer-" + (dark ? "dark" : "light") + ".bss";
      List<String> whole = selectors(Theme.class.getResource(name));
      assertThat(selectors(Theme.class.getResource(Theme.primer(dark))))
          .hasSizeLessThan(whole.size() * 2 / 3)
          .isEqualTo(
              whole.stream()
                  .filter(
                      selector ->
                          styleClass
                              .matcher(selector)
                              .results()
                              .noneMatch(it -> leftOut(it.group(1))))
                  .toList());
    }
  }

  @Test
  void everyStylesheetOfOursIsCompiled() throws IOException {
    assertThat(files("target/classes/org", ".css"))
        .isNotEmpty()
        .allSatisfy(
            sheet ->
                assertThat(
                        selectors(
                            Path.of(sheet.toString().replace(".css", ".bss")).toUri().toURL()))
                    .isNotEmpty());
  }
}
