package org.dropline.cli.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;

/**
 * The file that -o names. A script may write the same name again and again, but nobody's work is
 * lost to a slip.
 */
public final class OutputFile {
  private OutputFile() {}

  /** Keeps a command from replacing the file that it reads. */
  public static void requireApart(Path input, Path output) {
    try {
      if (Files.exists(output) && Files.isSameFile(input, output)) {
        throw new BadInputException("-o names " + input + " itself. Name another file.");
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + input + ": " + UserFiles.reason(e), e);
    }
  }

  /** For output that is no project, which would never open under a project's name. */
  public static void requireNoProjectName(Path output) {
    if (ProjectFile.namedProject(output.toString())) {
      throw new BadInputException(
          output
              + " is the name of a project file, and this command does not write a project. Name"
              + " another file.");
    }
  }

  /** "line" for line.dnet. */
  public static String projectName(Path file) {
    return ProjectFile.stem(String.valueOf(file.getFileName()));
  }

  /** Writes a project that came from a module or a network, and so lacks what a user adds. */
  public static void writeProject(Terminal terminal, Project project, Path output) {
    keepingOld(terminal, output, () -> ProjectFile.write(project, output));
  }

  /**
   * Runs {@code write}. What the file held, where that is gone now, stays in a backup beside it.
   */
  public static void keepingOld(Terminal terminal, Path output, Runnable write) {
    runKeepingOld(
        terminal,
        output,
        () -> {
          write.run();
          return BaseCommand.DONE;
        });
  }

  /** The same, for work that ends in an exit code. */
  public static int runKeepingOld(Terminal terminal, Path output, IntSupplier write) {
    if (!Files.isRegularFile(output) || output.toFile().length() == 0) {
      return write.getAsInt();
    }
    Path backup = backUp(output);
    try {
      return write.getAsInt();
    } finally {
      if (!dropIfSame(backup, output)) {
        terminal.note(output + " had other content, which is kept as " + backup + ".");
      }
    }
  }

  /** Copies to the first free one of FILE.bak, FILE.bak2 and so on. */
  private static Path backUp(Path file) {
    Path backup = Path.of(file + ".bak");
    for (int number = 2; Files.exists(backup, LinkOption.NOFOLLOW_LINKS); number++) {
      backup = Path.of(file + ".bak" + number);
    }
    try {
      return Files.copy(file, backup);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot keep a copy of " + file + ", so it was not changed: " + UserFiles.reason(e), e);
    }
  }

  private static boolean dropIfSame(Path backup, Path file) {
    try {
      return Files.mismatch(backup, file) < 0 && Files.deleteIfExists(backup);
    } catch (IOException e) {
      // In doubt the copy stays.
      return false;
    }
  }
}
