package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.capture.CaptureFileTest;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.link.serial.SerialLine;
import org.dropline.testing.Programs;
import org.dropline.testing.PtyPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SLCAN through jSerialComm on a pty pair. */
class SlcanIT {
  private static final String ECHO =
      """
      import can, sys
      bus = can.Bus(interface='slcan', channel=sys.argv[1], bitrate=125000, sleep_after_open=0)
      bus.send(can.Message(arbitration_id=0x1234567, data=b'x'))
      bus.send(can.Message(arbitration_id=1, is_extended_id=False))
      while (frame := bus.recv(60)) is not None:
          bus.send(can.Message(arbitration_id=frame.arbitration_id ^ 0x7FF,
                               data=frame.data[::-1], is_extended_id=frame.is_extended_id))
      """;

  /** Counts the frames that are offered to a line. */
  private record CountingLine(SerialLine line, CountDownLatch frames) implements SerialLine {
    @Override
    public String name() {
      return line.name();
    }

    @Override
    public long nanos() {
      return line.nanos();
    }

    @Override
    public int read(byte[] buffer, Duration timeout) {
      return line.read(buffer, timeout);
    }

    @Override
    public void write(byte[] bytes) {
      line.write(bytes);
    }

    @Override
    public boolean offer(byte[] bytes) {
      boolean taken = line.offer(bytes);
      if (bytes[0] == 't') {
        frames.countDown();
      }
      return taken;
    }

    @Override
    public void close() {
      line.close();
    }
  }

  @TempDir Path folder;

  private static PortProbe open(String port) {
    return PortProbe.on(
        SlcanLink.KIND.open(port, SerialLine::open), Baud.K500, CanLink.Mode.ACTIVE);
  }

  @Test
  void pythonCanReadsAndWritesOurFrames() throws Exception {
    try (PtyPair cable = new PtyPair(folder);
        PortProbe port = open(cable.near())) {
      Process python = Programs.command(Programs.PYTHON, "-c", ECHO, cable.far()).start();
      try {
        assertThat(port.frame()).isEqualTo("001#");
        List<CapturedFrame> frames = CaptureFileTest.randomFrames(500);
        frames.forEach(sent -> port.send(sent.frame().toString()));
        for (CapturedFrame sent : frames) {
          byte[] reversed = new byte[sent.frame().length()];
          for (int at = 0; at < reversed.length; at++) {
            reversed[at] = (byte) sent.frame().at(reversed.length - 1 - at);
          }
          assertThat(port.frame())
              .isEqualTo(new CanFrame(sent.frame().id() ^ 0x7FF, reversed).toString());
        }
      } finally {
        python.destroy();
      }
    }
  }

  @Test
  void aLineThatNobodyReadsNeitherFailsNorReplaysItsBacklog() throws Exception {
    CountDownLatch offered = new CountDownLatch(8000);
    try (PtyPair cable = new PtyPair(folder);
        PortProbe near =
            PortProbe.on(
                SlcanLink.open(new CountingLine(SerialLine.open(cable.near(), 115_200), offered)),
                Baud.K500,
                CanLink.Mode.ACTIVE)) {
      Collections.nCopies(8000, "100#0102030405060708").forEach(near::send);
      near.awaitNotice("some were not sent");
      assertThat(offered.await(60, TimeUnit.SECONDS)).as("a full line holds up no frame").isTrue();
      try (PortProbe far = open(cable.far())) {
        // What the line itself held may arrive. What was dropped must not.
        near.send("200#");
        int stale = 0;
        while (!far.frame().equals("200#")) {
          stale++;
        }
        assertThat(stale).isLessThan(4000);
      }
    }
  }

  @Test
  void twoEndsHearEachOtherAlsoAfterOneReopensAndBothNoticeAPulledCable() throws Exception {
    try (PtyPair cable = new PtyPair(folder);
        PortProbe near = open(cable.near())) {
      try (PortProbe far = open(cable.far())) {
        far.send("42E#3E4C030101");
      }
      assertThat(near.frame()).isEqualTo("42E#3E4C030101");
      try (PortProbe far = open(cable.far())) {
        near.send("42B#3ECC");
        assertThat(far.frame()).isEqualTo("42B#3ECC");
        cable.unplug();
        assertThat(List.of(near.failure(), far.failure()))
            .allMatch(text -> text.contains("is gone"));
      }
    }
  }
}
