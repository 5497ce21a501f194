package org.dropline.online.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dropline.cip.Baud;
import org.dropline.cip.ExplicitRequest;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.client.OwnedException;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.online.CarelessSlave;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.PlainMaster;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ScannedSlaveTest {
  private static final Duration FAST = Duration.ofMillis(20);
  private static final ExplicitRequest VENDOR = ExplicitRequest.get(1, 1, 1);

  private final LiveBench bench = new LiveBench();
  private final PlainMaster master = new PlainMaster(bench.bus.port());
  private final CarelessSlave slave = new CarelessSlave(bench.bus.port(), 5);

  @AfterEach
  void close() {
    bench.close();
  }

  private void scan(Duration interval) {
    master.scan(5, 8, interval);
    bench.bus.advance(Duration.ofSeconds(1));
    slave.changes.clear();
  }

  private Comparison compare(int inputBytes, int outputBytes) {
    Project project =
        Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(inputBytes, outputBytes));
    return new Comparison(
        project.with(project.find(0, 1).orElseThrow(), StationSettings.MAC, 5),
        0,
        new LiveNetwork(Baud.K125, bench.browse(), Map.of()));
  }

  @Test
  void aPolledSlaveGetsNoAllocateAndIsMeasuredFromItsTraffic() {
    scan(FAST);
    Comparison comparison = compare(8, 8);
    assertThat(slave.changes).isEmpty();
    assertThat(slave.polling).isTrue();
    assertThat(comparison.differences())
        .singleElement()
        .asString()
        .contains("warning [node-unread]", "runs Polled 8/8", "identity could not be checked");
    assertThat(comparison.masterNote().orElseThrow())
        .startsWith("A master is scanning")
        .doesNotContain("off", "idle");
  }

  @Test
  void sizesFromTheTrafficAreComparedAndAdopted() {
    scan(FAST);
    Comparison comparison = compare(4, 8);
    assertThat(comparison.differences())
        .map(LiveDifference::kind)
        .containsExactly(LiveDifference.Kind.UNREAD, LiveDifference.Kind.SIZE);
    assertThat(comparison.adopting(5).project().module(0).slaves().get(0).summary())
        .isEqualTo("Polled 8/8");
  }

  @Test
  void anIdleMasterLeavesTheOutputSizeUnknown() {
    master.idle = true;
    scan(FAST);
    assertThat(bench.browse())
        .singleElement()
        .extracting(LiveNode::sizesText)
        .isEqualTo("Polled 8/?");
  }

  @Test
  void aSlaveThatIsPolledEveryFewSecondsGetsNoAllocate() {
    scan(Duration.ofMillis(3900));
    for (int round = 0; round < 8; round++) {
      assertThatThrownBy(() -> bench.session().request(5, VENDOR))
          .isInstanceOf(OwnedException.class);
    }
    assertThat(slave.changes).isEmpty();
  }

  @Test
  void aSlaveWhoseIoIsTooRareToHearIsRecognisedByItsAllocationAndGetsNoRelease() {
    scan(Duration.ofSeconds(30));
    assertThat(bench.browse())
        .singleElement()
        .matches(node -> node.scanned() && node.identity() == null);
    bench.close();
    assertThat(slave.changes).containsExactly("3e4b0301013e");
    assertThat(slave.polling).isTrue();
  }

  @Test
  void aSlaveIsFreeSoonAfterItsMasterIsGone() {
    OddSlave other = bench.odd(7);
    bench.session();
    bench.bus.port().send(CanFrame.parse("3C7#01020304"));
    assertThat(bench.session().request(7, VENDOR).ok()).isTrue();
    assertThat(other.allocated).isEqualTo(1);
    assertThat(bench.heard)
        .filteredOn(each -> each.frame().id() == 0x43E)
        .allMatch(each -> each.nanos() >= 7_000_000_000L);
  }

  @Test
  void anAddressThatIsPolledInVainIsMissingAndNotInUse() {
    master.scan(9, 2, FAST);
    bench.bus.advance(Duration.ofSeconds(1));
    assertThatThrownBy(() -> bench.session().request(9, VENDOR))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("although a master polls it");
    assertThat(bench.frames()).noneMatch(frame -> frame.startsWith("44E#3E"));
    bench.odd(63);
    assertThat(Commissioning.plan(bench.session(), 63, 9, null).newMac()).isEqualTo(9);
  }

  @Test
  void aMasterThatTakesTheSlaveFromUsKeepsIt() {
    OddSlave other = bench.odd(7);
    bench.session().request(7, VENDOR);
    master.scan(7, 2, FAST);
    bench.bus.advance(Duration.ofMillis(500));
    bench.heard.clear();
    assertThatThrownBy(() -> bench.session().request(7, VENDOR)).isInstanceOf(OwnedException.class);
    bench.close();
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("43[CE]#.*"));
    assertThat(other.allocated).isEqualTo(1);
  }

  @Test
  void aSlaveThatSaysAlreadyAllocatedToAStrangerGetsNoRelease() {
    OddSlave other = bench.odd(7);
    other.allocated = 3;
    assertThatThrownBy(() -> bench.session().request(7, VENDOR))
        .hasMessageContaining("in use by a master or a tool");
    bench.close();
    assertThat(other.allocated).isEqualTo(3);
  }

  @Test
  void onARunningNetworkASlaveMustConfirmThatItIsFreeBeforeItsIoIsTouched() {
    scan(FAST);
    bench.odd(7);
    bench.odd(8).set("3/1/5", "013e");
    List<LiveNode> nodes = bench.browse();
    assertThat(nodes).map(LiveNode::sizesText).containsExactly("Polled 8/8", "", "Polled 4/2");
    assertThat(nodes.get(1).problem()).contains("does not confirm");
    assertThat(bench.frames())
        .filteredOn(frame -> frame.startsWith("43E"))
        .containsExactly("43E#3E4B0301013E", "43E#3E4C030101");
  }

  @Test
  void aFreeCarelessSlaveIsReadTwiceAndLeftWithNoIo() {
    slave.sendsCosAtOnce = true;
    assertThat(bench.browse().get(0).sizesText()).isEqualTo("Polled 8/8");
    assertThat(bench.browse().get(0).identity()).isEqualTo(CarelessSlave.IDENTITY);
    assertThat(slave.polling).isFalse();
    assertThat(slave.sendsCos()).isFalse();
  }

  @Test
  void theConsoleCannotAllocateIoOfAScannedUcmmSlave() {
    bench.run(Projects.typical());
    bench.heard.clear();
    assertThatThrownBy(() -> bench.session().request(2, Allocation.allocate(0x04, 62)))
        .isInstanceOf(OwnedException.class);
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("73E#.2(..)?4B03.*"));
  }

  @Test
  void droplineKeepsOffAnAddressWhoseIoIsHeardEvenIfNobodyDefendsIt() {
    master.scan(62, 2, FAST);
    assertThat(bench.session().mac()).isEqualTo(61);
  }

  @Test
  void onARunningNetworkASpareNodeIsMeasuredAndTheMasterIsNot() {
    bench.run(Projects.typical());
    bench.simulate(List.of(Projects.polled(3, 1).with(StationSettings.MAC, 20)));
    bench.heard.clear();
    List<Integer> reported = new ArrayList<>();
    assertThat(Browser.browse(bench.session(), Set.of(), node -> reported.add(node.mac())))
        .last()
        .extracting(LiveNode::sizesText)
        .isEqualTo("Polled 3/1");
    assertThat(reported).hasSize(7).doesNotHaveDuplicates();
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("73E#.04[BC]03.*"));
  }

  @Test
  void pollsThatARunningSlaveDoesNotAnswerLeaveTheInputSizeUnknown() {
    CanPort strobed = bench.bus.port();
    strobed.onFrame(
        frame -> {
          if (frame.id() == 0x42D) {
            strobed.send(CanFrame.parse("385#01"));
          }
        });
    scan(FAST);
    slave.polling = false;

    assertThat(bench.browse().get(0).sizesText()).startsWith("Polled ?/8");
  }
}
