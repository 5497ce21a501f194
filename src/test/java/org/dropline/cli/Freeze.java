package org.dropline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.Dropline;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Freezes what this build promises, in a new folder under "frozen". Its one argument is the
 * version. It runs the calls in "to-freeze", and refuses while a command has none.
 */
public final class Freeze {
  static final Path FROZEN = Path.of("src/test/resources/frozen");
  private static final Path SOURCE = Path.of("src/test/resources/to-freeze");

  private Freeze() {}

  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    Path version = FROZEN.resolve(args[0]);
    if (Files.exists(version)) {
      throw new IllegalStateException(version + " is frozen already.");
    }
    requireACallForEachCommand();
    Path scratch = Files.createTempDirectory("freeze");
    Path draft = Files.createDirectory(scratch.resolve("draft"));
    storedFiles(versions().get(versions().size() - 1), draft);
    answers(draft, scratch);
    Calls.copy(draft, version);
  }

  static List<Path> versions() throws IOException {
    try (Stream<Path> folders = Files.list(FROZEN)) {
      return folders.sorted().toList();
    }
  }

  private static void requireACallForEachCommand() throws IOException {
    List<String> calls =
        Calls.read(SOURCE).stream()
            .flatMap(group -> group.lines().stream())
            .map(line -> "dropline " + line + " ")
            .toList();
    List<String> missing =
        Grammar.commands().stream()
            .filter(command -> command.subcommands().isEmpty())
            .map(CommandSpec::qualifiedName)
            .filter(name -> calls.stream().noneMatch(call -> call.startsWith(name + " ")))
            .toList();
    if (!missing.isEmpty()) {
      throw new IllegalStateException("Add a call to " + SOURCE + "/calls.txt for " + missing);
    }
  }

  /** The last version's files, as this build stores them. */
  private static void storedFiles(Path last, Path draft) throws IOException {
    for (String name : List.of("broken.dnet", "designed.dnet", "live.dnet")) {
      Files.copy(last.resolve(name), draft.resolve(name));
    }
    Path plant = draft.resolve("plant.dnet");
    Files.writeString(
        plant, ProjectFile.text(withNewerFields(ProjectFile.read(last.resolve("plant.dnet")))));
    Calls.copy(last.resolve("home"), draft.resolve("home"));
    Files.writeString(
        draft.resolve("catalog.json"),
        new Dropline(draft.resolve("home")).ok("eds", "list", "Acme", "--json").out());
    Dropline dropline = new Dropline(draft.resolveSibling("home"));
    dropline.ok("build", plant, "--module", "0.2", "-o", draft.resolve("plant.init"));
    Set<String> rules = new TreeSet<>(Files.readAllLines(last.resolve("rules.txt")));
    rules.addAll(
        dropline
            .run("check", draft.resolve("broken.dnet"), "--json")
            .json()
            .findValuesAsText("rule"));
    Files.write(draft.resolve("rules.txt"), rules);
    Files.write(draft.resolve("commands.txt"), Grammar.names());
  }

  /** Fills in the fields that came after 1.0.0, so that a frozen file holds each of them. */
  private static Project withNewerFields(Project plant) {
    return plant
        .with(ProjectSettings.PLC_LINK, "snp:COM1")
        .with(ProjectSettings.PLC_CONFIG_CRC, "40CDA79D");
  }

  private static void answers(Path version, Path scratch)
      throws IOException, InterruptedException, ExecutionException {
    Files.write(version.resolve("accepted.txt"), Grammar.accepted());
    Files.write(version.resolve("required.txt"), Grammar.required());
    Calls.copy(SOURCE, version);
    Files.createDirectory(version.resolve("answers"));
    for (Map.Entry<Calls, JsonNode> group :
        Calls.runAll(Calls.read(version), version, scratch).entrySet()) {
      new ObjectMapper()
          .writerWithDefaultPrettyPrinter()
          .writeValue(group.getKey().answers(version).toFile(), group.getValue());
    }
  }
}
