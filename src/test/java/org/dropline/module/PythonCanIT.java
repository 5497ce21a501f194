package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.dropline.cip.ConnectionType;
import org.dropline.init.InitFile;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.dropline.testing.PtyPair;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real command on a pty, with a slave or a master written on python-can at the far end. */
@org.junit.jupiter.api.Timeout(
    value = 120,
    threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
class PythonCanIT {
  @TempDir Path temp;
  private final Project project =
      Bench.master(Bench.slave(5, Bench.io(ConnectionType.POLLED, 10, "%R1", 2, "%Q1")));
  private final List<Process> started = new ArrayList<>();

  private Process start(Object... words) throws IOException {
    ProcessBuilder command =
        Programs.command(words).redirectError(temp.resolve(started.size() + ".err").toFile());
    command.environment().put("DROPLINE_HOME", temp.resolve("home").toString());
    Process process = command.start();
    started.add(process);
    return process;
  }

  private Process peer(String role, PtyPair line) throws Exception {
    return start(
        Programs.PYTHON, Path.of(getClass().getResource("peer.py").toURI()), role, line.far());
  }

  private static BufferedReader lines(Process process) {
    return process.inputReader(StandardCharsets.UTF_8);
  }

  @AfterEach
  void endProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void scansAnAwkwardSlaveAndSendsIdleBeforeCtrlCEndsIt() throws Exception {
    Path state = Files.createDirectory(temp.resolve("state"));
    Files.write(state.resolve("module.init"), InitFile.bytes(project, 0));
    try (PtyPair line = new PtyPair(temp)) {
      BufferedReader slave = lines(peer("slave", line));
      assertThat(slave.readLine()).isEqualTo("listening");
      Process module =
          start(
              Outside.launcher(),
              "module",
              "--link",
              "slcan:" + line.near(),
              "--state",
              state,
              "--run",
              "--set",
              "%Q10=1",
              "--watch");
      assertThat(slave.readLine()).isEqualTo("0002");
      assertThat(lines(module).lines().anyMatch(text -> text.endsWith("%R00005 = " + 0x0A09)))
          .isTrue();
      // A background process ignores SIGINT; SIGTERM takes the same way out.
      module.toHandle().destroy();
      assertThat(slave.lines()).containsExactly("idle", "released");
      assertThat(module.waitFor(10, TimeUnit.SECONDS)).isTrue();
    }
  }

  @Test
  void aSimulatedSlaveStandsInUnderAnotherMaster() throws Exception {
    Path file = temp.resolve("line.dnet");
    ProjectFile.write(project, file);
    try (PtyPair line = new PtyPair(temp)) {
      Process slaves =
          start(
              Outside.launcher(),
              "module",
              "--link",
              "slcan:" + line.near(),
              "--simulate",
              file,
              "--slaves-only");
      assertThat(lines(slaves).readLine()).isEqualTo("ready");
      assertThat(lines(peer("master", line)).lines())
          .containsExactly("00cb00", "008e0c00", "008e0a00", "0090e803", "00");
    }
  }
}
