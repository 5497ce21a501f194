package org.dropline.cli.plc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dropline.link.cpu.SnpPort;
import org.dropline.plc.Cpu;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The plc commands through the system's serial port code. */
@Timeout(120)
class SnpCommandsIT {
  @TempDir Path temp;

  @Test
  void readsThroughAPortUntilItIsUnplugged() throws Exception {
    Project project = Projects.typical();
    Path file = temp.resolve("line.dnet");
    ProjectFile.write(project, file);
    Dropline dropline = new Dropline(temp.resolve("home"));
    try (SnpPort port = new SnpPort(temp, new FakeCpu(Cpu.CPU363).running(project))) {
      assertThat(dropline.ok("plc", "status", file, "--link", port.link(), "--trace").out())
          .contains("ESS331", "5 of 5 slaves online");
      try (Stream<Path> logs = Files.list(new UserFolder(temp.resolve("home")).logs())) {
        assertThat(logs)
            .anySatisfy(
                log -> assertThat(log).content().containsIgnoringCase("1b").contains(port.link()));
      }
      dropline.ok("plc", "faults", "--link", port.link());
      dropline.ok("plc", "read", "R1", "--link", port.link() + ",9600,8E2,id=33101A");
      assertThat(dropline.run("plc", "status", "--link", port.link() + ",id=OTHER").expect(3).err())
          .contains("does not answer", "converter", "parity");

      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(port::unplug);
      assertThat(dropline.run("plc", "watch", file, "--link", port.link()).expect(3).err())
          .contains("Check");
    }
    assertThat(
            dropline.run("plc", "status", "--link", "snp:" + temp.resolve("none")).expect(3).err())
        .contains("no such port");
  }
}
