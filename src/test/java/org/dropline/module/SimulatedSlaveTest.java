package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.slave.SimulatedSlave;
import org.dropline.module.slave.Simulation;
import org.dropline.module.slave.SlaveFault;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Probe;
import org.junit.jupiter.api.Test;

class SimulatedSlaveTest {
  private static final String SHEET =
      """
      [Device] VendCode = 9; ProdType = 2; ProdCode = 5; MajRev = 1; MinRev = 1; ProdName = "Drive";
      [IO_Info] Default = 0x0001; PollInfo = 0x0001, 1, 1;
      Input1 = 4, 0, 0x0001, "In", 6, "20 04 24 01 30 03", "";
      Output1 = 2, 0, 0x0001, "Out", 6, "20 04 24 02 30 03", "";
      [Params]
      Param1 = 0, 6, "20 0F 24 01 30 01", 0x0000, 0xC7, 2, "Ramp", "s", "", 1, 600, 50;
      Param2 = 0, 6, "20 0F 24 02 30 01", 0x0010, 0xC6, 1, "Frame", "", "", 0, 9, 3;
      """;

  private final SimulatedBus bus = SimulatedBus.virtual();
  private final Probe tool = new Probe(bus);

  private Simulation connect(Station station) {
    Simulation simulation =
        new Simulation(
            List.of(station.with(StationSettings.MAC, 5)),
            Baud.K125,
            Simulation.Bus.of(bus::port, () -> Baud.K125));
    simulation.startOnline(Set.of());
    tool.listen(1);
    assertThat(tool.send("42E#3E4B0301013E")).containsExactly("42B#3ECB00");
    return simulation;
  }

  private static Station drive() {
    return Station.of(Device.of(EdsReader.parse(SHEET))).withParameters(Map.of(1, "100"));
  }

  @Test
  void parametersFollowTheSheetAndStartAtTheProjectsValues() {
    connect(drive());
    assertThat(tool.send("42C#3E0E0F0101")).containsExactly("42B#3E8E6400");
    assertThat(tool.send("42C#3E100F01015902")).containsExactly("42B#3E9409FF");
    assertThat(tool.send("42C#3E100F010158")).containsExactly("42B#3E9413FF");
    assertThat(tool.send("42C#3E100F020101")).containsExactly("42B#3E940EFF");
    assertThat(tool.send("42C#3E0E0F0207")).containsExactly("42B#3E9414FF");
    assertThat(tool.send("42C#3E0E0F0301")).containsExactly("42B#3E9416FF");
    assertThat(tool.send("42C#3E100F01015802", "42C#3E0E0F0101"))
        .containsExactly("42B#3E90", "42B#3E8E5802");
    tool.send("42C#3E05010101");
    tool.listen(2000);
    assertThat(tool.send("42E#3E4B0301013E", "42C#3E0E0F0101")).endsWith("42B#3E8E3200");
  }

  @Test
  void aNewAddressSurvivesUnpluggingAndAnotherBaudRateIsDeaf() {
    SimulatedSlave slave = connect(drive()).slave(5);
    tool.send("42C#3E1003010107");
    slave.setFault(SlaveFault.UNPLUGGED);
    assertThat(tool.listen(3000)).isEmpty();
    slave.setFault(SlaveFault.NONE);
    assertThat(tool.listen(3000)).containsExactly("43F#00090005000051", "43F#00090005000051");
    assertThat(tool.send("43E#3E4B0301013E", "43C#3E1003010202", "43C#3E050101")).hasSize(3);
    assertThat(tool.listen(3000)).isEmpty();
    assertThat(tool.send("43E#3E4B0301013E")).isEmpty();
  }

  @Test
  void aControlStationAnswersTheManualsExamples() {
    connect(Station.of(Device.of(Library.named("OCS100"))));
    assertThat(tool.send("42C#3E10640D043300")).containsExactly("42B#3E90");
    assertThat(tool.send("42C#3E32640D030004")).containsExactly("42B#3EB200003300");
    // %R257 is the first attribute of instance 15.
    tool.send("42C#3E10640F000700");
    assertThat(tool.send("42C#3E32640E000102")).containsExactly("42B#3EB20700");
    tool.send("42C#3E33640930000182");
    assertThat(tool.send("42C#3E0E640931", "42C#3E0E640932"))
        .containsExactly("42B#3E8E01", "42B#3E8E00");
    assertThat(tool.send("42C#3E326409310001")).containsExactly("42B#3E9420FF");
    assertThat(tool.send("42C#3E106406000100")).containsExactly("42B#3E940EFF");
    assertThat(tool.send("42C#3E0E640000")).containsExactly("42B#3E940FFF");
  }

  @Test
  void aGrt1CountsItsRunningTimeInTenthsOfAnHour() {
    connect(Station.of(Device.of(Library.named("GRT1-DRT"))));
    tool.listen(3_600_000);
    assertThat(tool.send("42E#3E4B0301013E", "42C#3E0E950171")).endsWith("42B#3E8E0A000000");
  }

  @Test
  void aConnectionNamesTheAssembliesOfTheEdsFile() {
    connect(drive().withConnection(1, Connection.of(ConnectionType.POLLED, 4, 2)));
    tool.send("42E#3E4B0301023E");
    assertThat(tool.send("42C#3E0E05020D", "42C#3E0E05020E", "42C#3E0E05020F", "42C#3E0E050210"))
        .containsExactly(
            "42B#3E8E0600", "42B#3E8E200424013003", "42B#3E8E0600", "42B#3E8E200424023003");
  }
}
