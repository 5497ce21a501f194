package org.dropline.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Programs;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program on a pty, where Python types as a person would. */
class TerminalIT {
  /** Waits for a text, types the keys that are given in hex, and prints the screen and the exit. */
  private static final String PERSON =
      """
      import os, pty, signal, sys
      awaited, keys, *command = sys.argv[1:]
      child, terminal = pty.fork()
      if child == 0:
          signal.signal(signal.SIGINT, signal.SIG_DFL)
          os.execv(command[0], command)
      screen = b""
      try:
          while part := os.read(terminal, 4096):
              screen += part
              if keys and awaited.encode() in screen:
                  os.write(terminal, bytes.fromhex(keys))
                  keys = ""
      except OSError:
          pass
      sys.stdout.buffer.write(screen + b"exit %d" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
      """;

  @TempDir Path folder;

  private String type(String awaited, String keys, String line) throws Exception {
    ProjectFile.write(Projects.typical(), folder.resolve("line.dnet"));
    List<Object> words = new ArrayList<>(List.of(Programs.PYTHON, "-c", PERSON, awaited, keys));
    words.addAll(Programs.java("org.dropline.app.Main").command());
    words.addAll(List.of(line.split(" ")));
    words.addAll(List.of("--link", "virtual:" + folder.resolve("line.dnet")));
    ProcessBuilder person = Programs.command(words.toArray());
    person.environment().put("DROPLINE_HOME", folder.resolve("home").toString());
    // A terminal that cannot show every letter.
    person.environment().put("LC_ALL", "C");
    return Programs.output(person);
  }

  /** "y" and Enter, and Ctrl-D. */
  @ParameterizedTest
  @CsvSource({"790a, %R00009  7, 0", "04, Not confirmed, 1"})
  void aWriteWaitsForTheAnswerAndTheEndOfInputIsNo(String keys, String result, int exit)
      throws Exception {
    assertThat(type("[y/N] ", keys, "registers --mac 0 --write R9 --values 7"))
        .startsWith("Write %R00009 = 7 on node 00")
        .contains(result)
        .endsWith("exit " + exit);
    assertThat(Files.exists(folder.resolve("home/logs/writes.log"))).isEqualTo(exit == 0);
  }

  @Test
  void aSimulationIsNamedAfterCtrlCToo() throws Exception {
    assertThat(type("ready", "03", "module"))
        .containsOnlyOnce("This is a simulation")
        .endsWith("exit 130");
  }

  @Test
  void aPipeIsNotAskedAndGetsItsJsonInUtf8() throws Exception {
    Path file = folder.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), file);
    ProcessBuilder script =
        Programs.java(
            "org.dropline.app.Main",
            "swap",
            file,
            "--mac",
            4,
            "--link",
            "virtual:" + file,
            "--json");
    script.environment().putAll(Map.of("DROPLINE_HOME", folder.toString(), "LC_ALL", "C"));
    Process process = script.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    process.getOutputStream().close();

    assertThat(process.getInputStream())
        .asString(StandardCharsets.UTF_8)
        .contains("Température 温度", "add --yes");
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
