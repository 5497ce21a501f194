package org.dropline.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.project.Connection;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingTest {
  /** Appendix B of Horner's manual. */
  @ParameterizedTest
  @CsvSource({"0,376,188,94", "1,440,220,110", "4,632,316,158", "7,824,412,206", "8,888,444,222"})
  void onePacket(int bytes, long at125, long at250, long at500) {
    assertThat(Arrays.stream(Baud.values()).map(WireBits.ofMessage(bytes)::micros))
        .containsExactly(at125, at250, at500);
  }

  /** Horner's formula adds an empty frame to a multiple of 7; the protocol has none. */
  @Test
  void fragments() {
    assertThat(WireBits.ofMessage(27).micros(Baud.K125)).isEqualTo(3 * 888 + 824);
    assertThat(WireBits.ofMessage(14)).isEqualTo(new WireBits(2, 222, 270));
    assertThat(WireBits.ofMessage(9).bits()).isEqualTo(111 + 71);
  }

  @Test
  void everyConnectionTypeLoadsTheBusAtItsOwnRate() {
    Connection cos =
        Networks.every(1000, ConnectionType.COS, 2, 0).with(ConnectionSettings.INHIBIT, 10);
    Connection cyclic =
        Networks.every(50, ConnectionType.CYCLIC, 4, 1).with(ConnectionSettings.ACK_SUPPRESS, true);
    Timing timing =
        Timing.of(
            Networks.master(
                    Networks.slave(1, Networks.every(0, ConnectionType.POLLED, 4, 2)),
                    Networks.slave(2, Connection.of(ConnectionType.STROBED, 1, 1)),
                    Networks.slave(3, Connection.of(ConnectionType.STROBED, 1, 1)),
                    Networks.slave(4, cos),
                    Networks.slave(5, cyclic))
                .with(ModuleSettings.SCAN_INTERVAL, 20));
    double steady = (888 + 2 * 440) / 20e3 + (632 + 440) / 50e3;
    double timed = steady + (504 + 376) / 1e6;

    assertThat(timing.pollWireTimeUs()).isEqualTo(632 + 504);
    assertThat(timing.timedLoad()).isCloseTo(timed, within(1e-9));
    assertThat(timing.peakLoad()).hasValueCloseTo(steady + (504 + 376) / 10e3, within(1e-9));
    assertThat(timing.freeCycleUs()).hasValueCloseTo(1136 / (1 - timed), within(1e-6));
    assertThat(timing.at(Baud.K500).timedLoad()).isCloseTo(timed / 4, within(1e-9));
  }
}
