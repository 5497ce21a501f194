package org.dropline.report.document;

import java.nio.file.Path;
import java.util.List;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;

/** A document as the bytes of a file, with what its reader must be told of text that it lacks. */
public final class Rendered {
  private final byte[] bytes;
  private final List<String> warnings;

  public Rendered(byte[] bytes, List<String> warnings) {
    this.bytes = bytes.clone();
    this.warnings = List.copyOf(warnings);
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** Refuses a project file's name, so that a slip cannot replace the project with its report. */
  public void save(Path file) {
    if (ProjectFile.namedProject(file.toString())) {
      throw new BadInputException(file + " is a project file's name. Choose another name.");
    }
    UserFiles.write(file, bytes);
  }

  public List<String> warnings() {
    return warnings;
  }
}
