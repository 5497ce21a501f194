package org.dropline.online.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dropline.mapping.SlaveEdits;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveParametersTest {
  private final LiveBench bench = new LiveBench();
  private final Project project = TunableDevice.project(Map.of(1, "250"));
  private final Station slave = project.module(0).slaves().get(0);
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private OddSlave device(int mac) {
    return bench
        .odd(mac)
        .set("112/1/1", "0a00")
        .set("112/1/2", "05")
        .set("112/1/3", "1900")
        .set("3/1/1", "01")
        .set("112/1/5", "02");
  }

  private WriteLog log() {
    return new WriteLog(new UserFolder(home));
  }

  private SlaveParameters read() {
    return LiveParameters.read(bench.session(), List.of(slave), parameter -> true).get(0);
  }

  private WritePlan plan(Station wanted, boolean defaults) {
    return WritePlan.of(
        LiveParameters.read(bench.session(), List.of(wanted), all -> true).get(0), defaults);
  }

  private WritePlan write(WritePlan plan) {
    return LiveParameters.write(bench.session(), log(), List.of(plan)).get(0);
  }

  private SlaveParameters write() {
    return write(plan(slave, true)).read();
  }

  @Test
  void readsWithoutWritingAndStoresADefaultToo() {
    OddSlave device = device(1);
    SlaveParameters read = read();
    assertThat(read.values())
        .map(LiveValue::state)
        .containsExactly(
            "differs",
            "not the default; not in the project",
            "read-only",
            "the DeviceNet address or baud rate",
            "may be the DeviceNet address or baud rate",
            "not in the project");
    assertThat(read.notStored())
        .containsExactly(
            "01 Tunable: not stored (may be the DeviceNet address or baud rate): 5 DN Data Rate.",
            "01 Tunable: not stored (could not be read): 6 Poll input.");
    assertThat(
            SlaveParameters.storeAll(List.of(read), project, 0)
                .module(0)
                .slaves()
                .get(0)
                .parameters())
        .isEqualTo(Map.of(1, "10", 2, "5"));
    assertThat(device.writes).isEmpty();
    assertThat(device.allocated).isZero();
  }

  @Test
  void writesWhatDiffersButNeverAnAddressOrADefaultBaudRate() {
    OddSlave device = device(1);
    assertThat(plan(slave, true).changes())
        .first()
        .asString()
        .contains("01 Tunable", "Filter", "from 10 ms to 250 ms");
    assertThat(write().agrees()).isTrue();
    assertThat(device.writes).containsExactly("112/1/1=fa00", "112/1/2=01");
    assertThat(log().newest()).map(WriteLog.Entry::what).contains("Parameter 1 (Filter) = 250 ms");
  }

  @Test
  void writesOnlyChosenValuesAndNamesTheRest() {
    OddSlave device = device(1);
    WritePlan after = write(plan(slave.withParameters(Map.of(1, "250", 3, "9", 4, "7")), false));
    assertThat(after.done()).isTrue();
    assertThat(device.writes).containsExactly("112/1/1=fa00");
    assertThat(String.join("\n", after.notes()))
        .contains(
            "(not in the project): 2 Gain",
            "4 Address",
            "5 DN Data Rate",
            "no way to write it): 3.");
  }

  @Test
  void writesOnlyTheSelectedParametersAndSaysWhichAreDefaults() {
    OddSlave device = device(1);
    WritePlan plan = plan(slave, true).only(Set.of(2));
    assertThat(plan.changes())
        .singleElement()
        .asString()
        .endsWith("to 1, the default of the EDS file");
    assertThat(write(plan).done()).isTrue();
    assertThat(device.writes).containsExactly("112/1/2=01");
  }

  @Test
  void aValueOutOfRangeIsNeitherAnnouncedAsAWriteNorSent() {
    OddSlave device = device(1);
    WritePlan plan = plan(slave.withParameters(Map.of(1, "70000", 2, "1")), false);
    assertThat(plan.changes().get(0)).contains("Filter", "will not be written", "range");
    assertThat(WritePlan.countToWrite(List.of(plan))).isEqualTo("1 parameter");
    assertThat(WritePlan.whyNoWrite(List.of(plan))).isEmpty();
    assertThat(write(plan).done()).isFalse();
    assertThat(device.writes).containsExactly("112/1/2=01");
  }

  @Test
  void aWriteOfNothingButValuesOutOfRangeIsRefusedBeforeItAsks() {
    device(1);
    WritePlan plan = plan(slave.withParameters(Map.of(1, "70000", 2, "5")), false);
    assertThat(WritePlan.whyNoWrite(List.of(plan)).orElseThrow())
        .contains("01 Tunable", "Filter", "out of range", "Nothing was written");
  }

  @Test
  void aSwapThatCouldNotFinishIsRefusedBeforeItWrites() {
    OddSlave device = device(63);
    Station edited = slave.withParameters(Map.of(1, "70000"));
    assertThatThrownBy(() -> Swap.plan(bench.session(), edited, 63))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("Filter", "out of range");
    assertThat(device.writes).isEmpty();
  }

  @Test
  void aStoredChoiceOfAssemblyIsWrittenWhileItsConnectionIsAllocated() {
    OddSlave device = device(1).set("5/2/14", "01");
    Station chosen = slave.withParameters(Map.of(6, "3"));
    assertThat(write(plan(chosen, false)).done()).isTrue();
    assertThat(device.writes).containsExactly("5/2/14=03");
    assertThat(device.allocated).isZero();
  }

  @Test
  void aValueThatDoesNotStickFailsTheVerification() {
    OddSlave device = device(1);
    bench.bus.tap(frame -> device.set("112/1/2", "05"));
    assertThat(write().differing()).map(value -> value.parameter().name()).containsExactly("Gain");
  }

  @Test
  void writesNothingToAnotherProduct() {
    OddSlave device = device(1).set("1/1/3", "2b00");
    assertThat(write().problem()).contains("product 43", "Nothing was written");
    assertThat(device.writes).isEmpty();
  }

  @Test
  void silenceForAClassSpoilsOnlyItsParameters() {
    device(1).ignores = path -> path.startsWith("112/");
    SlaveParameters read = read();
    assertThat(read.values())
        .map(LiveValue::live)
        .containsExactly(null, null, null, "1", null, null);
    assertThat(read.agrees()).isFalse();
  }

  @Test
  void watchingFollowsAValueAndLetsGoBetweenRounds() {
    OddSlave device = device(1);
    List<String> seen = new ArrayList<>();
    LiveParameters.watch(
        bench.session(),
        slave,
        parameter -> parameter.number() == 3,
        read -> {
          assertThat(device.allocated).isZero();
          seen.add(read.values().get(0).liveText());
          device.set("112/1/3", "1a00");
          return seen.size() < 2;
        });
    assertThat(seen).containsExactly("25 C", "26 C");
  }

  @Test
  void aNewDeviceGetsItsParametersAndThenTheOldAddress() {
    OddSlave device = device(63);
    Swap swap = Swap.plan(bench.session(), slave, 63);
    assertThat(swap.question())
        .contains("250 ms", "0x12345678", "MAC ID 01", "never read for 1 parameter");
    assertThat(device.writes).isEmpty();
    assertThat(swap.apply(bench.session(), log()).verified()).isTrue();
    assertThat(device.writes).containsExactly("112/1/1=fa00", "3/1/1=01");
  }

  @Test
  void aNewDeviceThatRefusesAValueStaysOutOfTheMastersReach() {
    OddSlave device = device(63);
    device.attributes.remove("112/1/1");
    Swap.Result result = Swap.plan(bench.session(), slave, 63).apply(bench.session(), log());
    assertThat(result.verified()).isFalse();
    assertThat(device.mac).isEqualTo(63);
  }

  @Test
  void aValueLostInTheRestartIsWrittenAgain() {
    OddSlave device = device(63);
    Set<Integer> restarts = new HashSet<>();
    bench.bus.tap(
        frame -> {
          if (device.mac == 1 && restarts.add(1)) {
            device.set("112/1/1", "0a00");
          }
        });
    assertThat(Swap.plan(bench.session(), slave, 63).apply(bench.session(), log()).verified())
        .isTrue();
    assertThat(device.writes).endsWith("3/1/1=01", "112/1/1=fa00");
  }

  @Test
  void refusesToSwapInAnotherProductOrBesideTheOldDevice() {
    OddSlave device = device(63).set("1/1/3", "2b00");
    assertThatThrownBy(() -> Swap.plan(bench.session(), slave, 63))
        .hasMessageContaining("product 43");
    device.set("1/1/3", "2a00");
    device(1);
    assertThatThrownBy(() -> Swap.plan(bench.session(), slave, 63))
        .hasMessageContaining("01 is in use");
    assertThat(device.writes).isEmpty();
  }

  private static Station slaveOf(String moreParameters, Map<Integer, String> values) {
    return TunableDevice.project(TunableDevice.SHEET + moreParameters, values)
        .module(0)
        .slaves()
        .get(0);
  }

  private Map<Integer, String> storedByARead(Station of) {
    Project before = project.withStation(new NodeRef(0, 0), old -> of);
    return SlaveParameters.storeAll(List.of(plan(of, false).read()), before, 0)
        .module(0)
        .slaves()
        .get(0)
        .parameters();
  }

  @Test
  void aMonitorValueIsStoredAndWrittenOnlyWhenChosenByHand() {
    String pressure =
        "Param7 = 0, 6, \"20 70 24 01 30 07\", 0x20, 0xC6, 1, \"Pressure\", , , 0, 99, 0;";
    OddSlave device = device(1).set("112/1/7", "21");
    assertThat(storedByARead(slaveOf(pressure, Map.of()))).containsOnlyKeys(1, 2);
    assertThat(plan(slaveOf(pressure, Map.of()), true).toWrite())
        .map(LiveValue::number)
        .containsExactly(2);
    write(plan(slaveOf(pressure, Map.of(7, "2")), false));
    assertThat(device.writes).containsExactly("112/1/7=02");
  }

  @Test
  void parametersThatShareAPathAreOneValue() {
    String twin = "Param7 = 0, 6, \"20 70 24 01 30 02\", 0, 0xC6, 1, \"Gain too\", , , 0, 9, 1;";
    OddSlave device = device(1);
    assertThat(storedByARead(slaveOf(twin, Map.of()))).containsEntry(2, "5").containsEntry(7, "5");
    assertThat(plan(slaveOf(twin, Map.of(7, "3")), false).without(Set.of(7)).toWrite()).isEmpty();
    assertThat(
            WritePlan.whyNoWrite(List.of(plan(slaveOf(twin, Map.of(2, "5", 7, "3")), false)))
                .orElseThrow())
        .contains("same value in the device as parameter 7");
    assertThat(write(plan(slaveOf(twin, Map.of(7, "3")), true)).read().agrees()).isTrue();
    assertThat(device.writes).containsExactly("112/1/2=03");
  }

  @Test
  void aWriteOnlyValueIsSentButNotCalledVerified() {
    String key = "Param7 = 0, 6, \"20 70 24 01 30 07\", 0x4000, 0xC6, 1, \"Key\", , , 0, 99, 0;";
    OddSlave device = device(1).set("112/1/7", "00");
    assertThat(write(plan(slaveOf(key, Map.of(7, "9")), false)).notes())
        .contains("01 Tunable: not verified (write-only): 7 Key.");
    assertThat(device.writes).containsExactly("112/1/7=09");
  }

  @ParameterizedTest
  @CsvSource({
    "Serial Baud Rate, SETTING",
    "RS-485 data rate, SETTING",
    "Modbus address, SETTING",
    "Baud Rate, PROBABLY_PORT",
    "Node Address, PROBABLY_PORT",
    "DeviceNet serial baud, PROBABLY_PORT"
  })
  void onlyANameThatCanMeanTheDeviceNetPortProtectsAValue(String name, Role role) {
    String named =
        "Param7 = 0, 6, \"20 70 24 01 30 07\", 0, 0xC6, 1, \"" + name + "\", , , 0, 7, 0;";
    assertThat(Role.of(LiveParameters.reachable(slaveOf(named, Map.of())).get(6))).isEqualTo(role);
  }

  @Test
  void aGatewaysSerialBaudRateIsReadAndRestored() throws Exception {
    String eds = Files.readString(Path.of(getClass().getResource("gateway.eds").toURI()));
    Station gateway = TunableDevice.project(eds, Map.of()).module(0).slaves().get(0);
    OddSlave failed = gateway(1).set("100/1/1", "05");
    Station read = gateway.withParameters(storedByARead(gateway));
    assertThat(read.parameters()).isEqualTo(Map.of(1, "5", 2, "8", 3, "0"));
    failed.mac = 40;
    OddSlave spare = gateway(63).set("100/1/3", "02");
    Swap swap = Swap.plan(bench.session(), read, 63);
    assertThat(swap.warnings()).isEmpty();
    assertThat(swap.apply(bench.session(), log()).verified()).isTrue();
    assertThat(spare.writes).containsExactly("100/1/1=05", "100/1/3=00", "3/1/1=01");
  }

  private OddSlave gateway(int mac) {
    return bench
        .odd(mac)
        .set("1/1/1", "8403")
        .set("1/1/3", "0c00")
        .set("100/1/1", "00")
        .set("100/1/2", "08")
        .set("100/1/3", "00");
  }

  @Test
  void aSpareOfOtherSizesStaysAt63() {
    OddSlave device = device(63).set("5/2/7", "0600");
    assertThatThrownBy(() -> Swap.plan(bench.session(), slave, 63, plan -> plan.without(Set.of(1))))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("6/2", "stays at MAC ID 63", "Nothing was written");
    assertThat(device.writes).isEmpty();
    Swap.Result result = Swap.plan(bench.session(), slave, 63).apply(bench.session(), log());
    assertThat(result.verified()).isFalse();
    assertThat(result.message()).contains("6/2", "stays at MAC ID 63");
    assertThat(device.mac).isEqualTo(63);
    assertThat(device.allocated).isZero();
  }

  @Test
  void aSpareWhoseSizesFollowAWrittenValueIsMoved() {
    OddSlave device = device(63).set("5/2/7", "0600");
    bench.bus.tap(frame -> device.set("5/2/7", device.writes.isEmpty() ? "0600" : "0400"));
    Swap swap = Swap.plan(bench.session(), slave, 63);
    assertThat(swap.question()).contains("6/2", "only if the written values correct this");
    assertThat(swap.apply(bench.session(), log()).verified()).isTrue();
    assertThat(device.mac).isEqualTo(1);
  }

  @Test
  void aSwapSaysWhatItCouldNotCheck() {
    OddSlave device = device(63);
    device.attributes.remove("5/2/7");
    assertThat(
            Swap.plan(bench.session(), slave.withParameters(Map.of()), 63)
                .apply(bench.session(), log())
                .message())
        .contains(
            "sizes, so they were not checked",
            "No parameter was written",
            "never read for 2 parameters");
    assertThat(device.writes).containsExactly("3/1/1=01");
  }

  @Test
  void autobaudIsNeitherStoredNorReset() {
    Station drive =
        slaveOf(
            "Param7 = 0, 6, \"20 70 24 01 30 07\", 2, 0xC6, 1, \"Autobaud\", , , 0, 1, 1;"
                + " Enum7 = 0, \"Disabled\", 1, \"Enabled\";",
            Map.of());
    OddSlave device = device(1).set("112/1/7", "00");
    assertThat(storedByARead(drive)).doesNotContainKey(7);
    assertThat(write(plan(drive, true)).notes().toString()).contains("7 Autobaud");
    assertThat(device.writes).noneMatch(write -> write.startsWith("112/1/7"));
  }

  @Test
  void aBaudRateWhoseChoicesAreSerialRatesIsASetting() {
    Station gateway =
        slaveOf(
            "Param7 = 0, 6, \"20 70 24 01 30 07\", 2, 0xC6, 1, \"Baud Rate\", , , 0, 1, 1;"
                + " Enum7 = 0, \"9.6k\", 1, \"19200\";",
            Map.of());
    assertThat(Role.of(LiveParameters.reachable(gateway).get(6))).isEqualTo(Role.SETTING);
  }

  @Test
  void aSwapWarnsOfAValueWithNoAddressBeforeAndAfter() {
    Station drive =
        slaveOf(
            "Param7 = 0, , , 0, 0xC6, 1, \"Ramp\", \"s\", , 0, 99, 1;",
            Map.of(1, "250", 2, "5", 7, "30"));
    device(63);
    Swap swap = Swap.plan(bench.session(), drive, 63);
    assertThat(swap.question()).contains("(Ramp) is 30 s in the project", "no address");
    assertThat(swap.apply(bench.session(), log()).message())
        .contains("(Ramp) is 30 s in the project");
    assertThat(storedByARead(drive)).containsEntry(7, "30");
  }

  @ParameterizedTest
  @CsvSource({
    "20 03 24 01 30 02, PORT",
    "20 03 24 01 30 03, SETTING",
    "20 05 24 02 30 09, CONNECTION",
    "20 05 24 02 30 63, CONNECTION",
    "20 05 24 02 30 64, IO_CHOICE"
  })
  void thePathProtectsTheBaudRateAndWhatTheMasterSets(String path, Role role) {
    String at = "Param7 = 0, 6, \"" + path + "\", 0, 0xC6, 1, \"Speed\", , , 0, 7, 0;";
    assertThat(Role.of(LiveParameters.reachable(slaveOf(at, Map.of())).get(6))).isEqualTo(role);
  }

  @Test
  void aReadIsNotStoredIntoAnotherDeviceThatNowHasTheAddress() {
    device(1);
    Project replaced = SlaveEdits.replace(project, new NodeRef(0, 0), Device.GENERIC);
    assertThat(SlaveParameters.storeAll(List.of(read()), replaced, 0)).isEqualTo(replaced);
  }
}
