package org.dropline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;

/** The file that -o names. */
final class OutputFile {
  private OutputFile() {}

  /** Keeps a command from replacing the file that it reads. */
  static void requireApart(Path input, Path output) {
    try {
      if (Files.exists(output) && Files.isSameFile(input, output)) {
        throw new BadInputException("-o names " + input + " itself. Name another file.");
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + input + ": " + UserFiles.reason(e), e);
    }
  }
}
