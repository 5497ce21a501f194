package org.dropline.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"26,26", "0x1A,26", "0X1a,26", "010,10", "09,9", "-3,-3", "+4,4"})
  void numbersAreDecimalOrHexAndNeverOctal(String typed, int value) {
    assertThat(Numbers.parseInt(typed)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1.5", "1,000", "0x", "4294967297", "ten"})
  void otherNumbersAreRefused(String typed) {
    assertThatThrownBy(() -> Numbers.parseInt(typed)).isInstanceOf(BadInputException.class);
  }

  @Test
  void hexBytesNeverStraddleASpace() {
    assertThat(Numbers.parseHex(" 0a 00FF ")).containsExactly(10, 0, -1);
    assertThat(Numbers.parseHex("")).isEmpty();
    assertThatThrownBy(() -> Numbers.parseHex("1 2")).isInstanceOf(BadInputException.class);
  }

  @Test
  void groupsThousands() {
    assertThat(Stream.of(0L, 999L, 3972L, -100L, -1234567L).map(Numbers::grouped))
        .containsExactly("0", "999", "3,972", "-100", "-1,234,567");
  }

  @Test
  void aWriteReplacesTheFileAndLeavesNothingBehind() throws IOException {
    Path file = Files.writeString(folder.resolve("a.dnet"), "old and longer");
    UserFiles.write(file, new byte[] {'n'});
    assertThat(file).hasContent("n");
    assertThat(folder.toFile().list()).containsExactly("a.dnet");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWriteGoesThroughALinkAndKeepsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("a.dnet"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.dnet"), file);
    UserFiles.write(link, new byte[] {'n'});
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void failuresNameTheFile() throws IOException {
    assertThatThrownBy(() -> UserFiles.write(folder.resolve("none/a.dnet"), new byte[1]))
        .hasMessageContainingAll("a.dnet", "does not exist");
    assertThatThrownBy(() -> UserFiles.read(folder, 10)).hasMessageContaining("is a folder");
    Path large = Files.write(folder.resolve("large"), new byte[11]);
    assertThatThrownBy(() -> UserFiles.read(large, 10))
        .hasMessageContainingAll("large", "10 bytes");
    assertThat(UserFiles.read(large, 11)).hasSize(11);
  }

  @Test
  void theUserFolderFollowsTheSystemUnlessOverridden() {
    Path home = Path.of("home");
    assertThat(UserFolder.of(Map.of("HOME", "other"), "Linux", home).root())
        .isEqualTo(Path.of("other/.local/share/dropline"));
    assertThat(UserFolder.of(Map.of(), "Linux", home).root())
        .isEqualTo(home.resolve(".local/share/dropline"));
    assertThat(UserFolder.of(Map.of("APPDATA", "roaming"), "Windows 11", home).root())
        .isEqualTo(Path.of("roaming", "Dropline"));
    assertThat(
            UserFolder.of(
                    Map.of("DROPLINE_HOME", "stick", "APPDATA", "roaming"), "Windows 11", home)
                .root())
        .isEqualTo(Path.of("stick"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLinkWhoseFileIsAwayIsNotReplaced() throws IOException {
    Path file = folder.resolve("share/a.dnet");
    Path link = Files.createSymbolicLink(folder.resolve("link.dnet"), file);
    assertThatThrownBy(() -> UserFiles.write(link, new byte[] {'n'}))
        .hasMessageContainingAll("link.dnet", "does not exist");
    Files.createDirectory(file.getParent());
    UserFiles.write(link, new byte[] {'n'});
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("n");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void whatIsNoOrdinaryFileIsNeverReplacedAndIsReadWithinTheLimit() throws IOException {
    Path socket = folder.resolve("socket");
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      assertThatThrownBy(() -> UserFiles.write(socket, new byte[1]))
          .hasMessageContaining("Cannot write " + socket);
      assertThat(Files.isRegularFile(socket)).isFalse();
    }
    assertThatThrownBy(() -> UserFiles.read(Path.of("/dev/zero"), 10))
        .hasMessageContaining("over the limit");
  }

  @Test
  void aWriteThatFailsHalfWayKeepsTheOldFileAndLeavesNothingBehind() throws IOException {
    Path file = Files.writeString(folder.resolve("a.dnet"), "old");
    // An interrupt closes the temporary file after it was made, as a full disk would end it.
    Thread.currentThread().interrupt();
    Throwable failure = catchThrowable(() -> UserFiles.write(file, new byte[] {'n'}));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).hasMessageContaining("Cannot write " + file);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.dnet");
  }

  @Test
  void aReadOnlyFileIsReplacedOnlyByAUserWhoMayWriteIt() throws IOException {
    Path file = Files.writeString(folder.resolve("a.dnet"), "old");
    assertThat(file.toFile().setReadOnly()).isTrue();
    boolean root = file.toFile().canWrite();
    Throwable failure = catchThrowable(() -> UserFiles.write(file, new byte[] {'n'}));
    assertThat(file).hasContent(root ? "n" : "old");
    assertThat(failure == null).isEqualTo(root);
    assertThat(UserFiles.reason(new AccessDeniedException("a"))).contains("not read-only");
  }

  @Test
  void anErrorLogThatCannotBeWrittenSaysWhatIsInTheWay() throws IOException {
    UserFolder home = new UserFolder(folder);
    Files.writeString(home.logs(), "notes");
    assertThat(ErrorLog.record(home, new IllegalStateException()))
        .contains("could not be written", home.logs() + " is a file");
    assertThat(home.logs()).hasContent("notes");
  }
}
