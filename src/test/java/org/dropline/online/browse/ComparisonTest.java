package org.dropline.online.browse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.catalog.Catalog;
import org.dropline.check.Checker;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.Library;
import org.dropline.mapping.SlaveEdits;
import org.dropline.online.LiveBench;
import org.dropline.plc.Cpu;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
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
}
