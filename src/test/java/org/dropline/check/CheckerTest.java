package org.dropline.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dropline.testing.Projects.polled;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.eds.Library;
import org.dropline.init.InitFile;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.Mapper;
import org.dropline.mapping.NodeField;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.project.Signal;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;
import org.dropline.testing.Projects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  private static final NodeRef MASTER = NodeRef.ofModule(0);
  private static final NodeRef FIRST = new NodeRef(0, 0);
  private static final NodeRef SECOND = new NodeRef(0, 1);
  private static final AreaId FIRST_INPUT = AreaId.data(FIRST, 1, Direction.INPUT);
  private static final Project TWO =
      Projects.with(
          Projects.empty(ModuleType.DNM200),
          polled(4, 2).with(StationSettings.NAME, "Valves"),
          polled(2, 2).with(StationSettings.NAME, "Drive"));

  private static List<String> rules(Project project) {
    return Checker.check(project).findings().stream().map(Finding::rule).toList();
  }

  /** The project breaks this rule alone, and each fix that the finding offers mends it. */
  private static Finding only(Project project, String rule, String... words) {
    assertThat(rules(project)).containsExactly(rule);
    Finding finding = Checker.check(project).findings().get(0);
    assertThat(finding.message()).contains(words);
    finding
        .fixes()
        .forEach(fix -> assertThat(rules(fix.edit().apply(project))).as(fix.label()).isEmpty());
    return finding;
  }

  private static Project alone(ModuleType type, Station slave) {
    return Projects.with(Projects.empty(type), slave);
  }

  @Test
  void soundProjectsHaveNoFindings() {
    assertThat(rules(Projects.typical())).isEmpty();
    assertThat(rules(Projects.full())).containsExactly("mac-63");
  }

  @Test
  void macIds() {
    only(TWO.with(SECOND, StationSettings.MAC, 64), "mac-range", "64 Drive", "0 to 63");
    only(TWO.with(MASTER, StationSettings.MAC, -1), "mac-range", "-1");
    only(TWO.with(SECOND, StationSettings.MAC, 1), "mac-duplicate", "01 Drive", "01 Valves");
    only(TWO.with(SECOND, StationSettings.MAC, 0), "mac-duplicate", "DNM200");
    assertThat(only(TWO.with(SECOND, StationSettings.MAC, 63), "mac-63", "63").error()).isFalse();
  }

  /** The rows of GE's compatibility table. */
  @ParameterizedTest
  @CsvSource({
    "disabled,disabled polled strobed cos cyclic",
    "polled,disabled strobed cos cyclic",
    "strobed,disabled polled cos cyclic",
    "cos,disabled polled strobed",
    "cyclic,disabled polled strobed"
  })
  void connectionPairs(String first, String allowed) {
    for (ConnectionType second : ConnectionType.values()) {
      Station slave =
          Station.of(Device.GENERIC)
              .withConnection(1, Connection.of(ConnectionType.parse(first), 1, 1))
              .withConnection(2, Connection.of(second, 1, 1));
      assertThat(rules(alone(ModuleType.DNM200, slave)).contains("connection-pair"))
          .as("%s with %s", first, second)
          .isEqualTo(!allowed.contains(second.key()));
    }
  }

  @Test
  void whatTheDeviceOrTheMasterDoesNotOffer() {
    Station panel = SlaveEdits.fresh(Device.of(Library.named("OCS100")), ModuleType.DNM200);
    only(
        alone(ModuleType.DNM200, panel.withConnection(2, Connection.of(ConnectionType.COS, 2, 0))),
        "connection-unsupported",
        "EDS",
        "Polled");
    only(
        alone(
            ModuleType.DNT250,
            polled(1, 1).withConnection(1, Connection.of(ConnectionType.COS, 2, 0))),
        "connection-unsupported",
        "DNT250");
    assertThat(
            only(
                    alone(
                        ModuleType.DNM200,
                        panel.withConnection(1, Connection.of(ConnectionType.POLLED, 30, 32))),
                    "size-mismatch",
                    "30 bytes",
                    "32")
                .error())
        .isFalse();
    assertThat(
            rules(
                alone(
                    ModuleType.DNM200,
                    polled(77, 3).withDevice(Device.of(Library.named("IC693DNS201"))))))
        .isEmpty();
  }

  @Test
  void aSlavesTwoConnectionsShare255BytesAndTheStrobeByteCounts() {
    Project master =
        Projects.empty(ModuleType.DNM200).with(MASTER, ModuleSettings.SCAN_INTERVAL, 100);
    Connection strobe = Connection.of(ConnectionType.STROBED, 2, 1);
    assertThat(rules(Projects.with(master, polled(253, 254).withConnection(2, strobe)))).isEmpty();
    only(
        Projects.with(master, polled(254, 254).withConnection(2, strobe)),
        "slave-input-limit",
        "256",
        "255");
    only(
        Projects.with(master, polled(0, 255).withConnection(2, strobe)),
        "slave-output-limit",
        "256",
        "255");
  }

  @Test
  void aMastersOwnAreasCountAgainst3972() {
    Project full = Projects.full().with(MASTER, ModuleSettings.ACTS_AS_SLAVE, true);
    Project over =
        Mapper.map(
                full.withConnection(MASTER, 1, old -> Connection.of(ConnectionType.POLLED, 2, 0)))
            .orRefuse();
    assertThat(Checker.check(over).errors())
        .singleElement()
        .asString()
        .contains("master-input-limit", "3,974", "3,972", "Remove 2 bytes");
  }

  @Test
  void aDnt250CountsItsOwnRegisters() {
    Project empty = Projects.empty(ModuleType.DNT250);
    assertThat(
            List.of(
                empty.module(0).bytes(Direction.INPUT), empty.module(0).bytes(Direction.OUTPUT)))
        .containsExactly(9L, 1L);
    Project explicit = RackEdits.set(empty, MASTER, ModuleSettings.EXPLICIT_SUPPORT, "true");
    assertThat(
            List.of(
                explicit.module(0).bytes(Direction.INPUT),
                explicit.module(0).bytes(Direction.OUTPUT)))
        .containsExactly(10L, 9L);
    assertThat(rules(Projects.with(empty, polled(245, 253)))).isEmpty();
    only(Projects.with(empty, polled(246, 0)), "master-input-limit", "255", "254");
    only(Projects.with(explicit, polled(0, 246)), "master-output-limit", "255", "254");
  }

  @Test
  void aDnt250sBlocks() {
    Project project = Projects.with(Projects.empty(ModuleType.DNT250), polled(2, 2), polled(2, 2));
    only(
        RackEdits.set(project, MASTER, ModuleSettings.EXPLICIT_SUPPORT, "true"),
        "overlap",
        "status bits");
    only(project.withAddress(FIRST_INPUT, Reference.parse("M1")), "address-range", "%I block");
    only(
        project.withAddress(AreaId.own(0, AreaKind.BLOCK_I), Reference.parse("I41")),
        "block-order",
        "must come first");
    Project gap =
        project.withAddress(AreaId.data(SECOND, 1, Direction.INPUT), Reference.parse("I81"));
    assertThat(rules(gap)).isEmpty();
    only(
        gap.withReserved(List.of(new Reservation("Card", new Span(Reference.parse("I49"), 16)))),
        "overlap",
        "inside the %I block");
    assertThat(Checker.check(project.withAddress(FIRST_INPUT, Reference.parse("I2017"))).errors())
        .singleElement()
        .asString()
        .contains("master-input-limit", "262 bytes");
  }

  @ParameterizedTest
  @CsvSource({"CPU311,4736", "CPU313,4736", "CPU323,4736", "CPU331,4673", "CPU363,65535"})
  void theConfigurationBudgetIsExact(Cpu cpu, int budget) {
    Project project =
        RackEdits.add(TWO.with(ProjectSettings.CPU, cpu), ModuleType.DNS201).project();
    int used = InitFile.bytes(project, 0).length + InitFile.bytes(project, 1).length;
    assertThat(rules(project.with(ProjectSettings.CONFIG_RESERVE, budget - used))).isEmpty();
    only(
        project.with(ProjectSettings.CONFIG_RESERVE, budget - used + 1),
        "config-budget",
        Numbers.grouped(budget + 1),
        Numbers.grouped(budget),
        "estimate");
  }

  @Test
  void strobes() {
    Function<Connection, Project> strobed =
        connection -> alone(ModuleType.DNM200, polled(0, 0).withConnection(1, connection));
    only(
        strobed.apply(Connection.of(ConnectionType.STROBED, 8, 1)),
        "strobe-interval",
        "scan interval");
    only(
        strobed
            .apply(Connection.of(ConnectionType.STROBED, 9, 1))
            .with(MASTER, ModuleSettings.SCAN_INTERVAL, 20),
        "strobe-size",
        "9 bytes",
        "8");
    only(
        strobed
            .apply(Connection.of(ConnectionType.STROBED, 1, 0))
            .with(MASTER, ModuleSettings.SCAN_INTERVAL, 20),
        "strobe-size",
        "always 1");
  }

  @Test
  void ranges() {
    assertThat(rules(TWO.with(MASTER, ModuleSettings.RECONNECT, 100))).isEmpty();
    only(
        TWO.with(MASTER, ModuleSettings.RECONNECT, 99),
        "value-range",
        "99 ms",
        "0, or 100 to 65,535");
    only(TWO.with(MASTER, ModuleType.DNM200.baudSetting(), 300), "value-range", "125, 250 or 500");
    only(
        TWO.withConnection(FIRST, 1, poll -> poll.with(ConnectionSettings.UPDATE, 65_536)),
        "value-range",
        "Update");
    only(TWO.withData(FIRST_INPUT, data -> data.withBytes(-1)), "value-range", "-1");
    only(
        TWO.withStation(
            FIRST, slave -> slave.withDevice(Device.of(new Identity(70_000, 0, 1, 1, 1), ""))),
        "value-range",
        "70000");
    only(
        Projects.empty(ModuleType.DNT250).with(MASTER, ModuleSettings.WAIT_TIME, 55),
        "value-range",
        "Wait time");
    only(
        TWO.withStation(FIRST, slave -> slave.withParameters(Map.of(9, "1"))),
        "parameter-unknown",
        "9");
    only(
        TWO.withData(FIRST_INPUT, data -> data.withSignals(List.of(new Signal("Speed", 24, 16)))),
        "signal-range",
        "Speed",
        "32 bits");
  }

  @Test
  void addresses() {
    only(TWO.withAddress(FIRST_INPUT, null), "unmapped", "01 Valves", "4 bytes");
    only(
        TWO.withAddress(FIRST_INPUT, Reference.parse("I2025")),
        "address-range",
        "2,048",
        "Table Sizes");
    assertThat(rules(TWO.withAddress(FIRST_INPUT, Reference.parse("I2017")))).isEmpty();
    only(TWO.withAddress(FIRST_INPUT, Reference.parse("R0")), "address-range", "from 1");
  }

  @Test
  void boundariesAndTables() {
    only(
        TWO.withAddress(FIRST_INPUT, Reference.parse("I202")),
        "address-range",
        "does not start on a byte",
        "%I00201");
    only(
        TWO.withData(FIRST_INPUT, data -> data.withBytes(3).withAddress(Reference.parse("R1"))),
        "odd-size-in-word-memory",
        "3 bytes");
    assertThat(
            rules(
                TWO.withAddress(FIRST_INPUT, Reference.parse("R12000"))
                    .withTableSize(Table.R, 16_384)))
        .isEmpty();
    assertThat(
            rules(
                TWO.withData(
                    FIRST_INPUT, data -> data.withBytes(0).withAddress(Reference.parse("I3")))))
        .isEmpty();
  }

  @Test
  void growingIntoANeighbourIsAFindingWithAFixAndNoShift() {
    Project grown = ConnectionEdits.setBytes(TWO, FIRST, 1, Direction.INPUT, 6);
    assertThat(grown.station(SECOND)).isEqualTo(TWO.station(SECOND));
    assertThat(only(grown, "overlap", "02 Drive", "%I00097", "01 Valves").fixes())
        .extracting(Finding.Fix::label)
        .containsExactly("Move to %I00113", "Move 01 Valves input to %I00113");
  }

  @Test
  void aSlaveOnTheStatusWordsCanKeepItsAddress() {
    Project clash = TWO.withAddress(FIRST_INPUT, Reference.parse("AI1"));
    assertThat(only(clash, "overlap", "01 Valves").fixes())
        .extracting(Finding.Fix::label)
        .anyMatch(label -> label.startsWith("Move DNM200 in slot 0.2 status words to %AI"));
  }

  @Test
  void oneAreaAcrossTwoOthersIsOfferedToMoveAlone() {
    Project clash =
        TWO.withData(FIRST_INPUT, data -> data.withBytes(2).withAddress(Reference.parse("I57")))
            .withAddress(AreaId.data(SECOND, 1, Direction.INPUT), Reference.parse("I65"));
    assertThat(only(clash, "overlap", "01 Valves").fixes().get(0).label())
        .startsWith("Move 01 Valves input to");
  }

  @Test
  void modulesShareOneMemory() {
    Project two = RackEdits.add(TWO, ModuleType.DNS201).project();
    only(
        two.withAddress(AreaId.own(1, AreaKind.NETWORK_STATUS), Reference.parse("AI3")),
        "overlap",
        "DNS201 in slot 0.3",
        "DNM200 in slot 0.2");
    only(
        TWO.withReserved(List.of(new Reservation("Lamps", new Span(Reference.parse("Q16"), 1)))),
        "overlap",
        "Lamps");
  }

  @ParameterizedTest
  @CsvSource({
    "CPU363,0.1,true",
    "CPU311,0.1,false",
    "CPU311,0.6,true",
    "CPU323,0.10,false",
    "CPU323,1.1,true",
    "CPU331,4.1,false",
    "CPU331,5.1,true",
    "CPU350,7.10,false",
    "CPU350,8.1,true",
    "CPU350,1.11,true",
    "CPU350,1.0,true"
  })
  void slots(Cpu cpu, String slot, boolean wrong) {
    Project project =
        TWO.with(ProjectSettings.CPU, cpu)
            .withModule(0, module -> module.withSlot(Slot.parse(slot)));
    if (wrong) {
      only(project, "slot", "free slot");
    } else {
      assertThat(rules(project)).isEmpty();
    }
  }

  @Test
  void racks() {
    only(TWO.with(ProjectSettings.CPU, Cpu.CPU340), "cpu-unsupported", "CPU340");
    only(TWO.with(ProjectSettings.CPU, Cpu.CPU321), "cpu-unsupported", "CPU321");
    only(
        RackEdits.add(TWO, ModuleType.DNS201)
            .project()
            .with(NodeRef.ofModule(1), ModuleSettings.SLOT, 2),
        "slot",
        "taken");
    only(
        TWO.withRack(TWO.rack(0).withSlots(5)).with(MASTER, ModuleSettings.SLOT, 6),
        "slot",
        "1 to 5");
    Project crowded = TWO;
    for (int count = 1; count < 7; count++) {
      assertThat(rules(crowded)).isEmpty();
      crowded = RackEdits.add(crowded, ModuleType.DNS201).project();
    }
    only(crowded, "rack-power", "15.75 W", "15 W");
  }

  @Test
  void dataAreasOnAMasterThatIsNoSlave() {
    Project trap =
        Mapper.map(TWO.withConnection(MASTER, 1, old -> Connection.of(ConnectionType.POLLED, 2, 2)))
            .orRefuse();
    only(trap, "slave-areas", "cannot reach its slaves");
    assertThat(rules(trap.with(MASTER, ModuleSettings.ACTS_AS_SLAVE, true))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1,2,",
    "M,16,",
    "-3,4,",
    "1,3,sends 4 bytes",
    "3,1,not polled",
    "+1,1,no slave at MAC ID 6",
    "5,1,its own"
  })
  void snooping(String source, int word, @Nullable String problem) {
    Project project =
        Projects.typical()
            .withStation(
                new NodeRef(0, 4), panel -> panel.withSnooping(List.of(Snoop.of(1, source, word))));
    if (problem == null) {
      assertThat(rules(project)).isEmpty();
    } else {
      only(project, "snoop-source", problem);
    }
    assertThat(project.module(0).fragmentedMacs()).containsExactly(5);
  }

  @Test
  void anOutputTypedIntoTheInputTableIsOfferedAnOutputAddress() {
    Project slipped =
        NodeField.set(Projects.typical(), new NodeRef(0, 0), "connection1.output", "%I1");
    assertThat(Checker.check(slipped).errors())
        .flatMap(Finding::fixes)
        .extracting(Finding.Fix::label)
        .first()
        .asString()
        .startsWith("Move to %Q");
  }

  @Test
  void aClashIsOneFindingButMarksBothNodes() {
    Checked grown = Checker.check(ConnectionEdits.setBytes(TWO, FIRST, 1, Direction.INPUT, 6));
    assertThat(grown.findings()).extracting(Finding::node).containsExactly(SECOND);
    Finding echo = grown.at(FIRST).get(0);
    assertThat(echo.field()).isEqualTo("connection1.input");
    assertThat(echo.message()).startsWith("01 Valves: ").contains("overlaps 02 Drive");
    Project mended = echo.fixes().get(0).edit().apply(grown.project());
    assertThat(rules(mended)).isEmpty();
    assertThat(mended.station(SECOND)).isEqualTo(TWO.station(SECOND));

    Checked twins =
        Checker.check(
            TWO.with(SECOND, StationSettings.MAC, 1).with(SECOND, StationSettings.NAME, "Valves"));
    assertThat(twins.findings()).hasSize(1);
    assertThat(twins.marks()).extracting(Finding::node).containsExactlyInAnyOrder(FIRST, SECOND);
    assertThat(twins.marks())
        .allMatch(mark -> mark.message().contains("another node of that name"));
  }

  @Test
  void dataAmongTheOtherDirectionsAddressesIsAWarning() {
    assertThat(
            only(
                    TWO.withAddress(FIRST_INPUT, Reference.parse("%Q801")),
                    "table-direction",
                    "output module")
                .error())
        .isFalse();
    only(
        TWO.withAddress(AreaId.data(FIRST, 1, Direction.OUTPUT), Reference.parse("%AI50")),
        "table-direction",
        "input module");
    assertThat(rules(TWO.withAddress(FIRST_INPUT, Reference.parse("%M1")))).isEmpty();
  }
}
