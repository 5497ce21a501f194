package org.dropline.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Library;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.project.settings.StationSettings;
import org.dropline.project.settings.Transmission;
import org.dropline.support.Numbers;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class InitFileTest {
  @Test
  void theFormatPageShowsTheBytesOfItsExample() throws IOException {
    String page = Files.readString(Path.of("docs/init-format.md"));
    String listing = page.substring(page.lastIndexOf("```text") + 7, page.lastIndexOf("```"));
    byte[] documented = Numbers.parseHex(listing.replaceAll("#.*", ""));
    assertThat(Numbers.hex(InitFile.bytes(Networks.polled(1), 0)))
        .isEqualTo(Numbers.hex(documented));
  }

  @Test
  void anyModuleSurvivesTheRoundTrip() {
    Random random = new Random(11);
    for (int round = 0; round < 200; round++) {
      Project project = randomProject(random);
      byte[] bytes = InitFile.bytes(project, 0);
      assertThat(InitFile.size(project, 0)).isEqualTo(bytes.length);
      Project back = InitFile.parse(bytes).project();
      assertThat(InitFile.bytes(back, 0)).isEqualTo(bytes);
      if (project.module(0).get(ModuleSettings.DOWNLOAD_NAMES)) {
        assertThat(back).isEqualTo(project);
      } else {
        assertThat(back.module(0).settings()).isEqualTo(project.module(0).settings());
      }
    }
  }

  @Test
  void theOrderOfSlavesInTheProjectDoesNotMatter() {
    Project project = Networks.polled(5);
    List<Station> reversed = new ArrayList<>(project.module(0).slaves());
    Collections.reverse(reversed);
    assertThat(InitFile.bytes(project.withModule(0, module -> module.withSlaves(reversed)), 0))
        .isEqualTo(InitFile.bytes(project, 0));
  }

  @Test
  void aFullNetworkFitsTheSmallestCpusAndSharedMemory() {
    Project project =
        Networks.polled(63, 63, 63)
            .withConnection(
                new NodeRef(0, 62), 1, connection -> connection.withAreas(a -> a.withBytes(66)));
    InitFile file = Networks.init(project);
    assertThat(file.module().bytes(Direction.INPUT)).isEqualTo(3972);
    assertThat(file.module().bytes(Direction.OUTPUT)).isEqualTo(3972);
    assertThat(file.size()).isEqualTo(3146).isLessThan(Cpu.CPU331.configBudget());
  }

  @Test
  void namesAndSheetsGoInOnlyWhenAskedFor() {
    DataSheet sheet = Library.generic();
    Project project =
        Networks.polled(2).withStation(new NodeRef(0, 0), s -> s.withDevice(Device.of(sheet)));
    assertThat(new String(InitFile.bytes(project, 0), StandardCharsets.ISO_8859_1))
        .doesNotContain("Valves", "[Device]");
    assertThat(Networks.init(project).module().slaves())
        .extracting(Station::name)
        .containsExactly("Slave 1", "Slave 2");

    Project withSheets = project.with(NodeRef.ofModule(0), ModuleSettings.DOWNLOAD_EDS, true);
    assertThat(Networks.init(withSheets).module().slaves())
        .extracting(slave -> slave.device().sheet())
        .containsExactly(sheet, null);
    assertThat(InitFile.size(withSheets, 0)).isEqualTo(Networks.init(withSheets).size());
  }

  @Test
  void anUnfinishedProjectHasASizeButNoModuleWouldRunIt() {
    Project finished = Networks.polled(2);
    NodeRef slave = new NodeRef(0, 0);
    AreaId input = AreaId.data(slave, 1, Direction.INPUT);
    for (Project project :
        List.of(
            finished.withStation(slave, Station::unmapped),
            finished.with(slave, StationSettings.MAC, 257),
            finished.with(slave, StationSettings.MAC, -255),
            finished.withData(input, area -> area.withAddress(new Reference(Table.I, 0))),
            finished.withData(input, area -> area.withAddress(new Reference(Table.I, 65_537))),
            finished.withConnection(slave, 1, c -> c.withAreas(area -> area.withBytes(65_540))))) {
      assertThat(InitFile.size(project, 0)).isEqualTo(InitFile.size(finished, 0));
      byte[] bytes = InitFile.bytes(project, 0);
      assertThatThrownBy(() -> InitFile.parse(bytes)).isInstanceOf(InitException.class);
    }
  }

  @Test
  void xmodemPaddingIsDropped() {
    byte[] bytes = InitFile.bytes(Networks.polled(1), 0);
    byte[] padded = Arrays.copyOf(bytes, 256);
    Arrays.fill(padded, bytes.length, padded.length, (byte) 0x1A);
    assertThat(InitFile.parse(padded).bytes()).isEqualTo(bytes);
  }

  private static Project randomProject(Random random) {
    ModuleType type = random.nextInt(4) == 0 ? ModuleType.DNS201 : ModuleType.DNM200;
    RackModule module =
        RackModule.of(type, new Slot(random.nextInt(8), 1 + random.nextInt(10)))
            .withBaud(Baud.values()[random.nextInt(3)])
            .with(ModuleSettings.ACK_TIMEOUT, random.nextInt(65_536))
            .with(ModuleSettings.PROGRAM_MODE, Transmission.values()[random.nextInt(2)])
            .with(ModuleSettings.FAULT_STATE, Transmission.values()[random.nextInt(2)])
            .with(ModuleSettings.INPUTS_ON_LOSS, OnLoss.values()[random.nextInt(2)])
            .with(ModuleSettings.OUTPUTS_ON_LOSS, OnLoss.values()[random.nextInt(2)])
            .with(ModuleSettings.FAULT_TABLE, random.nextBoolean())
            .with(ModuleSettings.SCAN_INTERVAL, random.nextInt(65_536))
            .with(ModuleSettings.RECONNECT, 100 + random.nextInt(60_000))
            .with(ModuleSettings.DOWNLOAD_NAMES, random.nextBoolean())
            .with(ModuleSettings.ACTS_AS_SLAVE, random.nextBoolean());
    module = module.withSettings(module.settings().only(type.settings()));
    if (module.serves()) {
      module = module.withSelf(randomStation(random, 0));
    }
    for (int mac = 1 + random.nextInt(20);
        type.master() && mac < 64;
        mac += 1 + random.nextInt(9)) {
      module = module.plusSlave(randomStation(random, mac));
    }
    return Networks.mapped(
        Project.of("灌装线", Cpu.values()[random.nextInt(Cpu.values().length)])
            .withTableSize(Table.AI, random.nextBoolean() ? null : 4096)
            .plusModule(module));
  }

  private static Station randomStation(Random random, int mac) {
    ConnectionType first = ConnectionType.values()[random.nextInt(5)];
    ConnectionType second = ConnectionType.values()[random.nextInt(5)];
    Identity identity = new Identity(random.nextInt(65_536), 7, random.nextInt(65_536), 1, 255);
    return Station.of(
            random.nextBoolean() ? Device.GENERIC : new Device(identity, "Ü", "X-1", null))
        .with(StationSettings.MAC, mac)
        .with(StationSettings.NAME, random.nextBoolean() ? "" : "Drive é" + mac)
        .with(StationSettings.DESCRIPTION, "two\nlines")
        .with(StationSettings.EXPLICIT, random.nextBoolean())
        .with(StationSettings.EXPLICIT_REQUEST, 1 + random.nextInt(2048))
        .withConnection(1, randomConnection(random, first))
        .withConnection(
            2, first.pairsWith(second) ? randomConnection(random, second) : Connection.DISABLED);
  }

  private static Connection randomConnection(Random random, ConnectionType type) {
    if (type == ConnectionType.DISABLED) {
      return Connection.DISABLED;
    }
    boolean strobed = type == ConnectionType.STROBED;
    Connection connection =
        Connection.of(type, random.nextInt(strobed ? 9 : 100), strobed ? 1 : random.nextInt(100))
            .with(ConnectionSettings.UPDATE, random.nextInt(65_536))
            .with(ConnectionSettings.INHIBIT, random.nextInt(65_536))
            .with(ConnectionSettings.ACK_SUPPRESS, random.nextBoolean());
    return connection.withSettings(connection.settings().only(ConnectionSettings.of(type)));
  }

  @Test
  void twoSlavesShareOneEdsFileAndADnt250HasNoBytes() {
    Station panel = Projects.polled(2, 2).withDevice(Device.of(Library.generic()));
    Project project =
        Projects.with(Projects.empty(ModuleType.DNM200), panel, panel)
            .with(NodeRef.ofModule(0), ModuleSettings.DOWNLOAD_EDS, true);
    assertThat(new String(InitFile.bytes(project, 0), StandardCharsets.ISO_8859_1))
        .containsOnlyOnce("[Device]");
    assertThat(Networks.init(project).module().slaves())
        .map(slave -> slave.device().sheet())
        .containsExactly(Library.generic(), Library.generic());
    assertThat(InitFile.bytes(Projects.empty(ModuleType.DNT250), 0)).isEmpty();
  }
}
