package org.dropline.online.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.eds.Parameter;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parameters that are reached, stored or written in another way than a plain setting. */
class OddParametersTest {
  private final LiveBench bench = new LiveBench();
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private OddSlave device(int mac) {
    return bench.odd(mac).set("112/1/1", "0a00").set("112/1/2", "01").set("112/1/5", "02");
  }

  private static String parameter(int number, String path, int descriptor) {
    return "Param%d = 0, 6, \"%s\", %d, 0xC6, 1, \"Value\", , , 0, 99, 0;"
        .formatted(number, path, descriptor);
  }

  private static Station slave(String more, Map<Integer, String> values) {
    return TunableDevice.project(TunableDevice.SHEET + more, values).module(0).slaves().get(0);
  }

  private WriteLog log() {
    return new WriteLog(new UserFolder(home));
  }

  private SlaveParameters read(Station slave) {
    return LiveParameters.read(bench.session(), List.of(slave), all -> true).get(0);
  }

  private WritePlan write(WritePlan plan) {
    return LiveParameters.write(bench.session(), log(), List.of(plan)).get(0);
  }

  @Test
  void aPathWithNoAttributeThatAMessageCanNameIsNeverSent() {
    Station slave =
        slave(
            parameter(7, "20 70 24 01 30 00", 0)
                + parameter(8, "20 70 24 01 31 00 01", 0)
                + parameter(9, "20 70 24 01 30 00", 0x10),
            Map.of(7, "1", 8, "1", 9, "1"));

    assertThat(LiveParameters.reachable(slave)).map(Parameter::number).doesNotContain(7, 8, 9);
    assertThat(LiveParameters.withoutAddress(slave)).hasSize(2).noneMatch(it -> it.contains(" 9 "));
  }

  @Test
  void anInstanceThatTheBodyFormatCannotNameFailsAloneAndIsNotCutToAnother() {
    OddSlave device = device(1);
    Station slave = slave(parameter(7, "20 70 25 01 01 30 02", 0), Map.of(2, "3", 7, "9"));
    WritePlan plan = WritePlan.of(read(slave), false);
    assertThat(plan.changes()).last().isEqualTo("01 Tunable: Parameter 7 (Value) to 9");

    WritePlan after = write(plan);

    assertThat(device.writes).containsExactly("112/1/2=03");
    assertThat(after.notTaken())
        .singleElement()
        .extracting(LiveValue::state)
        .asString()
        .contains("8/8 body format");
    assertThat(after.notTaken().get(0).liveText()).isEmpty();
    assertThat(after.read().summary()).endsWith("failed");
  }

  @Test
  void anAnswerOfTheWrongSizeIsNoValue() {
    device(1).set("112/1/1", "0a");

    SlaveParameters read = read(slave("", Map.of()));

    assertThat(read.values().get(0).state()).startsWith("the device gave 1 byte");
    assertThat(read.toStore()).map(LiveValue::number).doesNotContain(1);
    assertThat(read.complete()).isFalse();
  }

  @Test
  void aMasterThatTakesTheSlaveBetweenTwoWritesEndsThem() {
    OddSlave device = device(1);
    WritePlan plan = WritePlan.of(read(slave("", Map.of(1, "250", 2, "3"))), false);
    CanPort master = bench.bus.port();
    master.onFrame(
        frame -> {
          if (frame.toString().matches("40C#.E10700101.*")) {
            master.send(CanFrame.parse("40D#0000"));
          }
        });

    WritePlan after = write(plan);

    assertThat(after.done()).isFalse();
    assertThat(device.writes).containsExactly("112/1/1=fa00");
  }

  @Test
  void aChosenConnectionAttributeThatCannotBeReadIsAFailure() {
    device(1);

    assertThat(read(slave("", Map.of(6, "2"))).values().get(5).state()).startsWith("not read");
  }

  @Test
  void whatTheMasterSetsIsNotWrittenEvenWhenTheProjectHoldsIt() {
    OddSlave device = device(1).set("5/1/12", "01");
    Station slave = slave(parameter(7, "20 05 24 01 30 0C", 0), Map.of(7, "3"));

    assertThat(write(WritePlan.of(read(slave), false)).notes())
        .contains("01 Tunable: not written (set by the master): 7 Value.");
    assertThat(device.writes).isEmpty();
  }

  @Test
  void theListBeforeAWriteMarksAValueThatMayBeTheBaudRateAndShowsAWriteOnlyOne() {
    device(1);
    SlaveParameters read =
        read(slave(parameter(7, "20 70 24 01 30 07", 0x4000), Map.of(5, "1", 7, "9")));

    assertThat(WritePlan.of(read, false).changes().get(0))
        .endsWith("from 2 to 1 (may be the DeviceNet address or baud rate)");
    assertThat(read.values().get(6).state()).isEqualTo("write-only");
  }

  @Test
  void aRateWhoseChoicesAreDeviceNetsIsProtected() {
    String rate =
        parameter(7, "20 70 24 01 30 07", 2).replace("Value", "Baud Rate")
            + " Enum7 = 0, \"125k\", 1, \"250k\";";

    assertThat(Role.of(LiveParameters.reachable(slave(rate, Map.of())).get(6)))
        .isEqualTo(Role.PROBABLY_PORT);
  }

  @Test
  void aValueIsWrittenUnderItsSecondNumberWhenOnlyThatIsSelected() {
    OddSlave device = device(1);
    SlaveParameters read = read(slave(parameter(7, "20 70 24 01 30 02", 0), Map.of(7, "3")));

    assertThat(write(new WritePlan(read, Set.of(7))).done()).isTrue();
    assertThat(device.writes).containsExactly("112/1/2=03");
  }

  @Test
  void twoValuesForOnePathAreNotDoneEvenWhereTheDeviceHasTheFirst() {
    device(1);
    Station slave = slave(parameter(7, "20 70 24 01 30 02", 0), Map.of(2, "1", 7, "3"));

    assertThat(WritePlan.of(read(slave), false).done()).isFalse();
  }

  @Test
  void theDataChoiceOfAConnectionThatTheProjectDoesNotUseIsStoredOnlyWhenChosen() {
    device(63).set("5/0/100", "01").set("5/4/14", "02");
    device(1).set("5/0/100", "01").set("5/4/14", "02");
    String more = parameter(7, "20 05 24 00 30 64", 0) + parameter(8, "20 05 24 04 30 0E", 0);
    SlaveParameters read = read(slave(more, Map.of()));

    assertThat(read.toStore()).map(LiveValue::number).containsExactly(1, 2, 7);
    assertThat(read.notStored())
        .contains("01 Tunable: not stored (the project does not use its connection): 8 Value.");
    assertThat(read(slave(more, Map.of(8, "1"))).toStore()).map(LiveValue::number).contains(8);

    Station saved = slave(more, Map.of(1, "10", 2, "1", 7, "1")).with(StationSettings.MAC, 9);
    assertThat(Swap.plan(bench.session(), saved, 63).warnings()).isEmpty();
  }

  @Test
  void aLongListOfValuesThatWereLeftAloneGivesRunsOfNumbers() {
    device(1);
    String many =
        IntStream.concat(IntStream.rangeClosed(10, 21), IntStream.of(30))
            .mapToObj(number -> parameter(number, "20 70 24 02 30 %02X".formatted(number), 0))
            .collect(Collectors.joining());

    assertThat(WritePlan.of(read(slave(many, Map.of())), false).notes())
        .contains(
            "01 Tunable: not written (not in the project): parameters 1 to 2, 6, 10 to 21, 30.");
  }

  @Test
  void aReadOfSomeNumbersAsksForNoOthers() {
    device(1);

    LiveParameters.read(
        bench.session(), List.of(slave("", Map.of())), LiveParameters.only(List.of(2)));

    assertThat(bench.frames()).filteredOn(frame -> frame.contains("0E7001")).hasSize(1);
  }

  @Test
  void aDeviceThatHidesItsIdentityGetsNoValue() {
    OddSlave device = device(1);
    device.attributes.remove("1/1/3");

    assertThat(read(slave("", Map.of(1, "250"))).problem())
        .contains("is Odd I/O unit, not Tunable", "Nothing was written");
  }

  @Test
  void aSwapForAnUnknownProductWarnsAndChangesOnlyTheAddress() {
    OddSlave device = device(63);
    Swap swap = Swap.plan(bench.session(), Projects.polled(4, 2).with(StationSettings.MAC, 1), 63);

    assertThat(swap.question())
        .contains("identity cannot be checked", "will get MAC ID 01")
        .doesNotContain("as listed");
    assertThat(swap.apply(bench.session(), log()).verified()).isTrue();
    assertThat(device.writes).containsExactly("3/1/1=01");
  }

  @Test
  void aSwapLeavesOutTheValuesThatWereUnticked() {
    OddSlave device = device(63);
    Swap swap = Swap.plan(bench.session(), slave("", Map.of(1, "250", 2, "3")), 63);

    Swap.Result result = swap.with(swap.values().without(Set.of(2))).apply(bench.session(), log());

    assertThat(result.verified()).isTrue();
    assertThat(device.writes).containsExactly("112/1/1=fa00", "3/1/1=01");
  }

  @Test
  void aSpareThatFallsSilentDuringTheWritesIsSaidToBeAtItsOwnAddressStill() {
    OddSlave device = device(63);
    Swap swap = Swap.plan(bench.session(), slave("", Map.of(1, "250", 2, "3")), 63);
    device.ignores = path -> !device.writes.isEmpty();

    assertThatThrownBy(() -> swap.apply(bench.session(), log()))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("It stays at MAC ID 63");
    assertThat(device.writes).containsExactly("112/1/1=fa00");
  }

  @Test
  void aSpareThatAMasterTakesWhileItIsReadIsRefused() {
    OddSlave device = device(63);
    bench.bus.tap(
        frame -> {
          if (frame.id() == 0x5FE
              && frame.at(1) == 0x4B
              && bench.frames().contains("5FE#3E4C030101")) {
            device.owner = 0;
          }
        });

    assertThatThrownBy(() -> Swap.plan(bench.session(), slave("", Map.of(1, "250")), 63))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("belongs to a master");
    assertThat(device.writes).isEmpty();
  }
}
