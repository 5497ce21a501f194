package org.dropline.online.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipFile;
import org.dropline.support.BadInputException;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupportFileTest {
  @TempDir Path home;

  private Path log(String name, int age) throws IOException {
    Path file = Files.createDirectories(new UserFolder(home).logs()).resolve(name);
    Files.writeString(file, name);
    return Files.setLastModifiedTime(file, FileTime.from(1_000_000 - age, TimeUnit.MINUTES));
  }

  private List<SupportFile.Part> parts() {
    UserFolder folder = new UserFolder(home);
    return SupportFile.parts(folder, new Adapters(folder));
  }

  @Test
  void itTakesTheSixNewestTracesAndEveryOtherLog() throws IOException {
    for (int age = 1; age <= 8; age++) {
      log("trace-" + age + ".log", age);
    }
    log("writes.log", 9);
    assertThat(parts())
        .map(part -> part.name().replaceAll("logs/|trace-|\\.log", ""))
        .containsExactly("versions.txt", "1", "2", "3", "4", "5", "6", "writes");
    assertThat(parts().get(7).summary()).endsWith("What was written to equipment");
    assertThat(parts().get(7).preview()).isEqualTo("writes.log");
    assertThat(parts().get(0).preview()).startsWith("Dropline ");
  }

  @Test
  void ofALongLogTheNewestPartGoesIn() throws IOException {
    try (RandomAccessFile log = new RandomAccessFile(log("errors.log", 1).toFile(), "rw")) {
      log.seek(SupportFile.MAX_LOG_BYTES + 100);
      log.writeBytes("newest");
    }
    assertThat(parts().get(1).summary()).contains("the newest part");
    SupportFile.write(parts(), home.resolve("support.zip"), Progress.NONE);
    try (ZipFile zip = new ZipFile(home.resolve("support.zip").toFile())) {
      byte[] saved = zip.getInputStream(zip.getEntry("logs/errors.log")).readAllBytes();
      assertThat(saved.length).isEqualTo(SupportFile.MAX_LOG_BYTES);
      assertThat(new String(saved, saved.length - 6, 6, StandardCharsets.UTF_8))
          .isEqualTo("newest");
    }
  }

  @Test
  void aLogThatHasGoneIsNamedAndNoZipIsWritten() throws IOException {
    Path log = log("errors.log", 1);
    List<SupportFile.Part> parts = parts();
    Files.delete(log);
    assertThatThrownBy(() -> SupportFile.write(parts, home.resolve("support.zip"), Progress.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Cannot read " + log);
    assertThat(home.resolve("support.zip")).doesNotExist();
  }
}
