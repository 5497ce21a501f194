package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Outside;
import org.dropline.testing.Projects;

/**
 * "dropline check" on a full network through the real launcher, against a program that only parses
 * its arguments with picocli and writes one value with Jackson's object mapper. The peer has the
 * same JVM options and class path, and a class-data archive of its own. Medians of 21 alternating
 * runs.
 */
public final class CommandStartBenchmark implements Benchmark {
  private static final List<String> OPTIONS =
      List.of(
          "-Xlog:disable",
          "-XX:+DisplayVMOutputToStderr",
          "-Xshare:auto",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:TieredStopAtLevel=1");

  /** The peer. */
  @picocli.CommandLine.Command(name = "empty", mixinStandardHelpOptions = true)
  public static final class Empty implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
      System.out.println(new ObjectMapper().writeValueAsString(Map.of()));
      return 0;
    }

    public static void main(String[] args) {
      System.exit(new picocli.CommandLine(new Empty()).execute(args));
    }
  }

  @Override
  public List<Figure> run() throws Exception {
    Path folder = Files.createDirectories(Path.of("target/bench/command-start"));
    Path project = folder.resolve("full.dnet");
    ProjectFile.write(Projects.full(), project);
    Path jar = folder.resolve("empty.jar");
    String entry = Empty.class.getName().replace('.', '/') + ".class";
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
        InputStream in = Empty.class.getResourceAsStream("/" + entry)) {
      zip.putNextEntry(new ZipEntry(entry));
      in.transferTo(zip);
    }
    millis(peer(jar, "-XX:ArchiveClassesAtExit=" + folder.resolve("empty.jsa")));
    List<String> peer = peer(jar, "-XX:SharedArchiveFile=" + folder.resolve("empty.jsa"));
    List<String> check = List.of(Outside.launcher(), "check", project.toString(), "--json");
    millis(check);
    double[] ours = new double[21];
    double[] theirs = new double[ours.length];
    for (int run = 0; run < ours.length; run++) {
      ours[run] = millis(check);
      theirs[run] = millis(peer);
    }
    return List.of(
        Figure.atMost(
            1.3,
            "`check` on a full network, whole process",
            Benchmark.percentile(ours, 0.5),
            "empty picocli and Jackson program",
            Benchmark.percentile(theirs, 0.5),
            "ms"));
  }

  private static List<String> peer(Path jar, String archive) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), archive));
    command.addAll(OPTIONS);
    command.add(
        "-Xbootclasspath/a:target/dropline/lib/picocli-" + picocli.CommandLine.VERSION + ".jar");
    // Dropline does not ship the object mapper, so it comes from the tests' class path.
    String mapper =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.matches(".*jackson-(databind|annotations)-.*"))
            .collect(Collectors.joining(File.pathSeparator));
    String classPath =
        String.join(File.pathSeparator, jar.toString(), "target/dropline/lib/*", mapper);
    command.addAll(List.of("-cp", classPath, Empty.class.getName()));
    return command;
  }

  private static double millis(List<String> command) throws Exception {
    long start = System.nanoTime();
    assertThat(
            new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor())
        .as("%s", command)
        .isZero();
    return (System.nanoTime() - start) / 1e6;
  }
}
