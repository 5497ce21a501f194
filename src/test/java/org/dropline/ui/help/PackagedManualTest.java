package org.dropline.ui.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dropline.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A package has the manual in a jar, and only those Java modules that modules.txt lists. */
class PackagedManualTest {
  public static void main(String[] args) {
    Manual.bundled().pages().forEach(page -> System.out.println(page.title()));
  }

  @Test
  void theJavaOfThePackagesReadsTheManualFromAJar(@TempDir Path temp)
      throws IOException, InterruptedException {
    Path jar = temp.resolve("manual.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("docs/" + Manual.FIRST_PAGE));
      zip.write("# A page in a jar\n".getBytes(StandardCharsets.UTF_8));
    }
    String modules = Files.readString(Path.of("packaging", "modules.txt")).strip();
    String classes = jar + File.pathSeparator + System.getProperty("java.class.path");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertThat(
            Programs.output(java, "--limit-modules", modules, "-cp", classes, getClass().getName()))
        .contains("A page in a jar");
  }
}
