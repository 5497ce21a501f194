package org.dropline.link.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanHub;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.Ticks;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;

class SimulatedBusTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private final List<String> heard = new ArrayList<>();

  @Test
  void theLowestIdentifierWinsAndEachPortKeepsItsOrder() {
    SimulatedBus bus = SimulatedBus.virtual(Baud.K125);
    bus.tap(frame -> heard.add(frame + "@" + bus.nanos() / 1000));
    CanPort first = bus.port();
    first.send(CanFrame.parse("500#"));
    first.send(CanFrame.parse("001#"));
    bus.port().send(CanFrame.parse("3C5#01"));
    bus.advance(SECOND);
    assertThat(heard).containsExactly("3C5#01@440", "500#@816", "001#@1192");
  }

  @Test
  void aPortHearsOthersOnlyAndNothingWhileUnplugged() {
    SimulatedBus bus = SimulatedBus.virtual();
    SimulatedBus.Port port = bus.port();
    CanPort other = bus.port();
    port.onFrame(frame -> heard.add(frame.toString()));
    port.send(CanFrame.parse("001#"));
    other.send(CanFrame.parse("002#"));
    bus.advance(SECOND);
    port.unplug();
    other.send(CanFrame.parse("003#"));
    bus.advance(SECOND);
    port.plugIn();
    other.execute(() -> other.send(CanFrame.parse("004#")));
    other.close();
    bus.advance(SECOND);
    assertThat(heard).containsExactly("002#", "004#");
  }

  @Test
  void timersFireInOrderUnlessCancelledOrClosed() {
    SimulatedBus bus = SimulatedBus.virtual();
    CanPort port = bus.port();
    port.after(SECOND.multipliedBy(2), () -> heard.add("second"));
    port.after(SECOND, () -> heard.add("first"));
    port.after(SECOND, () -> heard.add("cancelled")).cancel();
    port.after(SECOND.multipliedBy(3), () -> heard.add("closed"));
    assertThat(bus.runUntil(() -> heard.size() == 2, Duration.ofHours(1))).isTrue();
    assertThat(bus.nanos()).isEqualTo(2_000_000_000L);
    port.close();
    bus.advance(Duration.ofHours(1));
    assertThat(heard).containsExactly("first", "second");
  }

  @Test
  void seededLossDropsItsShare() {
    SimulatedBus bus = SimulatedBus.virtual();
    bus.loseFrames(0.25, 7);
    bus.tap(frame -> heard.add(""));
    CanPort port = bus.port();
    for (int sent = 0; sent < 4000; sent++) {
      port.send(CanFrame.parse("001#"));
    }
    bus.advance(SECOND);
    assertThat(heard).hasSizeBetween(2900, 3100);
  }

  @Test
  void aPacedBusIsNoFasterThanItsWire() throws Exception {
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K125)) {
      CountDownLatch all = new CountDownLatch(100);
      bus.tap(frame -> all.countDown());
      CanPort port = bus.port();
      long start = bus.nanos();
      for (int sent = 0; sent < 100; sent++) {
        port.execute(() -> port.send(CanFrame.parse("001#")));
      }
      assertThat(all.await(20, TimeUnit.SECONDS)).isTrue();
      assertThat(bus.nanos() - start).isGreaterThanOrEqualTo(100 * 47 * 8000L);
    }
  }

  @Test
  void stationsOnAHubHearTheBusEachOtherAndItsFailure() {
    SimulatedBus bus = SimulatedBus.virtual();
    SimulatedBus.Port adapter = bus.port();
    CanHub hub = new CanHub(adapter);
    CanPort listener = hub.port();
    listener.onFrame(frame -> heard.add(frame.toString()));
    listener.send(CanFrame.parse("001#"));
    hub.port().send(CanFrame.parse("002#"));
    bus.port().send(CanFrame.parse("003#"));
    bus.advance(SECOND);
    adapter.fail(new LinkException("gone"));
    bus.advance(SECOND);
    hub.port().onFailure(failure -> heard.add(failure.getMessage()));
    bus.advance(SECOND);
    assertThat(heard).containsExactly("002#", "003#", "gone");
  }

  @Test
  void aRecordingStationThatIsReadTooLateLearnsThatItLostFrames() {
    SimulatedBus bus = SimulatedBus.virtual();
    CanPort recorder = new CanHub(bus.port()).recordingPort();
    Collections.nCopies(16_390, CanFrame.parse("001#")).forEach(bus.port()::send);
    bus.advance(SECOND);
    recorder.onTrouble(kind -> heard.add(kind.name()));
    recorder.onFrame(frame -> heard.add(frame.toString()));
    bus.advance(SECOND);
    assertThat(heard).hasSize(16_385).endsWith("001#", "LOST_FRAMES");
  }

  @Test
  void aStationThatWasLostReportsNoMoreErrors() {
    SimulatedBus bus = SimulatedBus.virtual();
    SimulatedBus.Port port = bus.port();
    port.onTrouble(kind -> heard.add(kind.name()));
    bus.errorFrame();
    port.fail(new LinkException("gone"));
    bus.errorFrame();
    bus.advance(SECOND);
    assertThat(heard).containsExactly("ERROR_FRAME");
  }

  @Test
  void aBusOnRealTimeTakesFramesFromAnyThreadAndCannotBeAdvanced() throws Exception {
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K125);
        PortProbe listener = new PortProbe(bus.port())) {
      bus.port().send(CanFrame.parse("001#"));
      assertThat(listener.frame()).isEqualTo("001#");
      assertThatThrownBy(() -> bus.advance(SECOND)).isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void otherThreadsSeeRealTimeWhileABusWithCoarseTicksSleeps() {
    Ticks coarse = new Ticks(Ticks.WINDOWS_STEP_NANOS, nanos -> LockSupport.park());
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K125, coarse)) {
      long before = bus.nanos();
      for (long start = System.nanoTime(); System.nanoTime() - start < 1_000_000; ) {
        Thread.onSpinWait();
      }
      assertThat(bus.nanos() - before).isGreaterThanOrEqualTo(1_000_000);
    }
  }
}
