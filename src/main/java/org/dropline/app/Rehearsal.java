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
  /** A master finds a slave, sets it up, polls it and reads its name. */
  private static final String TRAFFIC =
      """
      (1700000000.00) can0 407#00010078563412
      (1700000000.01) can0 785#004B0234
      (1700000000.02) can0 42E#004B03010300
      (1700000000.03) can0 42B#00CB00
      (1700000000.04) can0 42C#000E010101
      (1700000000.05) can0 42B#008E2F00
      (1700000000.06) can0 42C#000E050207
      (1700000000.07) can0 42B#008E0900
      (1700000000.08) can0 42C#00100502094B00
      (1700000000.09) can0 42B#00904C00
      (1700000000.10) can0 42D#0100
      (1700000000.11) can0 3C5#0001020304050607
      (1700000000.12) can0 3C5#810809
      (1700000000.13) can0 42C#000E010107
      (1700000000.14) can0 42B#80008E0653746174
      (1700000000.15) can0 42C#80C000
      (1700000000.16) can0 42B#80816573
      (1700000000.17) can0 42C#80C100
      """;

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
      String copy = scratch.resolve("copy.dnet").toString();
      String csv = scratch.resolve("list.csv").toString();
      String workbook = scratch.resolve("list.xlsx").toString();
      String init = scratch.resolve("line.init").toString();
      String log = Files.writeString(scratch.resolve("bus.log"), TRAFFIC).toString();
      String pcap = scratch.resolve("bus.pcap").toString();
      String asc = scratch.resolve("bus.asc").toString();
      String[][] commands = {
        {"new", project, "--cpu", "CPU363", "--master", "DNM200"},
        {"add", project, "--device", "OCS100", "--json"},
        {"add", project, "--generic", "--mac", "63", "--polled", "3/2", "--cos", "2/0"},
        {"export", project, "--kind", "scan-list", "-o", csv},
        {"export", project, "--kind", "scan-list", "-o", workbook},
        {"new", copy, "--cpu", "CPU363", "--master", "DNM200"},
        {"import", copy, csv, "--json"},
        {"import", copy, workbook},
        {"map", project, "--compact"},
        {"check", project},
        {"check", project, "--json"},
        {"build", project, "-o", init},
        {"diff", project, init},
        {"eds", "list", "master"},
        {"decode", log, "-o", pcap},
        {"decode", pcap, "-o", asc, "--summary"},
        {"decode", asc},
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
