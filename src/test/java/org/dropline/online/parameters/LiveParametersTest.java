package org.dropline.online.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  private SlaveParameters write() {
    return LiveParameters.write(bench.session(), log(), List.of(read())).get(0);
  }

  @Test
  void readsWithoutWritingAndStoresOnlyWhatIsNotDefault() {
    OddSlave device = device(1);
    SlaveParameters read = read();
    assertThat(read.values())
        .map(LiveValue::state)
        .containsExactly(
            "differs",
            "differs",
            "read-only",
            "left to the device",
            "left to the device",
            "left to the device");
    assertThat(
            SlaveParameters.storeAll(List.of(read), project, 0)
                .module(0)
                .slaves()
                .get(0)
                .parameters())
        .isEqualTo(Map.of(2, "5"));
    assertThat(device.writes).isEmpty();
    assertThat(device.allocated).isZero();
  }

  @Test
  void writesWhatDiffersButNeverAnAddressOrADefaultBaudRate() {
    OddSlave device = device(1);
    assertThat(read().changes())
        .first()
        .asString()
        .contains("01 Tunable", "Filter", "from 10 ms to 250 ms");
    assertThat(write().agrees()).isTrue();
    assertThat(device.writes).containsExactly("112/1/1=fa00", "112/1/2=01");
    assertThat(log().newest()).map(WriteLog.Entry::what).contains("Parameter 1 (Filter) = 250 ms");
  }

  @Test
  void writesOnlyTheChosenParametersAndSaysWhichAreMereDefaults() {
    OddSlave device = device(1);
    List<SlaveParameters> read =
        LiveParameters.read(bench.session(), List.of(slave), LiveParameters.only(Set.of(2)));
    assertThat(read.get(0).changes())
        .singleElement()
        .asString()
        .endsWith("to 1, the data sheet's default");
    assertThat(LiveParameters.write(bench.session(), log(), read).get(0).agrees()).isTrue();
    assertThat(device.writes).containsExactly("112/1/2=01");
  }

  @Test
  void aValueOutOfRangeIsNeitherAnnouncedAsAWriteNorSent() {
    OddSlave device = device(1);
    Station edited = slave.withParameters(Map.of(1, "70000"));
    List<SlaveParameters> read = LiveParameters.read(bench.session(), List.of(edited), all -> true);
    assertThat(read.get(0).changes().get(0)).contains("Filter", "will not be written", "range");
    assertThat(SlaveParameters.countToWrite(read)).isEqualTo("1 parameter");
    assertThat(SlaveParameters.whyNoWrite(read)).isEmpty();
    assertThat(LiveParameters.write(bench.session(), log(), read).get(0).agrees()).isFalse();
    assertThat(device.writes).containsExactly("112/1/2=01");
  }

  @Test
  void aWriteOfNothingButValuesOutOfRangeIsRefusedBeforeItAsks() {
    device(1);
    Station edited = slave.withParameters(Map.of(1, "70000", 2, "5"));
    List<SlaveParameters> read = LiveParameters.read(bench.session(), List.of(edited), all -> true);
    assertThat(SlaveParameters.whyNoWrite(read).orElseThrow())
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
    List<SlaveParameters> read =
        LiveParameters.read(bench.session(), List.of(chosen), LiveParameters.only(Set.of(6)));
    assertThat(LiveParameters.write(bench.session(), log(), read).get(0).agrees()).isTrue();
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
    assertThat(swap.question()).contains("250 ms", "0x12345678", "MAC ID 01");
    assertThat(device.writes).isEmpty();
    assertThat(swap.apply(bench.session(), log()).verified()).isTrue();
    assertThat(device.writes).containsExactly("112/1/1=fa00", "112/1/2=01", "3/1/1=01");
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
}
