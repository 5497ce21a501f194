package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The frozen calls that need a serial port. */
class CompatibilityIT {
  @ParameterizedTest
  @MethodSource("org.dropline.cli.Freeze#versions")
  void everyExitCodeAndJsonFieldIsKept(Path version, @TempDir Path scratch) throws Exception {
    assertThat(Calls.replay(version, Calls::usesPort, scratch)).isEmpty();
  }
}
