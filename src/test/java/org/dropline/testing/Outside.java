package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What the *IT tests need from outside the repository. A missing thing fails the test. */
public final class Outside {
  private Outside() {}

  /**
   * A file of the reference material: DROPLINE_SHARED, or the folder "shared" beside the checkout.
   */
  public static Path shared(String name) {
    Path file =
        Path.of(System.getenv().getOrDefault("DROPLINE_SHARED", "../shared"), name)
            .toAbsolutePath()
            .normalize();
    assertThat(file).as("reference material; set DROPLINE_SHARED to its folder").exists();
    return file;
  }

  /** The full path of a program on the PATH. */
  public static String tool(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () -> new AssertionError(name + " is not installed; .ci/run names the packages"))
        .toString();
  }

  /** The launcher of the runnable folder. */
  public static String launcher() {
    Path launcher = Path.of("target/dropline/bin/dropline").toAbsolutePath();
    assertThat(launcher).as("run mvn package first").isExecutable();
    return launcher.toString();
  }
}
