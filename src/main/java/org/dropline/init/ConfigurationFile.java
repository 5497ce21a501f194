package org.dropline.init;

import java.nio.file.Path;
import java.util.Locale;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.jspecify.annotations.Nullable;

/** A file that holds a project or an INIT file; {@code init} is null for a project. */
public record ConfigurationFile(Project project, @Nullable InitFile init) {
  /** An INIT file is known by its contents, and one past recognition by its name. */
  public static ConfigurationFile read(Path file) {
    byte[] bytes = ProjectFile.bytes(file);
    if (InitFile.looksLike(bytes) || namedInit(file)) {
      InitFile init = InitFile.parse(bytes, file.toString());
      return new ConfigurationFile(init.project(), init);
    }
    return new ConfigurationFile(ProjectFile.parse(bytes, file.toString()), null);
  }

  public static boolean namedInit(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".init");
  }
}
