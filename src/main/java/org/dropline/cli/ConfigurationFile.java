package org.dropline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.dropline.check.InitBuilder;
import org.dropline.init.InitFile;
import org.dropline.project.Project;
import org.dropline.project.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/** A file named on the command line that holds a project or an INIT file; its contents decide. */
record ConfigurationFile(Project project, @Nullable InitFile init) {
  static ConfigurationFile read(Path file) {
    byte[] bytes = UserFiles.read(file, ProjectFile.MAX_BYTES);
    if (InitFile.looksLike(bytes) || namedInit(file)) {
      InitFile init = InitFile.parse(bytes, file.toString());
      return new ConfigurationFile(init.project(), init);
    }
    return new ConfigurationFile(ProjectFile.parse(bytes, file.toString()), null);
  }

  static boolean namedInit(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".init");
  }

  /** Keeps -o from replacing the file that the command reads. */
  static void requireApart(Path input, Path output) {
    try {
      if (Files.exists(output) && Files.isSameFile(input, output)) {
        throw new BadInputException("-o names " + input + " itself. Name another file.");
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + input + ": " + UserFiles.reason(e), e);
    }
  }

  /** The INIT file as it was read, or the module's; either way it has passed the rules. */
  InitFile checked(int module, String action) {
    InitFile built = InitBuilder.build(project, module, action);
    return init == null ? built : init;
  }
}
