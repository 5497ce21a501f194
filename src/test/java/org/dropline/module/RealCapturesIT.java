package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.devicenet.server.SlaveIo;
import org.dropline.ladder.DeviceStatus;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.scanner.ScanTiming;
import org.dropline.module.slave.SimulatedIo;
import org.dropline.project.Device;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.testing.Outside;
import org.dropline.testing.Probe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds both of our sides against traffic of real devices, and against tshark's dissector. */
class RealCapturesIT {
  @TempDir Path temp;

  private static List<CanFrame> capture(String name) throws IOException {
    return Files.readAllLines(Outside.shared("captures/" + name + ".log")).stream()
        .map(line -> CanFrame.parse(line.substring(line.lastIndexOf(' ') + 1)))
        .toList();
  }

  /** The far end is only the capture: each frame of ours must be the next one in it. */
  @Test
  void ourMasterConnectsToAnIaiControllerByteForByte() throws IOException {
    Station iai =
        Bench.slave(63, Bench.io(ConnectionType.POLLED, 32, "%R1", 32, "%R101"))
            .withDevice(Device.of(new Identity(699, 0, 106, 1, 1), "IAI"));
    Bench bench = new Bench(Bench.master(iai), List.of());
    int rate = new ScanTiming(bench.project.module(0)).packetRateMs(iai.connection1());
    // The capture starts after the Open, and its master asks for 75 ms where ours has its own rate.
    ArrayDeque<CanFrame> script =
        new ArrayDeque<>(
            List.of(CanFrame.parse("780#3F4B0234"), CanFrame.parse("77F#00CB02040A00")));
    for (CanFrame frame : capture("iai-ucmm-16-16")) {
      script.add(
          frame.equals(CanFrame.parse("700#BF814B00"))
              ? new CanFrame(0x700, new byte[] {(byte) 0xBF, (byte) 0x81, (byte) rate, 0})
              : frame);
    }
    List<CanFrame> inputs = capture("iai-poll-fragments");
    CanPort device = bench.bus.port();
    device.onFrame(
        frame -> {
          if (frame.id() == 0x5FD) {
            inputs.forEach(device::send);
          } else if (frame.id() != 0x407) {
            assertThat(frame).isEqualTo(script.remove());
            while (!script.isEmpty() && Identifiers.mac(script.element().id()) == 63) {
              device.send(script.remove());
            }
          }
        });
    bench.started();
    assertThat(script).isEmpty();
    assertThat(bench.status(63)).isEqualTo(DeviceStatus.SCANNED);
    assertThat(bench.read("%R1", 32))
        .isEqualTo(
            "00800f00000000" + "00000000000000" + "00000000027000" + "00027000000270" + "00000270");
  }

  @Test
  void ourMasterAllocatesAGroup2OnlySlaveAsTheOmronsMasterDid() throws IOException {
    Bench bench =
        new Bench(Bench.master(Bench.slave(2, Bench.io(ConnectionType.COS, 2, "%R1", 0, "%R9"))));
    bench.slaves.slave(2).setUcmm(false);
    bench.slaves.start();
    Bench.start(bench.node);
    List<String> real = capture("omron-powerup-reset").stream().map(CanFrame::toString).toList();
    assertThat(bench.frames(5000)).containsSequence(real.get(3), real.get(4), real.get(7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"omron-exchanges", "omron-serial", "omron-powerup-reset"})
  void ourServerAnswersAsTheOmronDid(String name) throws IOException {
    SimulatedBus bus = SimulatedBus.virtual();
    SlaveIo cos = new SimulatedIo(ConnectionType.COS, 2, 0, byte[]::new, direction -> new byte[0]);
    new ExplicitServer(
            bus.port(),
            2,
            Baud.K125,
            new ServerProfile(
                new Identity(47, 12, 1388, 1, 1),
                0x512532,
                "GRT1-DRT",
                false,
                BodyFormat.CLASS_8_INSTANCE_8,
                true,
                List.of(cos)),
            new ExplicitServer.Listener() {})
        .start();
    Probe master = new Probe(bus);
    assertThat(master.listen(2001)).containsExactly("417#002F0032255100", "417#002F0032255100");
    List<CanFrame> real =
        capture(name).stream().filter(frame -> frame.id() != 0 && frame.id() != 0x417).toList();
    List<String> ours = new ArrayList<>();
    for (CanFrame frame : real) {
      if (frame.id() != 0x413) {
        ours.add(frame.toString());
        master.send(frame.toString()).stream()
            .filter(answer -> !answer.startsWith("417"))
            .forEach(ours::add);
      }
    }
    assertThat(ours).isEqualTo(real.stream().map(CanFrame::toString).toList());
  }

  @Test
  void tsharkReadsAWholeStartUpWithoutComplaint() throws Exception {
    Bench bench =
        new Bench(
            Bench.master(
                Bench.slave(
                    1,
                    Bench.io(ConnectionType.POLLED, 10, "%R1", 2, "%R11")
                        .with(ConnectionSettings.UPDATE, 100),
                    Bench.io(ConnectionType.STROBED, 1, "%I65", 1, "%Q1")),
                Bench.slave(3, Bench.io(ConnectionType.COS, 2, "%R21", 2, "%R31"))));
    bench.slaves.start();
    Bench.start(bench.node);
    bench.node.run(false);
    Path log = temp.resolve("start.log");
    Files.write(log, bench.frames(4500).stream().map(frame -> "(1.000000) can0 " + frame).toList());
    Process tshark =
        new ProcessBuilder(
                Outside.tool("tshark"),
                "-r",
                log.toString(),
                "-d",
                "can.subdissector,devicenet",
                "-PV")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String text = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(tshark.waitFor()).isZero();
    assertThat(text)
        .contains(
            "Duplicate MAC ID Check",
            "Open Explicit Message Connection Request",
            "Group 2 Only Unconnected Explicit Request",
            "Master's I/O Poll Command",
            "Slave's I/O Poll Response",
            "Master's I/O Bit-Strobe Command",
            "Slave's I/O Bit-Strobe Response",
            "Slave's I/O Change of State or Cyclic Message",
            "Master's Change of State or Cyclic Acknowledge");
    assertThat(text.lines())
        .filteredOn(line -> line.contains("Malformed") || line.contains("Expert Info"))
        .isEmpty();
  }
}
