package org.dropline.online.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.dropline.cip.Baud;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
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

  @Test
  void aNodeWithNoSerialNumberIsConfirmedOnlyByItsIdentity() {
    slave.ignores = "1/1/6"::equals;
    Commissioning plan = Commissioning.plan(bench.session(), 63, 10, null);

    assertThat(plan.question()).isEqualTo("Node 63 Odd I/O unit will get MAC ID 10.");
    assertThat(plan.apply(bench.session(), new WriteLog(new UserFolder(home))))
        .endsWith("so only its identity confirms that.");
  }

  @Test
  void aNodeThatGivesNeitherIsNotSaidToBeConfirmed() {
    slave.ignores = path -> path.equals("1/1/6") || path.equals("1/1/3");

    assertThat(commission(10, null)).contains("could not be confirmed").doesNotContain("confirms");
  }

  @Test
  void anotherProductAtTheNewAddressIsAFailureThoughItGivesNoSerialNumber() {
    slave.ignores = "1/1/6"::equals;
    bench.bus.tap(frame -> slave.set("1/1/3", slave.mac == 10 ? "2b00" : "2a00"));

    assertThatThrownBy(() -> commission(10, null))
        .hasMessageStartingWith("Another device answers at MAC ID 10: Odd I/O unit. Browse");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCheckForAnotherAddressOrWithoutAKnownSerialNumberConfirmsNothing(boolean numbered) {
    slave.ignores = path -> !numbered && path.equals("1/1/6");
    CanPort other = bench.bus.port();
    bench.bus.loseFrames(
        frame -> {
          if (slave.mac == 10 && frame.id() == 0x457) {
            slave.owner = 0;
            other.send(CanFrame.parse("45F#00D20478563412"));
          }
          return numbered && slave.mac == 10 && frame.id() == 0x457;
        });

    assertThatThrownBy(() -> commission(10, null)).hasMessageContaining("cannot be confirmed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "00"})
  void aBaudRateThatIsNotReadBackIsNotSaidToBe(String reported) {
    bench.bus.tap(frame -> slave.set("3/1/2", reported));

    assertThat(commission(null, Baud.K250)).contains("does not report it yet");
  }

  @Test
  void theQuestionSaysWhenAMasterWillLoseTheNodesIo() {
    Function<@Nullable Integer, LiveNode> under =
        master ->
            new LiveNode(
                5,
                null,
                null,
                "Valves",
                LiveNode.Access.UCMM,
                master,
                Map.of(),
                Set.of(),
                "",
                true);

    assertThat(new Commissioning(under.apply(1), 9, null).question())
        .endsWith("Master 01 is using this node and will lose its I/O.");
    assertThat(new Commissioning(under.apply(null), 9, null).question()).contains("A master is");
    assertThat(new Commissioning(under.apply(1), null, Baud.K250).question())
        .isEqualTo("Node 05 Valves will get the baud rate 250 kbit/s.");
  }
}
