package org.dropline.fuzz;

import java.util.Objects;
import org.dropline.check.Checker;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;

/** Jazzer target: any bytes give a project that can be checked and saved, or a clear refusal. */
public final class ProjectFuzzer {
  private ProjectFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Project project;
    try {
      project = ProjectFile.parse(bytes, "fuzz.dnet");
    } catch (BadInputException refused) {
      return;
    }
    use(project);
  }

  static void use(Project project) {
    Objects.requireNonNull(Checker.check(project));
    String text = ProjectFile.text(project);
    if (!ProjectFile.text(ProjectFile.parse(text, "saved.dnet")).equals(text)) {
      throw new AssertionError("The project changes when it is saved and opened.");
    }
  }
}
