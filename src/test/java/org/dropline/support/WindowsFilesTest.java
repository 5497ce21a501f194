package org.dropline.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a save meets on Windows. The Wine run holds a real file open. */
class WindowsFilesTest {
  private final List<Integer> pauses = new ArrayList<>();

  private static UserFiles.FileStep failing(List<? extends IOException> failures) {
    Queue<IOException> left = new ArrayDeque<>(failures);
    return () -> {
      if (!left.isEmpty()) {
        throw left.remove();
      }
    };
  }

  @Test
  void aFileThatIsHeldForAMomentIsReplaced() throws IOException {
    UserFiles.retrying(
        failing(List.of(new AccessDeniedException("a"), new FileSystemException("a"))),
        pauses::add);
    assertThat(pauses).containsExactly(10, 20);
  }

  @Test
  void aFileThatStaysHeldFailsWithinThreeSeconds() {
    UserFiles.FileStep held = failing(Collections.nCopies(100, new AccessDeniedException("a")));
    assertThatThrownBy(() -> UserFiles.retrying(held, pauses::add))
        .isInstanceOf(AccessDeniedException.class);
    assertThat(pauses.stream().mapToInt(pause -> pause).sum()).isBetween(2000, 3000);
  }

  @Test
  void aMissingFolderFailsAtOnce() {
    UserFiles.FileStep missing = failing(List.of(new NoSuchFileException("a")));
    assertThatThrownBy(() -> UserFiles.retrying(missing, pauses::add))
        .isInstanceOf(NoSuchFileException.class);
    assertThat(pauses).isEmpty();
  }

  @Test
  void cancellingEndsTheWait() throws IOException {
    List<IOException> once = List.of(new AccessDeniedException("a"));
    UserFiles.retrying(failing(once), UserFiles::pause);
    Thread.currentThread().interrupt();
    Throwable failure = catchThrowable(() -> UserFiles.retrying(failing(once), UserFiles::pause));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).isInstanceOf(AccessDeniedException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "COM3",
        "com1.pdf",
        "aux.dnet",
        "nul.dnet",
        "C:\\plant\\Con.old.dnet",
        "C:lpt9",
        "a/PRN .csv",
        "\\\\.\\COM4",
        "COM².log",
        "CONOUT$"
      })
  void aDevicesNameIsRefusedOnWindowsOnly(String name) {
    assertThatThrownBy(() -> UserFiles.requireNoDevice(name, true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, "another name");
    assertThatCode(() -> UserFiles.requireNoDevice(name, false)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"NUL", "conveyor.dnet", "my aux.dnet", "COM10.log", "line.con", "com1.x\\a"})
  void otherNamesPass(String name) {
    assertThatCode(() -> UserFiles.requireNoDevice(name, true)).doesNotThrowAnyException();
  }
}
