package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;
import org.dropline.mapping.Mapper;
import org.dropline.media.Networks;
import org.dropline.media.Timing;
import org.dropline.module.slave.InputPattern;
import org.dropline.plc.Cpu;
import org.dropline.project.Connection;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the timing arithmetic against the frames that the soft module puts on a paced bus. */
class TimingPredictionTest {
  private static final int WATCH_MS = 4000;

  private record Watched(Timing timing, List<CanFrame> frames) {
    double load() {
      long bits = frames.stream().mapToLong(CanFrame::wireBits).sum();
      return bits * timing.baud().bitNanos() / (WATCH_MS * 1e6);
    }

    /** The mean time between the poll responses of a slave whose input fits one frame. */
    double pollPeriodUs(int mac) {
      return WATCH_MS * 1e3 / frames.stream().filter(frame -> frame.id() == 0x3C0 + mac).count();
    }
  }

  private static Watched watch(Baud baud, InputPattern inputs, Station... slaves) {
    RackModule module =
        Networks.master(slaves).withBaud(baud).with(ModuleSettings.SCAN_INTERVAL, 40);
    Bench bench = new Bench(Mapper.map(Project.of("", Cpu.CPU363).plusModule(module)).orRefuse());
    bench.slaves.slaves().forEach(slave -> slave.setInputs(inputs));
    bench.started();
    // While the PLC is stopped, outputs go as empty messages.
    bench.node.run(false);
    bench.advance(200);
    return new Watched(
        Timing.of(module), bench.frames(WATCH_MS).stream().map(CanFrame::parse).toList());
  }

  private static Watched watch(Baud baud, Station... slaves) {
    return watch(baud, (mac, type, size, step) -> new byte[size], slaves);
  }

  private static Station polled(int mac, int updateMs, int inputBytes, int outputBytes) {
    return Networks.slave(
        mac, Networks.every(updateMs, ConnectionType.POLLED, inputBytes, outputBytes));
  }

  @ParameterizedTest
  @EnumSource(Baud.class)
  void freePollsComeRoundJustAboveTheirWireTime(Baud baud) {
    Watched bus =
        watch(
            baud,
            polled(1, 0, 8, 8),
            polled(2, 0, 63, 14),
            polled(3, 0, 128, 100),
            polled(4, 0, 9, 0));
    assertThat(bus.pollPeriodUs(1) / bus.timing().pollWireTimeUs()).isBetween(0.99, 1.08);
    assertThat(bus.load() * bus.pollPeriodUs(1))
        .isCloseTo(bus.timing().pollWireTimeUs(), withinPercentage(2));
  }

  @ParameterizedTest
  @EnumSource(Baud.class)
  void everyConnectionTypeLoadsTheBusAsPredicted(Baud baud) {
    Watched bus =
        watch(
            baud,
            polled(1, 50, 8, 20),
            Networks.slave(2, Connection.of(ConnectionType.STROBED, 6, 1)),
            Networks.slave(3, Networks.every(40, ConnectionType.CYCLIC, 16, 4)),
            Networks.slave(
                4,
                Networks.every(40, ConnectionType.CYCLIC, 8, 8)
                    .with(ConnectionSettings.ACK_SUPPRESS, true)),
            Networks.slave(5, Networks.every(80, ConnectionType.COS, 10, 2)),
            polled(6, 100, 2, 2).withConnection(2, Networks.every(40, ConnectionType.COS, 2, 0)));
    assertThat(bus.load()).isCloseTo(bus.timing().timedLoad(), withinPercentage(2));
  }

  @Test
  void timedConnectionsSlowTheFreePolls() {
    Watched bus =
        watch(
            Baud.K125,
            polled(1, 0, 8, 64),
            polled(2, 0, 8, 64),
            Networks.slave(3, Networks.every(20, ConnectionType.CYCLIC, 42, 0)));
    assertThat(bus.timing().timedLoad()).isGreaterThan(0.25);
    // The module may pass over a slave that is held up, so only their mean rate is predicted.
    double meanUs = 2 / (1 / bus.pollPeriodUs(1) + 1 / bus.pollPeriodUs(2));
    assertThat(meanUs / bus.timing().freeCycleUs().orElseThrow()).isBetween(0.99, 1.08);
  }

  @Test
  void changingDataReachesThePeakLoad() {
    Connection cos =
        Networks.every(2000, ConnectionType.COS, 4, 0).with(ConnectionSettings.INHIBIT, 200);
    Watched bus =
        watch(
            Baud.K125,
            (mac, type, size, step) -> LittleEndian.bytes(step, size),
            Networks.slave(1, cos));
    assertThat(bus.load()).isCloseTo(bus.timing().peakLoad().orElseThrow(), withinPercentage(10));
  }

  /** One round takes 17.8 ms. */
  @ParameterizedTest
  @CsvSource({"15, false", "20, true"})
  void anIntervalIsKeptJustWhenThePredictionSaysSo(int updateMs, boolean kept) {
    Watched bus =
        watch(
            Baud.K125,
            IntStream.rangeClosed(1, 10)
                .mapToObj(mac -> polled(mac, updateMs, 8, 8))
                .toArray(Station[]::new));
    assertThat(bus.timing().meetsAll()).isEqualTo(kept);
    assertThat(bus.pollPeriodUs(10) <= updateMs * 1020).isEqualTo(kept);
  }
}
