package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
