package org.dropline.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dropline.project.NodeRef;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Outside;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The runnable folder, as a script meets it. */
class LauncherIT {
  @TempDir Path folder;

  private record Ran(int exit, String out, String err) {}

  private Ran run(Map<String, String> environment, String... args) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(Outside.launcher()), Stream.of(args)).toList())
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
    builder.environment().put("DROPLINE_HOME", folder.resolve("home").toString());
    builder.environment().putAll(environment);
    return new Ran(
        builder.start().waitFor(),
        Files.readString(folder.resolve("out")),
        Files.readString(folder.resolve("err")));
  }

  @Test
  void withNoDisplayItPointsToTheCommands() throws Exception {
    Ran ran = run(Map.of());
    assertThat(ran.exit()).isEqualTo(2);
    assertThat(ran.err()).contains("display", "dropline --help").doesNotContain("\tat ");
  }

  @Test
  void aCommandLoadsNoJavaFxAndWritesUtf8InAnyLocale() throws Exception {
    ProjectFile.write(
        Projects.typical().with(new NodeRef(0, 3), StationSettings.MAC, 63),
        folder.resolve("line.dnet"));
    Ran ran =
        run(
            Map.of("LC_ALL", "C", "DROPLINE_OPTS", "-Xlog:class+load:file=classes.txt"),
            "check",
            "line.dnet",
            "--json");
    assertThat(new ObjectMapper().readTree(ran.out()).at("/0/findings/0/message").asText())
        .contains("Température 温度");
    assertThat(Files.readString(folder.resolve("classes.txt")))
        .contains("org.dropline.check.Checker source: shared objects file")
        .doesNotContain(" javafx.", "com.sun.javafx");
  }

  @Test
  void aStartUpArchiveThatFailedIsMadeOnTheNextStart() throws Exception {
    Path built = Path.of(Outside.launcher()).toAbsolutePath().getParent();
    Path copy = Files.createDirectories(folder.resolve("copy/bin")).resolve("dropline");
    Files.copy(built.resolve("dropline"), copy);
    Files.createSymbolicLink(folder.resolve("copy/lib"), built.resolveSibling("lib"));
    ProcessBuilder version = new ProcessBuilder(copy.toString(), "--version");
    version.environment().put("DROPLINE_HOME", folder.resolve("home").toString());

    version.environment().put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + folder.resolve("none"));
    assertThat(version.start().waitFor()).isZero();
    assertThat(folder.resolve("copy/cache").toFile().list()).containsExactly("made-for");

    version.environment().remove("JAVA_TOOL_OPTIONS");
    assertThat(version.start().waitFor()).isZero();
    assertThat(folder.resolve("copy/cache/commands.jsa")).isNotEmptyFile();
  }

  @Test
  void everyLauncherKeepsTheSecondCompilerForTheSameCommands() throws IOException {
    List<String> lists = new ArrayList<>();
    for (String launcher :
        List.of("launcher/dropline", "launcher/dropline.bat", "windows/launcher.c")) {
      String text = Files.readString(Path.of("packaging", launcher)).replace(" | ", " ");
      lists.add(
          Pattern.compile("diagnose( \\w+)+")
              .matcher(text)
              .results()
              .findFirst()
              .orElseThrow()
              .group());
    }
    assertThat(lists).containsOnly(lists.get(0));
  }

  @Test
  void everyLibraryHasItsNotice() throws IOException {
    List<String> prefixes =
        Pattern.compile("`([\\w-]+-)`")
            .matcher(Files.readString(Path.of("packaging/THIRD-PARTY-NOTICES.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(new File("target/dropline/lib").list())
        .filteredOn(jar -> !jar.equals("dropline.jar"))
        .isNotEmpty()
        .allMatch(jar -> prefixes.stream().anyMatch(jar::startsWith));
  }

  @Test
  void runningOutOfMemoryIsAMessageAndExit2() throws Exception {
    Files.writeString(
        folder.resolve("big.dnet"),
        "{\"cpu\":\"CPU363\",\"name\":\"" + "x".repeat(15_000_000) + "\"}");
    for (String command : List.of("check", "map")) {
      Ran ran = run(Map.of("DROPLINE_OPTS", "-Xmx32m"), command, "big.dnet", "--json");
      assertThat(ran.exit()).isEqualTo(2);
      assertThat(ran.err()).contains("ran out of memory", "DROPLINE_OPTS").doesNotContain("\tat ");
      assertThat(new ObjectMapper().readTree(ran.out()).at("/error/message").asText())
          .contains("ran out of memory");
    }
  }
}
