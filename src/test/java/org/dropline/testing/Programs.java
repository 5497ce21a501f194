package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs outside programs for the *IT tests and the benchmarks. */
public final class Programs {
  /** Debian's own, which sees python3-can. */
  public static final String PYTHON = "/usr/bin/python3";

  private Programs() {}

  public static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
  }

  /** A JVM with the tests' classes. Where this one measures coverage, that one adds its own. */
  public static ProcessBuilder java(Object... words) {
    List<Object> all = new ArrayList<>();
    all.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    all.addAll(List.of("-cp", System.getProperty("java.class.path")));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-javaagent:") && option.contains("jacoco"))
        .forEach(all::add);
    all.addAll(List.of(words));
    return command(all.toArray());
  }

  /** The standard output of a program that must succeed within two minutes. */
  public static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Path out = Files.createTempFile("program", ".out");
    Path err = Files.createTempFile("program", ".err");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", command.command()).isTrue();
      assertThat(process.exitValue())
          .as("%s: %s", command.command(), Files.readString(err))
          .isZero();
      return Files.readString(out);
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  public static String output(Object... words) throws IOException, InterruptedException {
    return output(command(words));
  }
}
