package org.dropline.bench;

import java.io.File;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Outside;
import org.dropline.testing.Projects;
import picocli.CommandLine;

/**
 * From launch to the first drawn frame: Dropline with 63 slaves, beside a JavaFX window that holds
 * one label. Both run on a private Xvfb at 1366 x 768 with the launcher's JVM options, each with a
 * class-data archive from a run of its own. The first frame has the toolbar, the workspaces, the
 * tabs and the network picture; the side panes follow. Each figure is the median of 21 runs, taken
 * in turns.
 */
public final class WindowStartBenchmark implements Benchmark {
  private static final int RUNS = 21;

  /** In milliseconds from the launch. */
  private record Times(double drawn, double filled, double cpu) {}

  private Path folder;
  private String classPath;
  private String display;

  @Override
  public List<Figure> run() throws Exception {
    folder = Files.createTempDirectory("dropline-start");
    classPath = jarsOnly();
    String project = folder.resolve("full.dnet").toString();
    ProjectFile.write(Projects.full(), Path.of(project));
    Process server =
        new ProcessBuilder(Outside.tool("Xvfb"), "-displayfd", "1", "-screen", "0", "1366x768x24")
            .redirectError(Redirect.DISCARD)
            .start();
    try {
      display = ":" + server.inputReader().readLine();
      start("-XX:ArchiveClassesAtExit=ours.jsa", project);
      start("-XX:ArchiveClassesAtExit=empty.jsa");
      List<Times> ours = new ArrayList<>();
      List<Times> empty = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        ours.add(start("-XX:SharedArchiveFile=ours.jsa", project));
        empty.add(start("-XX:SharedArchiveFile=empty.jsa"));
      }
      String peer = "an empty JavaFX window";
      double drawn = median(empty, Times::drawn);
      return List.of(
          Figure.atMost(
              2,
              "Launch to a window with 63 slaves",
              median(ours, Times::drawn),
              peer,
              drawn,
              "ms"),
          Figure.beside(
              "The same, until the side panes are filled",
              median(ours, Times::filled),
              peer,
              drawn,
              "ms"),
          Figure.beside(
              "Processor time until the first frame",
              median(ours, Times::cpu),
              peer,
              median(empty, Times::cpu),
              "ms"));
    } finally {
      server.destroy();
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static double median(List<Times> runs, ToDoubleFunction<Times> figure) {
    return Benchmark.percentile(runs.stream().mapToDouble(figure).toArray(), 0.5);
  }

  /** Dropline's own libraries and the tests' classes. An archive takes classes from jars only. */
  private String jarsOnly() {
    String tests = folder.resolve("tests.jar").toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out, System.err, "cf", tests, "-C", "target/test-classes", "org/dropline/bench");
    return tests + File.pathSeparator + library("*");
  }

  private static String library(String name) {
    return Path.of("target/dropline/lib").toAbsolutePath() + File.separator + name;
  }

  private Times start(String archive, String... args) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(
        List.of(
            "-Xlog:disable", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:TieredStopAtLevel=1"));
    command.add("-Xbootclasspath/a:" + library("picocli-" + CommandLine.VERSION + ".jar"));
    command.add("-XX:+VerifySharedSpaces");
    command.addAll(List.of(archive, "-cp", classPath, FirstFrame.class.getName()));
    command.addAll(List.of(args));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectError(Redirect.DISCARD);
    builder
        .environment()
        .putAll(Map.of("DISPLAY", display, "DROPLINE_HOME", folder.resolve("home").toString()));
    long begun = System.nanoTime();
    Process process = builder.start();
    String line = process.inputReader().readLine();
    double millis = (System.nanoTime() - begun) / 1e6;
    String last = process.inputReader().readLine();
    double filled = (System.nanoTime() - begun) / 1e6;
    boolean whole = args.length == 0 || FirstFrame.FILLED.equals(last);
    if (process.waitFor() != 0 || line == null || !line.startsWith(FirstFrame.DRAWN) || !whole) {
      throw new IllegalStateException("No window opened: " + line);
    }
    return new Times(millis, filled, Double.parseDouble(line.substring(FirstFrame.DRAWN.length())));
  }
}
