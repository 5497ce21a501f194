package org.dropline.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.dropline.support.UserFolder;
import org.dropline.support.windows.WindowsArguments;

/**
 * Runs the everyday commands on a scratch project, so that the launcher's class-data archive holds
 * what they load. It opens no link and leaves the user's folder alone.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Called by dropline-cli.exe, which keeps the archive only after exit code 0. */
  public static void launch(String commandLine) throws IOException {
    main(WindowsArguments.ofLauncher(commandLine));
    System.exit(0);
  }

  public static void main(String[] args) throws IOException {
    Path scratch = Files.createTempDirectory("dropline");
    try {
      String project = scratch.resolve("line.dnet").toString();
      String init = scratch.resolve("line.init").toString();
      String[][] commands = {
        {"new", project, "--cpu", "CPU363", "--master", "DNM200"},
        {"add", project, "--device", "OCS100", "--json"},
        {"add", project, "--generic", "--mac", "63", "--polled", "3/2", "--cos", "2/0"},
        {"map", project, "--compact"},
        {"check", project},
        {"check", project, "--json"},
        {"build", project, "-o", init},
        {"diff", project, init},
        {"eds", "list", "master"},
        {"--help"}
      };
      for (String[] command : commands) {
        int exit = Main.command(new UserFolder(scratch), command);
        if (exit != 0) {
          throw new IllegalStateException(command[0] + " ended with exit code " + exit);
        }
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
