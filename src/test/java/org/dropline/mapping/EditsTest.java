package org.dropline.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.testing.Projects.polled;

import java.util.List;
import java.util.Map;
import org.dropline.check.Checker;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.RefusedException;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class EditsTest {
  private static final NodeRef FIRST = new NodeRef(0, 0);
  private static final Device SENSOR =
      Device.of(
          EdsReader.parse(
              """
              [Device] VendCode = 9999; ProdType = 0; ProdCode = 1; MajRev = 1; MinRev = 1; ProdName = "Sensor";
              [IO_Info] Default = 0x0006;
                StrobeInfo = 0x0006, 1, 0; COSInfo = 0x0006, 1, 0;
                Input1 = 10, 0, 0x0006, "All", 6, "20 04 24 01 30 03", "";
                Input2 = 2, 0, 0x0006, "Short", 6, "20 04 24 02 30 03", "";
              [Params]
                Param1 = 0, , , 0, 0xC1, 1, "Ready", "", "", 0, 1, 0;
                Param2 = 0, , , 0, 0xC6, 1, "Level", "", "", 0, 255, 0;
              [Assembly] Assem2 = "Short", "20 04 24 02 30 03", 2, 0, , , 1, Param1, 7, , 8, Param2;
              """));

  @Test
  void aNewSlaveTakesTheMacIdAfterTheHighestAndALowerOneOnlyWhenNoneIsLeft() {
    Project project =
        SlaveEdits.add(Projects.empty(ModuleType.DNM200), 0, polled(1, 1), 62).project();
    assertThat(Projects.with(project, polled(1, 1), polled(1, 1), polled(1, 1)).module(0).slaves())
        .extracting(Station::mac)
        .containsExactly(62, 63, 1, 2);
    assertThatThrownBy(() -> SlaveEdits.add(Projects.full(), 0, Device.GENERIC))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("no free MAC ID");
  }

  @Test
  void aNewSlaveTakesTheSheetsDefaultsWithAStrobeThatFits() {
    assertThat(SlaveEdits.fresh(SENSOR, ModuleType.DNM200).summary())
        .isEqualTo("Strobed 2/1 + COS 10/0");
  }

  @Test
  void signalsComeFromTheSheetAndAnswerWhoseBitItIs() {
    Project project = SlaveEdits.add(Projects.empty(ModuleType.DNM200), 0, SENSOR).project();
    assertThat(Signals.of(project.station(FIRST), 1, Direction.INPUT))
        .containsExactly(new Signal("Ready", 0, 1), new Signal("Level", 8, 8));
    AddressMap map = AddressMap.of(project);
    assertThat(AddressHolder.of(map, Reference.parse("I75")))
        .extracting(AddressHolder::description)
        .containsExactly("01 Sensor connection 1 input, byte 1 bit 2: Level");
    assertThat(AddressHolder.of(map, Reference.parse("I2")))
        .extracting(AddressHolder::description)
        .containsExactly("DNM200 in slot 0.2 slave status bits, the bit of 01 Sensor");
    assertThat(AddressHolder.of(map, Reference.parse("R1"))).isEmpty();
  }

  @Test
  void copiesGetTheirOwnNamesMacIdsAndAddresses() {
    Project project =
        Projects.with(
            Projects.empty(ModuleType.DNM200), polled(2, 2).with(StationSettings.NAME, "Valve 08"));
    Project copied = SlaveEdits.duplicate(project, FIRST, 2).project();
    assertThat(copied.module(0).slaves())
        .extracting(Station::label)
        .containsExactly("01 Valve 08", "02 Valve 09", "03 Valve 10");
    assertThat(Checker.check(copied).findings()).isEmpty();
    assertThatThrownBy(() -> SlaveEdits.duplicate(project, FIRST, 63))
        .hasMessageContaining("62 free MAC IDs");
  }

  @Test
  void aSlaveMovedToAnotherMasterKeepsItsAddresses() {
    Project project = RackEdits.add(Projects.typical(), ModuleType.DNM200).project();
    Added moved = SlaveEdits.move(project, FIRST, 1);
    assertThat(moved.project().station(moved.node())).isEqualTo(project.station(FIRST));
    assertThat(moved.project().module(0).slave(1)).isEmpty();
  }

  @Test
  void replacingKeepsNameAndAddressesAndDropsTheOldParameters() {
    Project project =
        Projects.typical().withStation(FIRST, slave -> slave.withParameters(Map.of(1, "1")));
    Station replaced =
        SlaveEdits.replace(project, FIRST, Device.of(Library.named("OCS100"))).station(FIRST);
    assertThat(replaced.label()).isEqualTo("01 Valve island");
    assertThat(replaced.summary()).isEqualTo("Polled 32/32");
    assertThat(replaced.connection1().input().address()).hasToString("%I00065");
    assertThat(replaced.parameters()).isEmpty();
    assertThat(SlaveEdits.replace(project, FIRST, SENSOR).station(FIRST).summary())
        .isEqualTo("Strobed 2/1");
  }

  @Test
  void aNewerSheetChangesNoSize() {
    Project project = Projects.typical();
    assertThat(
            SlaveEdits.updateSheet(project, FIRST, Library.named("OCS100"))
                .station(FIRST)
                .connection1())
        .isEqualTo(project.station(FIRST).connection1());
  }

  @Test
  void dataThatGrowsFromNothingDoesNotTakeAStaleAddress() {
    Project project =
        Projects.with(Projects.empty(ModuleType.DNM200), polled(0, 0), polled(2, 0))
            .withAddress(AreaId.data(FIRST, 1, Direction.INPUT), Reference.parse("I65"));
    assertThat(
            ConnectionEdits.setBytes(project, FIRST, 1, Direction.INPUT, 2)
                .station(FIRST)
                .connection1()
                .input()
                .address())
        .hasToString("%I00081");
  }

  @Test
  void convertingADnt250MovesOnlyWhatWasSplitAndReusesNoOldAddress() {
    Project project =
        Projects.with(Projects.empty(ModuleType.DNT250), polled(2, 2), polled(4, 0), polled(5, 0));
    project =
        ConnectionEdits.setWords(
            ConnectionEdits.setWords(project, new NodeRef(0, 1), 1, Direction.INPUT, 2),
            new NodeRef(0, 2),
            1,
            Direction.INPUT,
            2);
    Conversion conversion = Conversion.toDnm200(project, 0);
    assertThat(Checker.check(conversion.project()).findings()).isEmpty();
    assertThat(conversion.project().module(0).addresses().get(AreaKind.SLAVE_STATUS))
        .hasToString("%AI0001");
    assertThat(conversion.moves())
        .map(Move::toString)
        .containsExactly(
            "DNT250 in slot 0.2 status bits: %I00001 -> no address",
            "DNT250 in slot 0.2 command bits: %Q00001 -> no address",
            "03 Generic device input bits: %I00057 -> %I00065",
            "03 Generic device input words: %AI0007 -> %I00073",
            "DNM200 in slot 0.2 status words: %AI0009");
  }

  @Test
  void everyConvertedNetworkPassesTheRules() {
    int converted = 0;
    for (int seed = 0; seed < 120; seed++) {
      Project project = Projects.random(seed);
      if (project.module(0).type() == ModuleType.DNT250
          && Checker.check(project).errors().isEmpty()) {
        Conversion conversion = Conversion.toDnm200(project, 0);
        assertThat(Checker.check(conversion.project()).errors())
            .as("seed %d", seed)
            .hasSameSizeAs(conversion.shortages());
        converted++;
      }
    }
    assertThat(converted).isGreaterThan(10);
  }

  @Test
  void anEditGivesNoAddressToAnotherNode() {
    AreaId open = AreaId.data(new NodeRef(0, 1), 1, Direction.INPUT);
    Project project = Projects.typical().withAddress(open, null);
    assertThat(
            List.of(
                SlaveEdits.add(project, 0, polled(1, 1)).project(),
                RackEdits.add(project, ModuleType.DNS201).project(),
                ConnectionEdits.setBytes(project, FIRST, 1, Direction.INPUT, 2),
                ConnectionEdits.setType(project, FIRST, 2, ConnectionType.COS)))
        .allSatisfy(edited -> assertThat(edited.address(open)).isNull());
  }

  @Test
  void aMovedSlaveKeepsAFreeMacIdAndItsAddressesButNeverATakenMacId() {
    Project project = RackEdits.add(Projects.typical(), ModuleType.DNM200).project();
    NodeRef third = new NodeRef(0, 2);
    Project gap =
        project.withAddress(AreaId.data(third, 1, Direction.INPUT), Reference.parse("I1001"));
    Added kept = SlaveEdits.move(gap, third, 1);
    assertThat(kept.project().station(kept.node())).isEqualTo(gap.station(third));
    Added renumbered =
        SlaveEdits.move(SlaveEdits.add(project, 1, polled(1, 1), 3).project(), third, 1);
    assertThat(renumbered.project().station(renumbered.node()).mac()).isEqualTo(4);
  }

  @Test
  void aSlaveModuleTakesNoSlaveAndATakenSlotNoModule() {
    Project project = RackEdits.add(Projects.typical(), ModuleType.DNS201).project();
    assertThatThrownBy(() -> SlaveEdits.move(project, FIRST, 1))
        .hasMessageContaining("no scan list");
    assertThatThrownBy(() -> SlaveEdits.add(project, 1, polled(1, 1), 5))
        .hasMessageContaining("no scan list");
    assertThatThrownBy(() -> RackEdits.move(project, 1, new Slot(0, 2)))
        .hasMessageContaining("another slot");
    assertThatThrownBy(() -> RackEdits.add(project, ModuleType.DNS201, new Slot(0, 2)))
        .hasMessageContaining("another slot");
  }

  @Test
  void aSignalLiesInsideTheDataAndOnOneSideOfItsSplit() {
    DataArea data = DataArea.of(4).withWords(1);
    assertThat(List.of(new Signal("a", 0, 16), new Signal("b", 16, 16), new Signal("c", 31, 1)))
        .allSatisfy(signal -> assertThat(Signals.problem(data, signal)).isEmpty());
    assertThat(
            List.of(
                new Signal("a", 15, 2),
                new Signal("b", 17, 16),
                new Signal("c", -1, 1),
                new Signal("d", 0, 0)))
        .allSatisfy(signal -> assertThat(Signals.problem(data, signal)).isPresent());
  }
}
