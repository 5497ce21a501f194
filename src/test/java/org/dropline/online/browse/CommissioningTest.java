package org.dropline.online.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.dropline.cip.Baud;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommissioningTest {
  private final LiveBench bench = new LiveBench();
  private final OddSlave slave = bench.odd(63);
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private String commission(@Nullable Integer mac, @Nullable Baud baud) {
    return Commissioning.plan(bench.session(), 63, mac, baud)
        .apply(bench.session(), new WriteLog(new UserFolder(home)));
  }

  @Test
  void movesTheNodeBeforeItChangesTheBaudRate() {
    assertThat(commission(10, Baud.K500))
        .contains("MAC ID 10", "0x12345678", "500 kbit/s", "power cycle");
    assertThat(slave.writes).containsExactly("3/1/1=0a", "3/1/2=02");
    assertThat(slave.allocated).isZero();
  }

  @Test
  void confirmsANodeThatRestartsWithoutAnswering() {
    slave.answersBeforeRestart = false;
    assertThat(commission(10, null)).contains("confirmed by its serial number");
  }

  @Test
  void refusesAnAddressInUseEvenByAnOwnedSlave() {
    bench.odd(10).owner = 0;
    assertThatThrownBy(() -> commission(10, null))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("10 is in use");
    assertThat(slave.writes).isEmpty();
  }

  @Test
  void stepsAsideFromTheAddressThatTheNodeIsToGet() {
    assertThat(bench.session().mac()).isEqualTo(62);
    commission(62, null);
    assertThat(slave.mac).isEqualTo(62);
    assertThat(bench.session().mac()).isEqualTo(61);
  }

  @Test
  void saysWhenSwitchesDecideOrAPowerCycleIsNeeded() {
    slave.hasSwitches = true;
    assertThatThrownBy(() -> commission(10, null))
        .hasMessageContainingAll("not settable", "switches");
    slave.hasSwitches = false;
    slave.movesAtOnce = false;
    assertThatThrownBy(() -> commission(10, null))
        .hasMessageContaining("still answers at MAC ID 63");
  }

  @Test
  void doesNotTakeAnotherDeviceForTheOneThatWasConfirmed() {
    Commissioning plan = Commissioning.plan(bench.session(), 63, 10, null);
    slave.set("1/1/6", "01000000");
    assertThatThrownBy(() -> plan.apply(bench.session(), new WriteLog(new UserFolder(home))))
        .hasMessageContaining("Another device");
    assertThat(slave.writes).isEmpty();
  }

  @Test
  void anotherSerialNumberAtTheNewAddressIsAFailure() {
    bench.bus.tap(
        frame -> {
          if (slave.mac == 10) {
            slave.set("1/1/6", "01000000");
          }
        });
    assertThatThrownBy(() -> commission(10, null))
        .hasMessageContaining("Another device answers at MAC ID 10");
  }
}
