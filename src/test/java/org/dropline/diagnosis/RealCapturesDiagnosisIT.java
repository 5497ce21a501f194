package org.dropline.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.testing.Dropline;
import org.dropline.testing.Outside;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Traffic of real devices, and the samples of each capture format, raise no false alarm. */
class RealCapturesDiagnosisIT {
  @TempDir Path home;

  static List<Path> captures() throws IOException {
    List<Path> all = new ArrayList<>();
    for (String folder : List.of("captures", "cases/captures")) {
      try (Stream<Path> files = Files.list(Outside.shared(folder))) {
        files.filter(file -> !file.toString().endsWith(".md")).sorted().forEach(all::add);
      }
    }
    assertThat(all).hasSizeGreaterThan(10);
    return all;
  }

  @ParameterizedTest
  @MethodSource("captures")
  void thereIsNoFinding(Path capture) {
    JsonNode result = new Dropline(home).ok("diagnose", capture, "--json").json();
    assertThat(result.get("findings")).isEmpty();
    assertThat(result.get("frames").asInt()).isPositive();
  }
}
