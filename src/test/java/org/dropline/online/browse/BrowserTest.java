package org.dropline.online.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Identity;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.module.slave.Simulation;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.browse.LiveNode.Sizes;
import org.dropline.online.session.Session;
import org.dropline.support.CancelledException;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BrowserTest {
  private static final Identity ODD = new Identity(1234, 7, 42, 2, 3);

  private final LiveBench bench = new LiveBench();

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void readsIdentityAndSizesWithoutWritingAnything() {
    OddSlave slave = bench.odd(5);
    assertThat(bench.browse())
        .singleElement()
        .satisfies(
            node -> {
              assertThat(node.identity()).isEqualTo(ODD);
              assertThat(node.serialNumber()).isEqualTo(0x12345678L);
              assertThat(node.label()).isEqualTo("05 Odd I/O unit");
              assertThat(node.sizes()).isEqualTo(Map.of(ConnectionType.POLLED, new Sizes(4, 2)));
              assertThat(node.problem()).isEmpty();
            });
    assertThat(slave.writes).isEmpty();
    assertThat(slave.allocated).isZero();
    assertThat(bench.frames()).noneMatch(frame -> frame.startsWith("42D"));
  }

  @Test
  void anEmptyAddressCostsNoTimeOfItsOwn() {
    assertThat(bench.browse()).isEmpty();
    assertThat(bench.seconds()).isLessThan(6);
  }

  @Test
  void aFullNetworkOfGroup2OnlySlavesStaysWithinItsShareOfTheBus() {
    Simulation simulation = bench.simulate(Projects.full().module(0).slaves());
    simulation.slaves().forEach(slave -> slave.setUcmm(false));
    bench.bus.advance(Duration.ofSeconds(3));
    bench.heard.clear();
    double start = bench.seconds();
    bench.session(0);
    assertThat(bench.browse())
        .hasSize(63)
        .allMatch(
            node -> node.problem().isEmpty() && node.sizes().containsKey(ConnectionType.POLLED));
    assertThat(bench.seconds() - start).isLessThan(12);
    assertThat(bench.peakLoad()).isBetween(0.2, 0.3);
  }

  @Test
  void takesTheFaultsOfRealFirmwareInItsStride() {
    List<OddSlave> slaves = IntStream.rangeClosed(1, 8).mapToObj(bench::odd).toList();
    slaves.get(0).set("1/1/7", "2053686f7274");
    slaves.get(1).attributes.remove("1/1/7");
    slaves.get(1).unknownAttributeError = 0x08;
    slaves.get(2).ignores = path -> path.startsWith("5/");
    slaves.get(3).oneConnectionToARequest = true;
    slaves.get(4).copiesOfEachFrame = 2;
    slaves.get(5).delay = Duration.ofMillis(700);
    slaves.get(6).ignores = path -> true;
    slaves.get(7).set("1/1/1", "01");
    List<LiveNode> nodes = bench.browse();
    assertThat(nodes).hasSize(8);
    assertThat(nodes.subList(0, 6)).map(LiveNode::identity).containsOnly(ODD);
    assertThat(nodes.subList(0, 6))
        .map(LiveNode::sizesText)
        .containsExactly("Polled 4/2", "Polled 4/2", "", "Polled 4/2", "Polled 4/2", "Polled 4/2");
    assertThat(nodes.subList(0, 2))
        .map(LiveNode::title)
        .containsExactly("Short", "Vendor 1234 product 42");
    assertThat(nodes.subList(6, 8))
        .map(LiveNode::problem)
        .containsOnly("It does not give its identity.");
    assertThat(slaves).allMatch(slave -> slave.allocated == 0);
  }

  @Test
  void aSlowNodeDoesNotHoldUpTheOthers() {
    bench.odd(1).delay = Duration.ofMillis(1100);
    bench.odd(2);
    Map<Integer, Double> arrived = new HashMap<>();
    Browser.browse(bench.session(), Set.of(), node -> arrived.put(node.mac(), bench.seconds()));
    assertThat(arrived).containsOnlyKeys(1, 2);
    assertThat(arrived.get(2)).isLessThan(5);
  }

  @Test
  void listsAnOwnedSlaveWithoutTouchingIt() {
    OddSlave slave = bench.odd(5);
    slave.owner = 0;
    slave.allocated = 3;
    assertThat(bench.browse())
        .singleElement()
        .matches(node -> node.identity() == null && node.problem().contains("belongs to a master"));
    assertThat(slave.allocated).isEqualTo(3);
  }

  @Test
  void readsARunningNetworkWithoutAllocatingFromItsSlaves() {
    bench.run(Projects.typical());
    bench.heard.clear();
    List<LiveNode> nodes = bench.browse();
    assertThat(nodes.subList(1, 5))
        .map(LiveNode::sizesText)
        .containsExactly("Polled 4/2", "Polled 8/8, COS 2/0", "Strobed 1/1", "Cyclic 4/0");
    assertThat(nodes.subList(1, 6)).map(LiveNode::master).containsOnly(0);
    assertThat(bench.frames())
        .filteredOn(frame -> frame.matches("4(0E|16|1E|26|2E)#.*|73E#.[1-5]4[BC]03.*"))
        .isEmpty();
  }

  @Test
  void cancelAtAnyMomentLeavesNothingAllocated() {
    for (int step = 0; step < 40; step++) {
      try (LiveBench run = new LiveBench()) {
        List<OddSlave> slaves = IntStream.range(0, 12).mapToObj(run::odd).toList();
        slaves.get(3).delay = Duration.ofMillis(150);
        double at = 3.9 + 0.04 * step;
        run.cancelled = () -> run.seconds() > at;
        assertThatThrownBy(run::browse).isInstanceOf(CancelledException.class);
        assertThat(slaves).as("cancelled at %s s", at).allMatch(slave -> slave.allocated == 0);
        assertThat(run.seconds()).isLessThan(at + 1.5);
        run.cancelled = () -> false;
        assertThat(run.session().request(0, ExplicitRequest.get(1, 1, 1)).ok()).isTrue();
      }
    }
  }

  @Test
  void noiseAndLostFramesNeverHangOrCrashIt() {
    for (int seed = 0; seed < 20; seed++) {
      try (LiveBench run = new LiveBench()) {
        run.simulate(Projects.typical().module(0).slaves());
        Session session = run.session();
        Random random = new Random(seed);
        run.bus.loseFrames(0.05, seed);
        CanPort noise = run.bus.port();
        for (int at = 0; at < 1500; at++) {
          byte[] data = new byte[random.nextInt(9)];
          random.nextBytes(data);
          if (data.length > 1) {
            data[0] = (byte) ((data[0] & 0xC0) | 62);
            data[1] =
                Projects.pick(
                    random,
                    List.of(
                        data[1],
                        (byte) 0xCB,
                        (byte) 0x8E,
                        (byte) 0x94,
                        (byte) 0,
                        (byte) 0x41,
                        (byte) 0x81));
          }
          int mac = random.nextInt(8);
          int id =
              random.nextBoolean()
                  ? Identifiers.group2(3, mac)
                  : Identifiers.group3(random.nextInt(6), mac);
          noise.after(
              Duration.ofMillis(random.nextInt(6000)), () -> noise.send(new CanFrame(id, data)));
        }
        run.cancelled = () -> run.seconds() > 90;
        assertThat(Browser.browse(session, Set.of(), node -> {}))
            .map(LiveNode::mac)
            .contains(1, 2, 3, 4, 5);
      }
    }
  }

  @Test
  void aSlaveThatCallsAConnectionAnInvalidValueDoesNotOfferIt() {
    bench.odd(5).notOffered = "940902";
    bench.odd(6).notOffered = "9410ff";

    assertThat(bench.browse())
        .map(node -> node.absent().contains(ConnectionType.STROBED))
        .containsExactly(true, false);
  }

  private ExplicitServer ucmmNode(int mac) {
    return bench.server(mac, ODD, BodyFormat.CLASS_8_INSTANCE_8);
  }

  private void produceInputs(CanPort port, String frame) {
    port.send(CanFrame.parse(frame));
    port.after(Duration.ofMillis(50), () -> produceInputs(port, frame));
  }

  @Test
  void aUcmmSlaveWhoseIoIsHeardHasAMasterWhateverItSays() {
    ucmmNode(5).add(Classes.DEVICENET, request -> ExplicitReply.success(new byte[] {-1, 0}));
    produceInputs(bench.bus.port(), "3C5#0102");

    assertThat(bench.browse()).map(LiveNode::masterText).containsExactly("Has a master");
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("73E#.54[BC]03.*"));
  }

  @Test
  void aSpareNodeThatIsGoneBeforeItIsMeasuredKeepsItsIdentity() {
    ExplicitServer spare = ucmmNode(5);
    produceInputs(bench.bus.port(), "3C9#0102");

    List<LiveNode> nodes =
        Browser.browse(
            bench.session(),
            Set.of(),
            node -> {
              if (node.mac() == 5) {
                spare.stop();
              }
            });

    assertThat(nodes.get(0).identity()).isEqualTo(ODD);
    assertThat(nodes.get(0).masterText()).isEqualTo("No master");
  }

  @Test
  void aSlaveThatAMasterTakesDuringTheBrowseIsListedAsScanned() {
    bench.odd(5);
    CanPort slave = bench.bus.port();
    ucmmNode(9);

    List<LiveNode> nodes =
        Browser.browse(
            bench.session(),
            Set.of(),
            node -> {
              if (node.mac() == 9) {
                produceInputs(slave, "3C9#0102");
              }
            });

    assertThat(nodes).map(LiveNode::scanned).containsExactly(false, true);
  }
}
