package org.dropline.online.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.UserFolder;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parameter writes to a device that refuses, stays silent or needs a Save. */
class RefusedWritesTest {
  private static final String NEEDS_SAVE = "[ParamClass] MaxInst = 6; Descriptor = 0x0004;\n";

  private final LiveBench bench = new LiveBench();
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private OddSlave device(int mac) {
    return bench.odd(mac).set("112/1/1", "0a00").set("112/1/2", "05");
  }

  private static Station slave(String sheet) {
    return TunableDevice.project(sheet, Map.of(1, "250", 2, "3")).module(0).slaves().get(0);
  }

  private WriteLog log() {
    return new WriteLog(new UserFolder(home));
  }

  private WritePlan plan(String sheet) {
    return WritePlan.of(
        LiveParameters.read(bench.session(), List.of(slave(sheet)), all -> true).get(0), false);
  }

  private WritePlan write(WritePlan plan) {
    return LiveParameters.write(bench.session(), log(), List.of(plan)).get(0);
  }

  @Test
  void aValueThatAnotherOneLimitsGetsASecondTurn() {
    OddSlave device = device(1);
    WritePlan plan = plan(TunableDevice.SHEET);
    device.attributes.remove("112/1/1");
    bench.bus.tap(
        frame -> {
          if (device.writes.size() == 2) {
            device.attributes.putIfAbsent("112/1/1", new byte[2]);
          }
        });
    assertThat(write(plan).done()).isTrue();
    assertThat(device.writes).containsExactly("112/1/1=fa00", "112/1/2=03", "112/1/1=fa00");
  }

  @Test
  void aRefusalWithNoWriteAfterItIsFinal() {
    OddSlave device = device(1);
    WritePlan plan = plan(TunableDevice.SHEET);
    device.attributes.remove("112/1/2");
    assertThat(write(plan).notTaken())
        .map(LiveValue::problem)
        .containsExactly("refused: attribute not supported (0x14)");
    assertThat(device.writes).containsExactly("112/1/1=fa00", "112/1/2=03");
  }

  @Test
  void aWriteThatGetsNoAnswerIsNotRepeatedAndDoesNotStopTheRest() {
    OddSlave device = device(1);
    WritePlan plan = plan(TunableDevice.SHEET);
    device.ignores = "112/1/1"::equals;
    assertThat(write(plan).notTaken())
        .map(LiveValue::problem)
        .containsExactly("the write got no answer");
    assertThat(bench.frames()).filteredOn(frame -> frame.matches("40C#.E10700101.*")).hasSize(1);
    assertThat(device.writes).containsExactly("112/1/2=03");
  }

  @Test
  void aDeviceThatGoesAwayDuringTheWritesIsNoSuccess() {
    OddSlave device = device(1);
    WritePlan plan = plan(TunableDevice.SHEET);
    device.ignores = path -> !device.writes.isEmpty();
    WritePlan after = write(plan);
    assertThat(after.done()).isFalse();
    assertThat(after.read().silent()).isTrue();
    assertThat(after.read().summary()).contains("Some values may have been written");
  }

  @Test
  void anotherDeviceThatWasPluggedInAfterThePlanGetsNothing() {
    OddSlave device = device(1);
    WritePlan plan = plan(TunableDevice.SHEET);
    device.set("1/1/3", "2b00");
    WritePlan after = write(plan);
    assertThat(after.done()).isFalse();
    assertThat(after.read().silent()).isFalse();
    assertThat(device.writes).isEmpty();
  }

  @Test
  void aSaveIsNotSentWhenNoValueWasTaken() {
    OddSlave device = device(1);
    WritePlan plan = plan(TunableDevice.SHEET + NEEDS_SAVE);
    device.attributes.keySet().removeIf(path -> path.startsWith("112/"));
    assertThat(write(plan).notTaken()).hasSize(2);
    assertThat(log().newest())
        .map(WriteLog.Entry::what)
        .hasSize(2)
        .doesNotContain("save the parameters");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void valuesThatNeedASaveAreDoneOnlyWhenItIsTaken(boolean taken) {
    OddSlave device = device(1);
    CanPort saver = bench.bus.port();
    saver.onFrame(
        frame -> {
          if (frame.toString().matches("40C#.E160F00")) {
            saver.send(
                CanFrame.parse(
                    "40B#" + frame.toString().substring(4, 6) + (taken ? "96" : "9419FF")));
          }
        });
    WritePlan after = write(plan(TunableDevice.SHEET + NEEDS_SAVE));
    assertThat(device.writes).hasSize(2);
    assertThat(log().newest().get(0).what()).isEqualTo("save the parameters");
    assertThat(after.done()).isEqualTo(taken);
    assertThat(after.notTaken())
        .allMatch(value -> value.problem().startsWith("written but not saved"));
  }

  @Test
  void twoNodesWithOneAddressInTheProjectGetNoParameters() {
    Station slave = slave(TunableDevice.SHEET);
    RackModule module = TunableDevice.project(Map.of()).module(0).withSlaves(List.of(slave, slave));
    assertThatThrownBy(() -> LiveParameters.slaves(module, null)).hasMessageContaining("Two nodes");
    assertThatThrownBy(() -> LiveParameters.slave(module, 1)).hasMessageContaining("Two nodes");
  }

  @Test
  void aSwapSaysWhenTheRestartedDeviceNoLongerTakesAValue() {
    OddSlave device = device(63);
    bench.bus.tap(
        frame ->
            device.set("112/1/2", device.mac == 1 ? "05" : device.writes.size() < 2 ? "05" : "03"));
    Swap.Result result =
        Swap.plan(bench.session(), slave(TunableDevice.SHEET), 63).apply(bench.session(), log());
    assertThat(result.verified()).isFalse();
    assertThat(result.message()).contains("is now at MAC ID 01", "Some of its parameters differ");
  }

  @Test
  void aSwapWarnsOfAnotherRevisionAndRefusesTheSlavesOwnAddress() {
    device(63).set("1/1/4", "0301");
    Station slave = slave(TunableDevice.SHEET);
    assertThat(Swap.plan(bench.session(), slave, 63).warnings())
        .containsExactly("The new device has revision 3.1; the project has 2.3.");
    assertThatThrownBy(() -> Swap.plan(bench.session(), slave, 1))
        .hasMessageContaining("already has");
  }

  @Test
  void aSwapWritesNothingToASpareThatWasChangedAfterTheQuestion() {
    OddSlave device = device(63);
    Swap swap = Swap.plan(bench.session(), slave(TunableDevice.SHEET), 63);
    device.set("1/1/6", "01000000");
    assertThatThrownBy(() -> swap.apply(bench.session(), log()))
        .hasMessageContaining("Another device");
    assertThat(device.writes).isEmpty();
  }

  @Test
  void aSwapWhoseDeviceCannotBeReadAfterItsRestartSaysSo() {
    OddSlave device = device(63);
    WriteLog log = log();
    Swap swap = Swap.plan(bench.session(), slave(TunableDevice.SHEET), 63);
    AtomicBoolean gone = new AtomicBoolean();
    device.ignores =
        path -> {
          gone.compareAndSet(false, device.mac == 1 && path.startsWith("112/"));
          return gone.get();
        };
    assertThat(swap.apply(bench.session(), log).message())
        .contains("verified before its restart, but could not be read after it");
  }
}
