package org.dropline.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs all benchmarks, or those named, and prints their figures as a Markdown table. */
public final class Benchmarks {
  private static final String CHILD = "--here";

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    if (args.length == 2 && args[0].equals(CHILD)) {
      create(args[1]).run().forEach(figure -> System.out.println(figure.row()));
      System.exit(0);
    }
    System.out.println(
        "| Measure | Dropline | Compared with | Ratio | Target |\n|---|---|---|---|---|");
    int failed = 0;
    for (String name : args.length > 0 ? List.of(args) : all()) {
      List<String> command =
          new ArrayList<>(
              List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
      command.addAll(create(name).jvmOptions());
      command.addAll(
          List.of(
              "-cp",
              System.getProperty("java.class.path"),
              Benchmarks.class.getName(),
              CHILD,
              name));
      failed |= new ProcessBuilder(command).inheritIO().start().waitFor();
    }
    System.exit(failed == 0 ? 0 : 1);
  }

  private static List<String> all() throws Exception {
    Path folder = Path.of(Benchmarks.class.getResource("Benchmarks.class").toURI()).getParent();
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("\\w+Benchmark\\.class"))
          .map(name -> name.replace(".class", ""))
          .sorted()
          .toList();
    }
  }

  private static Benchmark create(String name) throws ReflectiveOperationException {
    return Class.forName("org.dropline.bench." + name)
        .asSubclass(Benchmark.class)
        .getDeclaredConstructor()
        .newInstance();
  }
}
