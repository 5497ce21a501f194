package org.dropline.online.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.dropline.cip.Baud;
import org.dropline.cli.Cli;
import org.dropline.cli.shell.Terminal;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.testing.SlcanStandIn.Firmware;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The rules for joining a bus, against each SLCAN firmware. */
class ListenFirstTest {
  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({"LAWICEL,K125", "LAWICEL,K500", "WEACT,K250", "ELMUE,K500", "RESTARTING,K250"})
  void theAdapterIsActiveOnlyAtTheRateThatItHasHeard(Firmware firmware, Baud rate) {
    try (Plant plant = new Plant(firmware, rate, home).running()) {
      plant.adapter.leaveSilent();
      BorrowedPort port = plant.talk(BaudChoice.ANY);
      try (PortProbe probe = new PortProbe(port)) {
        assertThat(port.baud()).isEqualTo(rate);
        probe.send("7BE#01");
      }
      assertThat(plant.adapter.joined).startsWith("listen 125");
      assertThat(plant.adapter.joined)
          .filteredOn(state -> state.startsWith("active"))
          .containsExactly("active " + rate.kbps());
      assertThat(plant.adapter.sent).containsExactly(CanFrame.parse("7BE#01"));
      assertThat(plant.adapter.state()).isEqualTo("off");
      assertThat(plant.warnings).isEmpty();
    }
  }

  @Test
  void aStatedRateIsTriedFirstAndAWrongOneSendsNothing() {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K250, home).running()) {
      assertThatThrownBy(() -> plant.talk(BaudChoice.exactly(Baud.K500)))
          .isInstanceOf(LinkException.class)
          .hasMessageContainingAll("runs at 250", "not at 500", "Nothing was sent", "--baud 250");
      assertThat(plant.adapter.joined).containsExactly("listen 500", "listen 125", "listen 250");
      assertThat(plant.adapter.state()).isEqualTo("off");
    }
  }

  @Test
  void onASilentBusItGoesOnAtTheExpectedRate() {
    try (Plant plant = new Plant(Firmware.WEACT, Baud.K250, home);
        BorrowedPort port = plant.talk(BaudChoice.exactly(Baud.K250))) {
      assertThat(plant.adapter.joined)
          .containsExactly("listen 250", "listen 125", "listen 500", "active 250");
      assertThat(port.baud()).isEqualTo(Baud.K250);
      assertThat(plant.adapters.states()).singleElement().matches(state -> !state.baudHeard());
    }
  }

  @Test
  void aListenerFollowsTheBusAndSaysSo() throws Exception {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K500, home).running();
        PortProbe probe = new PortProbe(plant.listen(BaudChoice.exactly(Baud.K250)))) {
      assertThat(probe.frame()).isEqualTo(Plant.POLL);
      assertThat(probe.notices()).singleElement().asString().contains("runs at 500", "not at 250");
      assertThat(plant.adapter.joined).allMatch(state -> state.startsWith("listen"));
    }
  }

  @Test
  void aListenerFindsABusThatStartsLaterAtAnotherRate() throws Exception {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K500, home);
        PortProbe probe = new PortProbe(plant.listen(BaudChoice.ANY))) {
      assertThat(plant.adapter.state()).isEqualTo("listen 125");
      plant.running();
      assertThat(probe.frame()).isEqualTo(Plant.POLL);
      probe.awaitNotice("now listens at 500");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CANABLE_1", "CANABLE_2", "WITHOUT_LISTENING"})
  void anAdapterThatCannotListenStaysOffTheBusUntilTheUserAgrees(Firmware firmware) {
    try (Plant plant = new Plant(firmware, Baud.K500, home).running()) {
      plant.agrees = false;
      assertThatThrownBy(() -> plant.listen(BaudChoice.ANY)).isInstanceOf(CancelledException.class);
      assertThatThrownBy(() -> plant.talk(BaudChoice.ANY)).isInstanceOf(CancelledException.class);
      assertThat(plant.adapter.joined).isEmpty();
      assertThat(plant.warnings.get(0)).contains("listen-only", "join the bus at 125", "disturb");
      assertThat(plant.warnings.get(0).contains("keeps frames that no node acknowledged"))
          .isEqualTo(firmware == Firmware.CANABLE_1);

      plant.agrees = true;
      plant.talk(BaudChoice.ANY).close();
      plant.listen(BaudChoice.ANY).close();
      assertThat(plant.adapter.joined).containsExactly("active 125", "active 125");
      assertThat(plant.warnings).as("asked once more, for both jobs").hasSize(3);
      plant.talk(BaudChoice.exactly(Baud.K500)).close();
      assertThat(plant.warnings).hasSize(4).last().asString().contains("at 500");
    }
  }

  private Dropline.Result run(Plant plant, @Nullable UnaryOperator<String> ask, String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new PrintWriter(out), new PrintWriter(err), new UserFolder(home), plant.adapters, ask);
    int exit = new Cli(terminal).run((command + " --link slcan:COM9").split(" ", -1));
    return new Dropline.Result(exit, out.toString(), err.toString());
  }

  @Test
  void aTerminalAsksAndAPipeGoesOnAfterTheWarning() {
    try (Plant plant = new Plant(Firmware.CANABLE_2, Baud.K125, home).running()) {
      List<String> asked = new ArrayList<>();
      UnaryOperator<String> refuse = prompt -> asked.add(prompt) ? "n" : "";
      assertThat(run(plant, refuse, "monitor --seconds 1").expect(1).err())
          .contains("original firmware", "did not go on the bus");
      assertThat(asked).containsExactly("Go on? [y/N] ");
      assertThat(plant.adapter.joined).isEmpty();
      assertThat(run(plant, null, "monitor --seconds 1").expect(0).err())
          .containsSubsequence("Warning: ", "Listening on slcan:COM9 at 125");
    }
  }

  @Test
  void commandsFindTheRateAndRefuseAWrongOne() {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K500, home).running()) {
      assertThat(run(plant, null, "browse --baud 125").expect(3).err()).contains("runs at 500");
      assertThat(run(plant, null, "monitor --seconds 1").expect(0).err()).contains("at 500 kbit/s");
      assertThat(plant.adapter.joined).allMatch(state -> state.startsWith("listen"));
    }
  }

  @Test
  void aSlowBusIsFoundByTheErrorsThatItCausesAtOtherRates() {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K500, home)) {
      CanPort master = plant.bus.port();
      master.execute(() -> pollButMissTheFirstLook(plant, master));
      try (BorrowedPort port = plant.talk(BaudChoice.ANY)) {
        assertThat(port.baud()).isEqualTo(Baud.K500);
      }
      assertThat(plant.adapter.joined).doesNotContain("active 125");
    }
  }

  /** As a slow scan may, it sends nothing while the search first listens at its rate. */
  private static void pollButMissTheFirstLook(Plant plant, CanPort master) {
    if (plant.adapter.joined.size() != 3) {
      master.send(CanFrame.parse(Plant.POLL));
    }
    master.after(Duration.ofMillis(10), () -> pollButMissTheFirstLook(plant, master));
  }

  /** The moment cannot be forced, so each round gives the two jobs another chance to meet in it. */
  @Test
  void aSenderThatLeavesWhileAnotherJobJoinsDoesNotLetItChangeTheRateUnasked() {
    BaudChoice slow = BaudChoice.exactly(Baud.K125);
    try (Plant plant = new Plant(Firmware.WITHOUT_LISTENING, Baud.K125, home)) {
      plant.listen(slow);
      plant.agrees = false;
      AtomicInteger refusals = new AtomicInteger();
      for (int round = 0; round < 400; round++) {
        BorrowedPort sender = plant.talk(slow);
        int before = refusals.get();
        CompletableFuture<RuntimeException> other =
            CompletableFuture.supplyAsync(() -> insistOn500(plant, refusals));
        Plant.await(() -> refusals.get() > before);
        sender.close();
        assertThat(other.join()).hasMessageContaining("Not confirmed");
      }
      assertThat(plant.adapter.joined).containsOnly("active 125");
    }
  }

  /** Tries for as long as the adapter is in use, and returns what ended that. */
  private static RuntimeException insistOn500(Plant plant, AtomicInteger refusals) {
    while (true) {
      try {
        plant.talk(BaudChoice.exactly(Baud.K500)).close();
        return new IllegalStateException("It joined at 500 kbit/s.");
      } catch (LinkException inUse) {
        refusals.incrementAndGet();
      } catch (CancelledException declined) {
        return declined;
      }
    }
  }
}
