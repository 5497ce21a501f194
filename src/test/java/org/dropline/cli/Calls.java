package org.dropline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dropline.testing.Dropline;
import org.dropline.testing.Outside;
import org.dropline.testing.PtyPair;
import org.dropline.testing.SerialPeer;

/** A named group of command lines from calls.txt. They run in order, in a folder of their own. */
record Calls(String name, List<String> lines) {
  private static final String PORT = "@PORT";
  private static final int AT_ONCE = 10;

  /** Greets at the first ENTER, drops the later ones, and starts rx. */
  private static final String BOOT_CODE =
      "head -c1 >keys; printf 'Boot code\\r\\n'; timeout 1 cat >keys; exec \"$0\" -b received";

  static List<Calls> read(Path version) throws IOException {
    List<Calls> groups = new ArrayList<>();
    for (String line : Files.readAllLines(version.resolve("calls.txt"))) {
      if (line.startsWith("[")) {
        groups.add(new Calls(line.substring(1, line.length() - 1), new ArrayList<>()));
      } else if (!line.isBlank() && !line.startsWith("#")) {
        groups.get(groups.size() - 1).lines().add(line);
      }
    }
    return groups;
  }

  /** Whether it needs socat and lrzsz. */
  boolean usesPort() {
    return lines.stream().anyMatch(line -> line.contains(PORT));
  }

  Path answers(Path version) {
    return version.resolve("answers").resolve(name + ".json");
  }

  /** Runs groups side by side, since an online command spends its time waiting. */
  static Map<Calls, JsonNode> runAll(List<Calls> groups, Path version, Path scratch)
      throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    try {
      Map<Calls, Future<JsonNode>> running = new LinkedHashMap<>();
      for (Calls group : groups) {
        running.put(group, threads.submit(() -> group.run(version, scratch.resolve(group.name))));
      }
      Map<Calls, JsonNode> answers = new LinkedHashMap<>();
      for (Calls group : groups) {
        answers.put(group, running.get(group).get());
      }
      return answers;
    } finally {
      threads.shutdownNow();
    }
  }

  private JsonNode run(Path version, Path folder) throws IOException, InterruptedException {
    copy(version.resolve("inputs"), folder);
    for (String file : List.of("plant", "broken", "designed", "live")) {
      Files.copy(version.resolve(file + ".dnet"), folder.resolve(file + ".dnet"));
    }
    Files.copy(version.resolve("plant.init"), folder.resolve("plant.init"));
    if (!usesPort()) {
      return run(folder, "");
    }
    ProcessBuilder receiver =
        new ProcessBuilder("sh", "-c", BOOT_CODE, Outside.tool("rx")).directory(folder.toFile());
    try (PtyPair cable = new PtyPair(folder)) {
      SerialPeer peer =
          new SerialPeer(cable.far(), receiver, SerialPeer.Wire.SOUND, SerialPeer.Wire.SOUND);
      try (peer) {
        return run(folder, cable.near());
      }
    }
  }

  private JsonNode run(Path folder, String port) {
    Dropline dropline = new Dropline(folder.resolve("home"));
    String prefix = folder + folder.getFileSystem().getSeparator();
    ArrayNode answers = JsonNodeFactory.instance.arrayNode();
    for (String line : lines) {
      Stream<String> words =
          Stream.of(line.split(" ")).map(word -> word.replace(PORT, port).replace("@/", prefix));
      Dropline.Result result = dropline.run(Stream.concat(words, Stream.of("--json")).toArray());
      String out = result.out().replace(prefix, "");
      answers
          .addObject()
          .put("call", line)
          .put("exit", result.exit())
          .set("document", new Dropline.Result(result.exit(), out, result.err()).json());
    }
    return answers;
  }

  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  /** Runs the chosen groups of a version again, and returns the promises that are broken. */
  static List<String> replay(Path version, Predicate<Calls> chosen, Path scratch)
      throws IOException, InterruptedException, ExecutionException {
    List<String> broken = new ArrayList<>();
    List<Calls> groups = read(version).stream().filter(chosen).toList();
    for (Map.Entry<Calls, JsonNode> now : runAll(groups, version, scratch).entrySet()) {
      JsonNode promised = new ObjectMapper().readTree(now.getKey().answers(version).toFile());
      broken.addAll(broken(promised, now.getValue()));
    }
    return broken;
  }

  /** What later answers no longer keep: a line for each exit code, field or type that changed. */
  static List<String> broken(JsonNode promised, JsonNode now) {
    List<String> broken = new ArrayList<>();
    for (int at = 0; at < promised.size(); at++) {
      JsonNode before = promised.get(at);
      JsonNode after = now.get(at);
      String call = before.get("call").asText();
      if (!before.get("exit").equals(after.get("exit"))) {
        broken.add(call + ": exit " + before.get("exit") + " is now " + after);
        continue;
      }
      Set<String> lost = fields(before.get("document"));
      lost.removeAll(fields(after.get("document")));
      // A computer may have no port to list.
      if (call.equals("links") && after.get("document").isEmpty()) {
        lost.removeIf(field -> field.startsWith("/*"));
      }
      lost.forEach(field -> broken.add(call + ": lost " + field));
    }
    return broken;
  }

  private static Set<String> fields(JsonNode document) {
    Set<String> fields = new TreeSet<>();
    collect("", document, fields);
    return fields;
  }

  private static void collect(String path, JsonNode node, Set<String> fields) {
    fields.add(path + " " + node.getNodeType());
    node.properties()
        .forEach(field -> collect(path + "/" + field.getKey(), field.getValue(), fields));
    for (int at = 0; node.isArray() && at < node.size(); at++) {
      collect(path + "/*", node.get(at), fields);
    }
  }
}
