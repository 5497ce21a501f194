package org.dropline.project.file;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.dropline.project.Project;
import org.dropline.support.UserFiles;

/** A project as a file held it, with a digest of the bytes by which a later change is noticed. */
public record DiskCopy(Path file, Project project, String digest) {
  public static DiskCopy read(Path file) {
    byte[] bytes = ProjectFile.bytes(file);
    return new DiskCopy(
        file.toAbsolutePath().normalize(),
        ProjectFile.parse(bytes, file.toString()),
        digest(bytes));
  }

  public static DiskCopy write(Project project, Path file) {
    ProjectFile.write(project, file);
    return new DiskCopy(
        file.toAbsolutePath().normalize(),
        project,
        digest(ProjectFile.text(project).getBytes(StandardCharsets.UTF_8)));
  }

  /** Whether a file now holds other bytes. One that is gone has nothing to lose. */
  public static boolean differs(Path file, String digest) {
    return Files.exists(file)
        && !digest(UserFiles.read(file, ProjectFile.MAX_BYTES)).equals(digest);
  }

  private static String digest(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes);
    return bytes.length + "-" + Long.toHexString(sum.getValue());
  }
}
