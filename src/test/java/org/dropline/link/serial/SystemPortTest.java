package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemPortTest {
  @Test
  void aNativeLibraryThatCannotLoadIsExplainedWithItsCure() {
    for (Error failure : List.of(new UnsatisfiedLinkError(), new NoClassDefFoundError())) {
      assertThatThrownBy(
              () ->
                  SystemPort.withLibrary(
                      () -> {
                        throw failure;
                      }))
          .isInstanceOf(LinkException.class)
          .hasMessageContainingAll("DROPLINE_NATIVE", "offline still works");
    }
  }

  @Test
  void aMissingPortIsNamed(@TempDir Path folder) {
    String name = folder.resolve("unplugged").toString();
    assertThatThrownBy(() -> SerialLine.open(name, 19_200))
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll(name, "no such port");
  }

  @Test
  void errorFiveMeansBusyOnlyOnWindows() {
    assertThat(SystemPort.reason(5, true)).contains("another program");
    assertThat(SystemPort.reason(5, false)).contains("error 5");
    assertThat(SystemPort.reason(13, false)).contains("dialout");
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, no such port",
    "31, true, error 31",
    "19, false, no such port",
    "16, false, another program",
    "25, false, not a serial port"
  })
  void eachErrorOfTheSystemHasItsRemedy(int code, boolean windows, String words) {
    assertThat(SystemPort.reason(code, windows)).contains(words);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileOrAFolderIsNoPort(@TempDir Path folder) throws IOException {
    for (Path path :
        List.of(Path.of("pom.xml"), folder, Files.createFile(folder.resolve("file")))) {
      assertThatThrownBy(() -> SerialLine.open(path.toString(), 19_200))
          .hasMessageContaining("it is not a serial port");
    }
  }
}
