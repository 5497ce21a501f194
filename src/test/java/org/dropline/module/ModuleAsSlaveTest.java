package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.module.Bench.io;

import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.eds.Library;
import org.dropline.ladder.DeviceStatus;
import org.dropline.ladder.StatusBit;
import org.dropline.module.memory.Mode;
import org.dropline.module.memory.Point;
import org.dropline.module.scanner.Fault;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.support.Numbers;
import org.dropline.testing.Probe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModuleAsSlaveTest {
  private static final Connection POLL = io(ConnectionType.POLLED, 2, "%Q1", 2, "%I65");
  private static final Connection COS = io(ConnectionType.COS, 2, "%R1", 0, "%R1");

  private static Project dns201(OnLoss onLoss) {
    return Project.of("Slave", Cpu.CPU331)
        .plusModule(
            RackModule.of(ModuleType.DNS201, new Slot(0, 3))
                .withSelf(Bench.slave(5, POLL, COS))
                .with(ModuleSettings.OUTPUTS_ON_LOSS, onLoss)
                .withAddress(AreaKind.NETWORK_STATUS, Reference.parse("%AI1")));
  }

  private static ExplicitReply ask(
      Bench bench, int service, int classId, int instance, String data) {
    return bench
        .node
        .server()
        .object(classId)
        .serve(new ExplicitRequest(service, classId, instance, Numbers.parseHex(data)));
  }

  @ParameterizedTest
  @EnumSource(OnLoss.class)
  void aDns201ServesItsMaster(OnLoss onLoss) {
    Bench bench = new Bench(dns201(onLoss)).started();
    Probe master = new Probe(bench.bus);
    master.send("42E#004B03010300", "42C#0010050209E803");
    bench.write("%Q1", 16, 0x1234);
    assertThat(master.send("42D#AABB")).containsExactly("3C5#");
    bench.node.run(false);
    assertThat(master.send("42D#")).containsExactly("3C5#3412");
    bench.advance(100);
    assertThat(bench.read("%I65", 2)).isEqualTo("aabb");
    assertThat(StatusBit.setIn(1, bench.node.status().words().server()))
        .containsExactly(StatusBit.EX, StatusBit.P, StatusBit.IDLE1);
    assertThat(bench.read("%AI1", 2)).isEqualTo("0302");
    assertThat(ask(bench, 0x10, 4, 2, "03 0102").general()).isEqualTo(0x0C);

    bench.advance(4000);
    assertThat(bench.read("%I65", 2)).isEqualTo(onLoss == OnLoss.HOLD ? "aabb" : "0000");
    assertThat(bench.node.status().leds().network()).isEqualTo(Led.FLASHING_RED);
    assertThat(bench.node.status().faults())
        .extracting(Fault::kind)
        .containsExactly(Fault.Kind.ADDITION_OF_DEVICE, Fault.Kind.LOSS_OF_DEVICE);
    assertThat(ask(bench, 0x10, 4, 2, "03 0102").ok()).isTrue();
    assertThat(bench.read("%I65", 2)).isEqualTo("0102");
    assertThat(ask(bench, 0x0E, 4, 1, "03")).hasToString("3412");
  }

  @Test
  void aMasterWithSlaveAreasScansAndIsScanned() {
    Project middle =
        Bench.master(Bench.slave(1, io(ConnectionType.POLLED, 2, "%R1", 0, "%R9")))
            .withModule(
                0,
                module ->
                    module
                        .withSelf(Bench.slave(5, POLL, COS))
                        .with(ModuleSettings.ACTS_AS_SLAVE, true));
    Bench bench = new Bench(middle);
    bench.steadyInputs();
    Station seen =
        Bench.slave(5, POLL, io(ConnectionType.COS, 2, "%R50", 0, "%R1"))
            .withDevice(Device.of(Library.named("IC693DNM200")));
    ModuleNode upper = bench.module(Bench.master(seen));
    Bench.start(upper);
    bench.started();
    assertThat(upper.status().node(5).orElseThrow().idle()).isTrue();
    bench.node.run(false);
    bench.advance(100);
    assertThat(upper.status().memory().read(Reference.parse("%R50"), 2))
        .containsExactly(0x10, 0x11);
    assertThat(upper.status().problem() + bench.node.status().problem()).isEmpty();
  }

  @Test
  void aResetStopsTheModuleAndIsLogged() {
    Bench bench = new Bench(Bench.master(Bench.slave(1, POLL), Bench.slave(2))).started();
    bench.node.run(false);
    Probe tool = new Probe(bench.bus);
    tool.send("7BE#004B0234");
    tool.send("73E#00050101");
    assertThat(bench.node.status().mode()).isEqualTo(Mode.STOP);
    assertThat(bench.node.status().faults())
        .extracting(Fault::kind)
        .contains(Fault.Kind.SYSTEM_RESET);
    bench.advance(5000);
    assertThat(bench.status(1)).isEqualTo(DeviceStatus.SCANNED);
  }

  @Test
  void thePlcDataObjectCountsFromOneInBytesOrWords() {
    Bench bench = new Bench(dns201(OnLoss.HOLD));
    assertThat(ask(bench, 0x33, 0x64, 8, "0a00 0200 0100 0200").ok()).isTrue();
    assertThat(ask(bench, 0x33, 0x64, 22, "0200 0100 81").ok()).isTrue();
    assertThat(bench.read("%R10", 4) + bench.read("%M9", 1)).isEqualTo("0100020081");
    assertThat(ask(bench, 0x32, 0x64, 8, "0b00 0200")).hasToString("02000000");
  }

  @ParameterizedTest
  @CsvSource({
    "0x0E, 8, 0100 0100, 0x08, 0xFF",
    "0x32, 8, 0100 8000, 0x11, 0xFF",
    "0x32, 8, 0100 01, 0x13, 0xFF",
    "0x33, 8, 0100 0100 01, 0x13, 0xFF",
    "0x33, 16, 0100 0100 0102, 0x15, 0xFF",
    "0x32, 9, 0100 0100, 0x16, 0xFF",
    "0x32, 8, 0000 0100, 0x20, 1",
    "0x32, 8, 0100 0000, 0x20, 2",
    "0x32, 8, 0108 0100, 0x20, 3",
    "0x32, 20, 0100 2100, 0x20, 4",
    "0x32, 8, 0008 0200, 0x20, 5"
  })
  void thePlcDataObjectGivesTheManualsErrors(
      int service, int instance, String data, int general, int additional) {
    assertThat(ask(new Bench(dns201(OnLoss.HOLD)), service, 0x64, instance, data))
        .isEqualTo(ExplicitReply.error(general, additional));
  }

  @Test
  void itsSecondConnectionHasItsOwnAssembliesAndIdleBit() {
    Bench bench =
        new Bench(
                dns201(OnLoss.HOLD)
                    .withModule(
                        0,
                        module ->
                            module
                                .withSelf(Bench.slave(5, COS, POLL))
                                .with(ModuleSettings.FAULT_TABLE, false)))
            .started();
    Probe master = new Probe(bench.bus);
    master.send("42E#004B03010300", "42C#0010050209E803", "42D#");

    assertThat(master.send("42C#000E05020E", "42C#000E050210"))
        .containsExactly("42B#008E200424033003", "42B#008E200424043003");
    assertThat(ask(bench, 0x0E, 4, 5, "03").general()).isEqualTo(0x16);
    assertThat(StatusBit.setIn(1, bench.node.status().words().server())).contains(StatusBit.IDLE2);
    assertThat(bench.node.status().faults()).isEmpty();
  }

  @Test
  void whatItSendsToItsMasterIsWhatTheUserCanSet() {
    RackModule module = dns201(OnLoss.HOLD).module(0);

    assertThat(Point.output(module, "%Q16").label()).isEqualTo("%Q00016");
    assertThatThrownBy(() -> Point.output(module, "%I65")).hasMessageContaining("not an output");
  }

  @Test
  void aWriteOfMoreThanItsBufferHoldsChangesNoRegister() {
    Bench bench = new Bench(dns201(OnLoss.HOLD));

    assertThat(ask(bench, 0x33, 0x64, 8, "0100 8000" + "ff".repeat(256)))
        .isEqualTo(ExplicitReply.error(0x20, 4));
    assertThat(bench.read("%R1", 2)).isEqualTo("0000");
  }

  @Test
  void itsAddressCannotBeChangedAsAFaultedNodesCan() {
    Bench bench = new Bench(dns201(OnLoss.HOLD)).started();
    Probe tool = new Probe(bench.bus);
    tool.send("42F#802F0032255100");

    assertThat(tool.send("7ED#3F4C")).isEmpty();
  }
}
