package org.dropline.online.browse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.catalog.Catalog;
import org.dropline.check.Checker;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.mapping.SlaveEdits;
import org.dropline.online.LiveBench;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  private static final Identity ODD = new Identity(1234, 7, 42, 2, 3);

  private final LiveBench bench = new LiveBench();
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private Comparison compare(Project project) {
    return new Comparison(
        project,
        0,
        Comparison.browse(
            bench.session(), project.module(0), Catalog.open(new UserFolder(home)), node -> {}));
  }

  private static List<String> summary(Comparison comparison) {
    return comparison.differences().stream()
        .map(difference -> difference.mac() + " " + difference.kind())
        .toList();
  }

  private static Station polled(Identity identity, int in, int out) {
    return Projects.polled(in, out).withDevice(Device.of(identity, "Planned"));
  }

  @Test
  void aNetworkAgreesWithItsOwnProjectWithAndWithoutItsMaster() {
    bench.run(Projects.typical());
    Comparison running = compare(Projects.typical());
    assertThat(running.differences()).isEmpty();
    assertThat(running.masterNote()).isEmpty();
    try (LiveBench idle = new LiveBench()) {
      idle.simulate(Projects.typical().module(0).slaves());
      Comparison comparison =
          new Comparison(
              Projects.typical(), 0, new LiveNetwork(Baud.K125, idle.browse(), Map.of()));
      assertThat(comparison.differences()).isEmpty();
      assertThat(comparison.masterNote()).isPresent();
    }
  }

  @Test
  void findsEachKindOfDifferenceAndAdoptsItWithoutMovingAnAddress() {
    IntStream.of(1, 3, 4, 5, 6, 9).forEach(bench::odd);
    Project project =
        Projects.with(
            Projects.empty(ModuleType.DNM200),
            polled(ODD, 4, 2),
            polled(ODD, 4, 2),
            polled(new Identity(1234, 7, 43, 2, 3), 8, 2),
            polled(ODD, 6, 2),
            polled(new Identity(1234, 7, 42, 1, 1), 4, 2),
            polled(ODD, 4, 2).withConnection(1, Connection.of(ConnectionType.COS, 4, 2)));
    Comparison comparison = compare(project);
    assertThat(summary(comparison))
        .containsExactly(
            "2 MISSING", "3 IDENTITY", "4 SIZE", "5 REVISION", "6 SIZE", "9 UNEXPECTED");
    assertThat(comparison.differences().get(2).message()).contains("Polled 4/2", "Polled 6/2");
    for (int mac = 1; mac <= 9; mac++) {
      comparison = comparison.adopting(mac);
    }
    assertThat(summary(comparison)).containsExactly("2 MISSING");
    assertThat(comparison.project().module(0).slaves())
        .map(Station::summary)
        .containsOnly("Polled 4/2");
    assertThat(comparison.project().module(0).slaves().subList(0, 6))
        .map(slave -> slave.connection1().input().address())
        .isEqualTo(
            project.module(0).slaves().stream()
                .map(slave -> slave.connection1().input().address())
                .toList());
  }

  @Test
  void aNodeThatCannotBeReadIsAWarningAndNotAMatch() {
    bench.odd(1).owner = 0;
    assertThat(
            compare(Projects.with(Projects.empty(ModuleType.DNM200), polled(ODD, 4, 2)))
                .differences())
        .singleElement()
        .asString()
        .startsWith("warning [node-unread]");
  }

  @Test
  void aBrowsedNetworkBecomesASoundProjectWithTheCatalogsSheets() {
    Project original =
        Projects.with(
                Projects.typical(),
                SlaveEdits.fresh(Device.of(Library.named("IC693DNS201")), ModuleType.DNM200))
            .with(NodeRef.ofModule(0), StationSettings.MAC, 20);
    bench.run(original);
    Project found = compare(original).live().toProject("Found", Cpu.CPU363);
    assertThat(found.module(0).mac()).isEqualTo(20);
    assertThat(found.module(0).slavesByMac())
        .map(Station::summary)
        .isEqualTo(original.module(0).slavesByMac().stream().map(Station::summary).toList());
    assertThat(found.module(0).slave(6).orElseThrow().device().sheet())
        .isEqualTo(Library.named("IC693DNS201"));
    assertThat(Checker.check(found).errors()).isEmpty();
  }

  @Test
  void aNodeThatRefusesToGiveItsSizesDoesNotAgree() {
    bench.odd(1).attributes.keySet().removeIf(path -> path.startsWith("5/"));
    assertThat(
            compare(Projects.with(Projects.empty(ModuleType.DNM200), polled(ODD, 8, 8)))
                .differences())
        .singleElement()
        .asString()
        .contains("warning [node-unread]", "its sizes could not be checked");
  }

  @Test
  void aSizeThatTheTrafficDoesNotShowIsNotTakenAsRight() {
    LiveNode idle =
        new LiveNode(
            1,
            ODD,
            1L,
            "Odd",
            LiveNode.Access.UCMM,
            0,
            Map.of(ConnectionType.POLLED, new LiveNode.Sizes(4, LiveNode.Sizes.UNKNOWN)),
            Set.of(),
            "");
    Project project = Projects.with(Projects.empty(ModuleType.DNM200), polled(ODD, 4, 8));
    assertThat(
            summary(
                new Comparison(project, 0, new LiveNetwork(Baud.K125, List.of(idle), Map.of()))))
        .containsExactly("1 UNREAD");
  }

  private static LiveNode node(
      int mac,
      Identity identity,
      Map<ConnectionType, LiveNode.Sizes> sizes,
      Set<ConnectionType> absent,
      String problem,
      boolean scanned) {
    return new LiveNode(
        mac, identity, null, "", LiveNode.Access.UCMM, null, sizes, absent, problem, scanned);
  }

  private static LiveNode node(int mac, Identity identity) {
    return node(mac, identity, Map.of(), Set.of(), "", false);
  }

  private static Comparison against(Project project, LiveNode... nodes) {
    return new Comparison(project, 0, new LiveNetwork(Baud.K125, List.of(nodes), Map.of()));
  }

  private static Project master(Station slave) {
    return Projects.with(Projects.empty(ModuleType.DNM200), slave);
  }

  @Test
  void aSlaveModuleMustAnswerButItsNeighboursAreNotItsConcern() {
    Project project =
        Project.of("Cell", Cpu.CPU331)
            .plusModule(
                RackModule.of(ModuleType.DNS201, new Slot(0, 3)).with(StationSettings.MAC, 5));

    Comparison comparison = against(project, node(9, ODD));

    assertThat(summary(comparison)).containsExactly("5 MISSING");
    assertThat(comparison.masterNote()).isEmpty();
  }

  @Test
  void anotherDeviceAtTheMastersAddressIsReportedAndCannotBeAdopted() {
    Project project = Projects.empty(ModuleType.DNM200);
    Identity geSlave = Objects.requireNonNull(Library.named("IC693DNS201").identity());

    for (Identity other : List.of(ODD, geSlave)) {
      Comparison comparison = against(project, node(0, other));
      assertThat(summary(comparison)).containsExactly("0 IDENTITY");
      assertThat(comparison.adopting(0).project()).isEqualTo(project);
    }
    assertThat(against(Projects.empty(ModuleType.DNT250), node(0, ODD)).differences()).isEmpty();
  }

  @Test
  void anotherDeviceTypeIsAnotherDevice() {
    assertThat(
            summary(against(master(polled(ODD, 4, 2)), node(1, new Identity(1234, 8, 42, 2, 3)))))
        .containsExactly("1 IDENTITY");
  }

  @Test
  void sizesThatWereNotReadAreGivenTheNodesOwnReason() {
    LiveNode quiet = node(1, ODD, Map.of(), Set.of(), "It left 3 requests unanswered.", false);

    assertThat(against(master(polled(ODD, 4, 2)), quiet).differences())
        .singleElement()
        .asString()
        .endsWith("could not be checked. It left 3 requests unanswered.");
  }

  @Test
  void aSlaveThatRunsOtherConnectionsIsReportedAndAdoptedAsItRuns() {
    Project project =
        master(polled(ODD, 4, 2).withConnection(1, Connection.of(ConnectionType.CYCLIC, 4, 2)));
    Set<ConnectionType> absent = Set.of(ConnectionType.CYCLIC);
    LiveNode cos =
        node(1, ODD, Map.of(ConnectionType.COS, new LiveNode.Sizes(4, 2)), absent, "", true);

    assertThat(against(project, node(1, ODD, Map.of(), absent, "", true)).differences())
        .singleElement()
        .asString()
        .contains("runs other connections but not the project's Cyclic 4/2");
    assertThat(against(project, cos).adopting(1).project().module(0).slaves())
        .map(Station::summary)
        .containsExactly("COS 4/2");
  }

  @Test
  void anAdoptedRevisionTakesTheCatalogsEdsFileForIt() {
    DataSheet newer = EdsReader.parse(TunableDevice.SHEET.replace("MajRev = 2", "MajRev = 3"));
    Identity found = Objects.requireNonNull(newer.identity());
    LiveNetwork live = new LiveNetwork(Baud.K125, List.of(node(1, found)), Map.of(found, newer));

    Project adopted =
        new Comparison(TunableDevice.project(Map.of()), 0, live).adopting(1).project();

    assertThat(adopted.module(0).slaves().get(0).device().sheet()).isEqualTo(newer);
  }

  @Test
  void aNetworkWithNoMasterGetsOneAtItsLowestFreeAddress() {
    Map<ConnectionType, LiveNode.Sizes> strobed =
        Map.of(ConnectionType.STROBED, new LiveNode.Sizes(1, 1));
    List<LiveNode> nodes =
        List.of(
            node(0, ODD, strobed, Set.of(), "", false),
            node(1, ODD, strobed, Set.of(), "", false),
            node(
                3,
                Objects.requireNonNull(Library.named("IC693DNS201").identity()),
                Map.of(),
                Set.of(),
                "",
                true));

    Project project = new LiveNetwork(Baud.K250, nodes, Map.of()).toProject("Found", Cpu.CPU363);

    assertThat(project.module(0).stations())
        .map(Station::mac)
        .containsExactlyInAnyOrder(2, 0, 1, 3);
    assertThat(project.module(0).mac()).isEqualTo(2);
    assertThat(project.module(0).get(ModuleSettings.SCAN_INTERVAL)).isEqualTo(60);
  }

  @Test
  void theRevisionOfTheProjectsOwnModuleIsNotCompared() {
    Identity ge = Objects.requireNonNull(Library.named("IC693DNM200").identity());
    Project project =
        Projects.empty(ModuleType.DNM200)
            .withModule(0, module -> module.withSelf(module.self().withDevice(Device.of(ge, ""))));

    assertThat(
            against(
                    project,
                    node(0, new Identity(ge.vendorId(), ge.deviceType(), ge.productCode(), 9, 1)))
                .differences())
        .isEmpty();
  }
}
