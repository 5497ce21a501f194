package org.dropline.online.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.dropline.cip.Baud;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.support.BadInputException;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void aMoveIsReportedEvenWhenTheBaudRateThenFails() {
    slave.ignores = path -> slave.mac == 10 && path.equals("3/1/2");
    assertThatThrownBy(() -> commission(10, Baud.K500))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContainingAll("is now at MAC ID 10", "may still have done what was asked");
  }

  @Test
  void aBaudRateThatWasTakenIsReportedEvenWhenTheNodeThenFallsSilent() {
    slave.ignores = path -> !slave.writes.isEmpty();
    assertThat(commission(null, Baud.K500))
        .contains("took the baud rate 500 kbit/s but does not report it yet", "take the node off");
  }

  @Test
  void theNetworksOwnBaudRateNeedsNoWarningAndTheSameAddressIsNotWritten() {
    assertThat(commission(63, Baud.K125))
        .isEqualTo(
            "Node 63 took the baud rate 125 kbit/s. It applies after a reset or power cycle.");
    assertThat(slave.writes).containsExactly("3/1/2=00");
  }

  @Test
  void aNodeThatVanishesIsNoSuccessAndKeepsItsBaudRate() {
    bench.bus.loseFrames(frame -> slave.mac == 10 && frame.id() == 0x453);
    assertThatThrownBy(() -> commission(10, Baud.K500))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("neither at MAC ID 10 nor at its old address");
    assertThat(slave.writes).containsExactly("3/1/1=0a");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNodeThatAMasterTakesAtOnceIsConfirmedOnlyByItsOwnDuplicateCheck(boolean heard) {
    bench.bus.loseFrames(
        frame -> {
          slave.owner = slave.mac == 10 ? 0 : slave.owner;
          return !heard && slave.mac == 10 && frame.id() == 0x457;
        });
    if (heard) {
      assertThat(commission(10, null)).contains("is now at MAC ID 10");
    } else {
      assertThatThrownBy(() -> commission(10, null)).hasMessageContaining("cannot be confirmed");
    }
  }

  @Test
  void nothingToChangeAndNoSuchAddressAreRefusedBeforeTheLinkIsOpened() {
    assertThatThrownBy(() -> Commissioning.validate(5, 5, null))
        .hasMessageContaining("nothing to change");
    assertThatThrownBy(() -> Commissioning.validate(5, null, null))
        .hasMessageContaining("nothing to change");
    assertThatThrownBy(() -> Commissioning.validate(5, 64, null))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void droplineDoesNotLeaveAnAddressThatTheUserChoseForIt() {
    bench.session(10);
    assertThatThrownBy(() -> commission(10, null))
        .hasMessageContaining("in use by Dropline itself");
    assertThat(slave.writes).isEmpty();
  }
}
