package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs outside programs for the *IT tests and the benchmarks. */
public final class Programs {
  /** Debian's own, which sees python3-can. */
  public static final String PYTHON = "/usr/bin/python3";

  private Programs() {}

  public static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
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
