package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.LinkPort;
import org.dropline.link.capture.CaptureFileTest;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.link.serial.SerialLine;
import org.dropline.testing.Programs;
import org.dropline.testing.PtyPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The USB-CAN-A's protocol on a pty, against python-can's seeedstudio interface. */
class UsbCanIT {
  private static final String SCRIPT =
      """
      import can, sys, time
      for rate, mode in (125000, 'silent'), (500000, 'silent'), (250000, 'normal'):
          bus = can.Bus(interface='seeedstudio', channel=sys.argv[1], bitrate=rate,
                        operation_mode=mode)
          if rate == 125000:
              bus.status_frame()
      bus.send(can.Message(arbitration_id=0x42C, is_extended_id=False, data=range(1, 9)))
      bus.send(can.Message(arbitration_id=0x7FF, is_extended_id=False))
      sys.stdin.read()
      """;

  private static final String ECHO =
      """
      import can, sys
      bus = can.Bus(interface='seeedstudio', channel=sys.argv[1], bitrate=500000, timeout=20)
      bus.send(can.Message(arbitration_id=0x1234567, data=b'x'))
      bus.send(can.Message(arbitration_id=1, is_extended_id=False))
      while (frame := bus.recv(60)) is not None:
          bus.send(can.Message(arbitration_id=frame.arbitration_id ^ 0x7FF, data=frame.data,
                               is_extended_id=frame.is_extended_id))
      """;

  @TempDir Path folder;

  private static String read(SerialLine line, int count) {
    StringBuilder hex = new StringBuilder();
    byte[] one = new byte[1];
    while (hex.length() < 2 * count && line.read(one, Duration.ofSeconds(30)) == 1) {
      hex.append(HexFormat.of().formatHex(one));
    }
    return hex.toString();
  }

  @Test
  void weWriteTheBytesThatPythonCanWrites() throws Exception {
    try (PtyPair cable = new PtyPair(folder);
        SerialLine adapter = SerialLine.open(cable.far(), 115_200)) {
      Process python = Programs.command(Programs.PYTHON, "-c", SCRIPT, cable.near()).start();
      List<String> theirs;
      try {
        theirs =
            List.of(read(adapter, 20), read(adapter, 20), read(adapter, 20), read(adapter, 38));
      } finally {
        python.destroy();
        python.waitFor();
      }
      try (LinkPort port = LinkPort.over(UsbCanLink.KIND.open(cable.near(), SerialLine::open))) {
        port.join(Baud.K125, CanLink.Mode.LISTEN_ONLY);
        assertThat(read(adapter, 20)).isEqualTo(theirs.get(0));
        assertThat(HexFormat.of().formatHex(UsbCanPackets.statusRequest()))
            .isEqualTo(theirs.get(1));
        port.join(Baud.K500, CanLink.Mode.LISTEN_ONLY);
        assertThat(read(adapter, 20)).isEqualTo(theirs.get(2));
        port.join(Baud.K250, CanLink.Mode.ACTIVE);
        port.execute(() -> port.send(CanFrame.parse("42C#0102030405060708")));
        port.execute(() -> port.send(CanFrame.parse("7FF#")));
        // The one difference: "send once" is off, and the sum is less by 1.
        assertThat(read(adapter, 38))
            .isEqualTo(theirs.get(3).replace("010000000019", "000000000018"))
            .isNotEqualTo(theirs.get(3));
      }
    }
  }

  @Test
  void pythonCanReadsAndWritesOurFrames() throws Exception {
    try (PtyPair cable = new PtyPair(folder);
        PortProbe port =
            PortProbe.on(
                UsbCanLink.KIND.open(cable.near(), SerialLine::open),
                Baud.K500,
                CanLink.Mode.ACTIVE)) {
      Process python = Programs.command(Programs.PYTHON, "-c", ECHO, cable.far()).start();
      try {
        assertThat(port.frame()).isEqualTo("001#");
        for (CapturedFrame sent : CaptureFileTest.randomFrames(300)) {
          port.send(sent.frame().toString());
          assertThat(port.frame())
              .isEqualTo(new CanFrame(sent.frame().id() ^ 0x7FF, sent.frame().data()).toString());
        }
      } finally {
        python.destroy();
      }
    }
  }
}
