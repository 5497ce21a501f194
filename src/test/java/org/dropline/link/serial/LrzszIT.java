package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.dropline.link.serial.Xmodem.Check;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.Progress;
import org.dropline.testing.Dropline;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.dropline.testing.Projects;
import org.dropline.testing.PtyPair;
import org.dropline.testing.SerialPeer;
import org.dropline.testing.SerialPeer.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Xmodem against lrzsz through real ptys. Each run has a damaged block and a lost ACK. */
@Timeout(120)
class LrzszIT {
  @TempDir Path folder;
  private final AtomicInteger naks = new AtomicInteger();
  private final AtomicInteger acks = new AtomicInteger();

  /** Over 255 short blocks, so that their numbers wrap. */
  private final byte[] file = new byte[33_000];

  private final Wire damaging = (position, value) -> position == 200 ? value ^ 0x10 : value;
  private final Wire losingAnAck =
      (position, value) -> {
        if (value == Xmodem.NAK && position > 0) {
          naks.incrementAndGet();
        }
        return value == Xmodem.ACK && acks.incrementAndGet() == 4 ? Wire.LOST : value;
      };

  LrzszIT() {
    new Random(6).nextBytes(file);
  }

  private void assertWhole(byte[] received, boolean longBlocks) {
    assertThat(received).hasSize(33_024).startsWith(file).endsWith((byte) 0x1A);
    assertThat(acks)
        .as("each block, one repeat, and the end")
        .hasValue((longBlocks ? 34 : 258) + 2);
  }

  @ParameterizedTest
  @CsvSource({"SUM, false", "CRC, false", "SUM, true", "CRC, true"})
  void sendsToRx(Check check, boolean longBlocks) throws Exception {
    Path out = folder.resolve("out.bin");
    ProcessBuilder rx =
        Programs.command(Outside.tool("rx"), check == Check.CRC ? "-bc" : "-b", "out.bin")
            .directory(folder.toFile());
    try (PtyPair cable = new PtyPair(folder);
        SerialLine line = SerialLine.open(cable.near(), 19_200);
        SerialPeer peer = new SerialPeer(cable.far(), rx, damaging, losingAnAck)) {
      Dialogue dialogue = Dialogue.ofTool(line, Progress.NONE);
      assertThat(new Greeting(dialogue).awaitStart(dialogue.in(Duration.ofSeconds(20))))
          .contains(check);
      new XmodemSender(dialogue, check).send(file, longBlocks);
      assertThat(peer.exitCode()).isZero();
    }
    assertWhole(Files.readAllBytes(out), longBlocks);
  }

  @ParameterizedTest
  @CsvSource({"SUM, false", "CRC, false", "SUM, true", "CRC, true"})
  void receivesFromSx(Check check, boolean longBlocks) throws Exception {
    Path in = Files.write(folder.resolve("in.bin"), file);
    ProcessBuilder sx = Programs.command(Outside.tool("sx"), longBlocks ? "-bk" : "-b", in);
    try (PtyPair cable = new PtyPair(folder);
        SerialLine line = SerialLine.open(cable.near(), 19_200);
        SerialPeer peer = new SerialPeer(cable.far(), sx, losingAnAck, damaging)) {
      byte[] received =
          new XmodemReceiver(Dialogue.ofTool(line, Progress.NONE), check, 100_000).receive();
      assertThat(peer.exitCode()).isZero();
      assertWhole(received, longBlocks);
      assertThat(naks).as("for the damage and for the silence").hasValue(2);
    }
  }

  @Test
  void flashReachesRxButDownloadSendsItNoBlock() throws Exception {
    Dropline dropline = new Dropline(folder.resolve("home"));
    Path project = folder.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), project);
    Path firmware = Files.write(folder.resolve("fw.bin"), file);
    ProcessBuilder rx =
        Programs.command(Outside.tool("rx"), "-bc", "out.bin").directory(folder.toFile());
    Set<Integer> heard = ConcurrentHashMap.newKeySet();
    Wire tapped =
        (position, value) -> {
          heard.add(value);
          return value;
        };
    try (PtyPair cable = new PtyPair(folder);
        SerialPeer peer = new SerialPeer(cable.far(), rx, tapped, Wire.SOUND)) {
      dropline.run("download", project, "--link", "serial:" + cable.near(), "--yes").expect(1);
      assertThat(heard).containsExactly((int) '\r');
      dropline.ok("flash", firmware, "--wait", 2, "--link", "serial:" + cable.near(), "--yes");
      assertThat(peer.exitCode()).isZero();
    }
    assertThat(Files.readAllBytes(folder.resolve("out.bin"))).startsWith(file);
  }
}
