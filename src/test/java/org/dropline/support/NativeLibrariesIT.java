package org.dropline.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.app.Main;
import org.dropline.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each case needs a process in which no native library has been loaded yet. */
class NativeLibrariesIT {
  @TempDir Path folder;

  private String links(Path temporary, Path home) throws Exception {
    return links(temporary, home, "");
  }

  private String links(Path temporary, Path home, String chosen) throws Exception {
    ProcessBuilder command =
        Programs.java(
            "-Djava.io.tmpdir=" + temporary,
            "-Duser.home=" + folder.resolve("nobody"),
            Main.class.getName(),
            "links");
    command.environment().put("DROPLINE_HOME", home.toString());
    command.environment().put("DROPLINE_NATIVE", chosen);
    return Programs.output(command.redirectErrorStream(true));
  }

  @Test
  void librariesUnpackIntoAFolderOfTheUserAlone() throws Exception {
    Path shared = Files.createDirectory(folder.resolve("tmp"));
    Path own = folder.resolve("home/native");
    assertThat(links(shared, folder.resolve("home"))).doesNotContain("native part");
    assertThat(shared).isEmptyDirectory();
    assertThat(folder.resolve("nobody")).doesNotExist();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(own)))
        .isEqualTo("rwx------");
    try (Stream<Path> files = Files.walk(own)) {
      assertThat(files).anyMatch(file -> file.endsWith("libjSerialComm.so"));
    }
  }

  @Test
  void librariesThatCannotBeUnpackedAreExplainedWithoutAStackTrace() throws Exception {
    Path blocked = Files.createFile(folder.resolve("nobody")).resolve("below a file");
    assertThat(links(blocked, blocked))
        .contains("The jSerialComm library could not load", "The JNA library could not load")
        .contains(List.of("DROPLINE_NATIVE", "virtual:FILE.dnet"))
        .doesNotContain("\tat ", "Exception", "WARNING");
  }

  @Test
  void theVariableChoosesAnotherFolder() throws Exception {
    Path chosen = folder.resolve("programs");
    assertThat(links(folder, folder.resolve("home"), chosen.toString()))
        .doesNotContain("native part");
    assertThat(folder.resolve("home/native")).doesNotExist();
    assertThat(chosen.resolve("dropline-native")).isNotEmptyDirectory();
  }

  @Test
  void aUserFolderThatCannotBeWrittenIsReplacedByAPrivateTemporaryOne() throws Exception {
    Path shared = Files.createDirectory(folder.resolve("tmp"));
    Path blocked = Files.createFile(folder.resolve("file")).resolve("below a file");
    assertThat(links(shared, blocked)).doesNotContain("native part");
    try (Stream<Path> files = Files.list(shared)) {
      Path spare = files.findFirst().orElseThrow();
      assertThat(spare.getFileName().toString()).startsWith("dropline-native");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(spare)))
          .isEqualTo("rwx------");
    }
  }
}
