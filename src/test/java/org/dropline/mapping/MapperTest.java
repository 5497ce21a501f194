package org.dropline.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dropline.testing.Projects.polled;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class MapperTest {
  private static List<String> addresses(Project project, int slave) {
    return AddressMap.of(project).areas(new NodeRef(0, slave)).stream()
        .map(area -> String.valueOf(area.address()))
        .toList();
  }

  private static Project network(Cpu cpu, IntFunction<Station> slave, int count) {
    return Project.of("", cpu)
        .plusModule(
            RackModule.of(ModuleType.DNM200, new Slot(0, 2))
                .withSlaves(
                    IntStream.rangeClosed(1, count)
                        .mapToObj(mac -> slave.apply(mac).with(StationSettings.MAC, mac))
                        .toList()));
  }

  @Test
  void statusComesFirstThenEachSlaveInDiscreteMemory() {
    Project project = Projects.with(Projects.empty(ModuleType.DNM200), polled(4, 2), polled(1, 0));
    assertThat(addresses(project, -1)).containsExactly("%I00001", "%AI0001");
    assertThat(addresses(project, 0)).containsExactly("%I00065", "%Q00001");
    assertThat(addresses(project, 1)).containsExactly("%I00097");
  }

  @Test
  void spillsToAnalogMemoryAndThenToRegisters() {
    Project project =
        Projects.with(
            RackEdits.newProject("", Cpu.CPU311, ModuleType.DNM200),
            polled(56, 64),
            polled(100, 64),
            polled(100, 2));
    assertThat(addresses(project, 1)).containsExactly("%AI0004", "%AQ0001");
    assertThat(addresses(project, 2)).containsExactly("%R00001", "%R00051");
  }

  @Test
  void keepsOutOfReservedRangesToTheByte() {
    Project project =
        Projects.empty(ModuleType.DNM200)
            .withReserved(
                List.of(new Reservation("Local inputs", new Span(Reference.parse("I73"), 17))));
    project = Projects.with(project, polled(2, 0), polled(1, 0));
    assertThat(addresses(project, 0)).containsExactly("%I00097");
    assertThat(addresses(project, 1)).containsExactly("%I00065");
  }

  @Test
  void aFullNetworkWithOddSizesLastMapsOnACpu363() {
    Mapped mapped =
        Mapper.map(
            network(
                Cpu.CPU363,
                mac -> mac <= 53 ? polled(66, 66) : mac < 63 ? polled(47, 47) : polled(51, 51),
                63));
    assertThat(mapped.project().module(0).bytes(Direction.INPUT)).isEqualTo(3972);
    assertThat(Checker.check(mapped.project()).errors()).isEmpty();
  }

  @Test
  void statusBitsGiveWayWhenAnOddSizeNeedsAllOfTheTable() {
    Mapped mapped = Mapper.map(network(Cpu.CPU363, mac -> polled(255, 255), 2));
    assertThat(Checker.check(mapped.project()).errors()).isEmpty();
    assertThat(addresses(mapped.project(), 0)).containsExactly("%I00001", "%Q00001");
  }

  @Test
  void saysWhichTableRanOutAndByHowMuch() {
    Mapped mapped = Mapper.map(network(Cpu.CPU311, mac -> polled(161, 0), 1));
    assertThat(mapped.problems())
        .singleElement()
        .asString()
        .contains("01 Generic device input", "%I ran out by 105 bytes", "Make the size even");
  }

  @Test
  void aModulesOwnInputIsWhatItsProgramWrites() {
    Project project =
        ConnectionEdits.setType(
            Projects.empty(ModuleType.DNS201), NodeRef.ofModule(0), 1, ConnectionType.POLLED);
    project =
        ConnectionEdits.setBytes(
            ConnectionEdits.setBytes(project, NodeRef.ofModule(0), 1, Direction.INPUT, 4),
            NodeRef.ofModule(0),
            1,
            Direction.OUTPUT,
            2);
    assertThat(addresses(project, -1)).containsExactly("%AI0001", "%Q00001", "%I00001");
  }

  @Test
  void aDnt250PutsItsRegistersFirstAndTurnsToWordsWhenBitsRunOut() {
    Project project =
        Projects.with(
            RackEdits.newProject("", Cpu.CPU311, ModuleType.DNT250), polled(60, 1), polled(7, 0));
    assertThat(addresses(project, -1)).containsExactly("%I00001", "%AI0001", "%Q00001");
    assertThat(addresses(project, 0)).containsExactly("%I00009", "%Q00009");
    assertThat(addresses(project, 1)).containsExactly("%I00489", "%AI0005");
    assertThat(Checker.check(project).errors()).isEmpty();
  }

  @Test
  void aSecondModuleLeavesADnt250RoomToGrow() {
    Project project = RackEdits.add(Projects.empty(ModuleType.DNT250), ModuleType.DNM200).project();
    project = Projects.with(SlaveEdits.add(project, 1, polled(4, 4)).project(), polled(20, 20));
    assertThat(addresses(project, 0)).containsExactly("%I00009", "%Q00009");
    assertThat(Checker.check(project).errors()).isEmpty();
  }

  @Test
  void whateverItPlacesPassesTheRulesAndNothingElseMoves() {
    int complete = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Project bare = Projects.unmapped(random);
      // Half first, as a project that grew; a block's own registers always come first.
      Project half =
          Mapper.map(bare, area -> !area.isData() || area.node().slave() % 2 == 0).project();
      for (Mapped mapped : List.of(Mapper.map(half), Mapper.compact(half))) {
        List<Finding> errors = Checker.check(mapped.project()).errors();
        assertThat(errors)
            .as("seed %d", seed)
            .allMatch(error -> error.rule().equals("unmapped"))
            .hasSameSizeAs(mapped.shortages());
        complete += errors.isEmpty() ? 1 : 0;
      }
      assertThat(Mapper.map(half).moves())
          .as("seed %d", seed)
          .allMatch(move -> move.from() == null);
    }
    assertThat(complete).isGreaterThan(600);
  }

  @Test
  void compactingLeavesNoGapBetweenAGeModuleAndADnt250() {
    Project project =
        Mapper.compact(
                RackEdits.add(Projects.empty(ModuleType.DNT250), ModuleType.DNM200).project())
            .project();
    assertThat(AddressMap.of(project).in(Table.I))
        .extracting(area -> String.valueOf(area.address()))
        .containsExactly("%I00001", "%I00065");
  }

  @Test
  void compactingClosesGapsAndListsEachMove() {
    Project project =
        Projects.with(Projects.empty(ModuleType.DNM200), polled(4, 0), polled(2, 0))
            .without(List.of(new NodeRef(0, 0)));
    assertThat(Mapper.map(project).moves()).isEmpty();
    assertThat(Mapper.compact(project).moves())
        .map(Move::toString)
        .containsExactly("02 Generic device input: %I00097 -> %I00065");
  }
}
