package org.dropline.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dropline.eds.Library;
import org.dropline.init.InitFile;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Projects;
import org.dropline.testing.SampleSheets;

/** Writes the files that a Jazzer run starts from: FOLDER/Eds, FOLDER/Project and FOLDER/Init. */
public final class Seeds {
  private Seeds() {}

  public static void main(String[] args) throws IOException {
    Path sheets = Files.createDirectories(Path.of(args[0], "Eds"));
    Path projects = Files.createDirectories(Path.of(args[0], "Project"));
    Path inits = Files.createDirectories(Path.of(args[0], "Init"));
    Files.writeString(sheets.resolve("drive"), SampleSheets.DRIVE);
    Files.writeString(sheets.resolve("omron"), Library.named("GRT1-DRT").text());
    for (int seed = 0; seed < 20; seed++) {
      Project project = seed == 0 ? Projects.typical() : Projects.random(seed);
      ProjectFile.write(project, projects.resolve("seed" + seed));
      for (int module = 0; module < project.modules().size(); module++) {
        Files.write(inits.resolve("seed" + seed + "-" + module), InitFile.bytes(project, module));
      }
    }
  }
}
