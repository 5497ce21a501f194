package org.dropline.cli.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.can.CanFrame;
import org.dropline.online.OddSlave;
import org.dropline.project.ModuleType;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.LiveRig;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The module command on an adapter and on RS-232. */
class ModuleOnLinksTest {
  private static final String CAN = "module --link slcan:COM9 ";

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> commands() {
    Map<String, LiveRig.Scenario> all = new HashMap<>();
    all.put("with RS-232 alone it stores a download", this::serialAlone);
    all.put("a lost serial port is exit 3", this::serialLost);
    all.put("a MAC ID that is taken is exit 1", this::taken);
    all.put("with RS-232 it waits at a taken MAC ID and reports it", this::takenWithSerial);
    all.put("with no configuration it only checks MAC ID 0", this::blank);
    all.put("slaves alone are the chosen ones, at the chosen rate", this::slavesAlone);
    all.put("a lost adapter is exit 3", this::adapterLost);
    all.put("outputs that are set without --run are not sent", this::setWithoutRun);
    all.put("--simulate without a link is a simulation", this::simulatedBesideSerial);
    all.put("a capture that cannot be written ends it", this::captureFails);
    all.put(
        "it ends also when its time is up while the adapter changes rate",
        this::endsWhileReopening);
    all.put("wrong options open no link", this::wrongOptions);
    return LiveRig.sideBySide(scratch, all);
  }

  /** Without --seconds it runs until its thread is interrupted. */
  private void serialAlone(LiveRig rig) throws Exception {
    Path file = rig.save(Networks.polled(2));
    FutureTask<Dropline.Result> module =
        new FutureTask<>(() -> rig.run("module --serial COM8 --state DIR/state --json"));
    Thread thread = new Thread(module);
    thread.start();
    try {
      rig.run("download FILE --link serial:COM7 --yes").expect(0);
    } finally {
      thread.interrupt();
    }

    assertThat(module.get().expect(0).json().get("ready").asBoolean()).isTrue();
    assertThat(rig.folder.resolve("state/module.init"))
        .hasBinaryContent(InitFile.bytes(ProjectFile.read(file), 0));
    assertThat(rig.run("module --serial COM8 --seconds 0").expect(0).out().lines())
        .containsExactly("ready", "Stopped.");
  }

  private void serialLost(LiveRig rig) {
    rig.cable.killNearAfter(0);
    rig.cable.far().write(new byte[] {'\r'});

    assertThat(rig.run("module --serial COM7").expect(3).err()).contains("Killed.");
  }

  private void taken(LiveRig rig) {
    rig.connect(port -> new OddSlave(port, 0));

    assertThat(rig.run(CAN + "--seconds 0").expect(1).err()).contains("its MAC ID is taken");
  }

  private void takenWithSerial(LiveRig rig) {
    rig.connect(port -> new OddSlave(port, 0));
    String command = CAN + "--serial COM8 --seconds 0";

    assertThat(rig.run(command).expect(1).out()).contains("another node has MAC ID 0");
    assertThat(rig.run(command + " --json").expect(1).json().get("problem").asText())
        .contains("0x0004");
  }

  private void blank(LiveRig rig) {
    Dropline.Result result =
        rig.run(CAN + "--watch --srtp 127.0.0.1:0 --seconds 0 --json").expect(0);

    assertThat(result.json().get("points")).isEmpty();
    assertThat(result.err()).doesNotContain("This is a simulation");
    assertThat(rig.adapter.sent).map(CanFrame::id).containsExactly(0x407, 0x407);
  }

  private void slavesAlone(LiveRig rig) {
    rig.save(Networks.moved(Networks.polled(3), 0, Baud.K500));

    rig.run(
            CAN
                + "--simulate FILE --slaves-only --mac 2,2 --baud 125 --fault 2:none --seconds 0"
                + " --capture DIR/slaves.log")
        .expect(0);

    assertThat(rig.adapter.joined).endsWith("active 125").doesNotContain("active 500");
    assertThat(rig.adapter.sent).map(CanFrame::id).containsExactly(0x417, 0x417);
  }

  private void adapterLost(LiveRig rig) {
    rig.connect(port -> port.onFrame(frame -> rig.adapter.setUnplugged(true)));

    assertThat(rig.run("module --link slcan:COM9").expect(3).err()).contains("COM9");
  }

  private void setWithoutRun(LiveRig rig) throws IOException {
    rig.save(Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(1, 1)));

    Dropline.Result result =
        rig.run(
                "module --link virtual:FILE --ucmm 1 --set %Q1=1 --watch --seconds 2 --json"
                    + " --capture DIR/stop.log")
            .expect(0);

    assertThat(result.err()).contains("%Q00001 = 1");
    assertThat(Files.readAllLines(rig.folder.resolve("stop.log")))
        .filteredOn(line -> line.contains("40D#"))
        .isNotEmpty()
        .noneMatch(line -> line.contains("40D#0"));
  }

  private void simulatedBesideSerial(LiveRig rig) {
    rig.save(Networks.polled(1));

    assertThat(rig.run("module --serial COM8 --simulate FILE --watch --seconds 0").expect(0).err())
        .contains("This is a simulation");
  }

  private void captureFails(LiveRig rig) {
    rig.save(Networks.polled(1));

    assertThat(
            rig.run("module --link virtual:FILE --slaves-only --capture DIR/none/x.log")
                .expect(2)
                .err())
        .contains("x.log");
  }

  private void endsWhileReopening(LiveRig rig) throws Exception {
    rig.save(Networks.moved(Networks.polled(0), 0, Baud.K500));
    CompletableFuture<Boolean> online = new CompletableFuture<>();
    rig.connect(
        port -> {
          port.onFrame(frame -> online.completeOnTimeout(true, 2200, TimeUnit.MILLISECONDS));
          return port;
        });
    FutureTask<Dropline.Result> module =
        new FutureTask<>(() -> rig.run(CAN + "--serial COM8 --seconds 2"));
    new Thread(module).start();
    online.join();
    // An adapter that is slow to open. On a slow computer the module may end before this.
    rig.beforeOpening =
        () -> new CompletableFuture<>().completeOnTimeout(true, 2, TimeUnit.SECONDS).join();

    rig.run("download FILE --link serial:COM7 --yes");

    assertThat(module.get(30, TimeUnit.SECONDS).expect(0).out())
        .contains("The module was in Stop.");
  }

  private void wrongOptions(LiveRig rig) {
    rig.save(Projects.empty(ModuleType.DNM200));
    Map<String, String> refusals = new HashMap<>();
    refusals.put("module", "needs a link");
    refusals.put("module --serial COM8 --watch", "no network to scan");
    refusals.put("module --serial COM8 --srtp 127.0.0.1:0", "no network to scan");
    refusals.put("module --serial COM8 --capture DIR/x.log", "no network to scan");
    refusals.put("module --serial COM8 --master-fault silent", "no network to scan");
    refusals.put(CAN + "--seconds -1", "cannot be negative");
    refusals.put(CAN + "--slaves-only", "Add --simulate");
    refusals.put(CAN + "--mac 1", "Add --simulate");
    refusals.put(CAN + "--ucmm 1", "Add --simulate");
    refusals.put(CAN + "--master-fault silent", "on a simulated network");
    refusals.put(CAN + "--simulate FILE --slaves-only", "no slave to simulate");
    refusals.forEach(
        (line, why) -> assertThat(rig.run(line).expect(2).err()).as(line).contains(why));

    rig.save(Networks.polled(1));
    for (String extra : List.of("--serial COM8", "--state DIR")) {
      assertThat(rig.run(CAN + "--simulate FILE --slaves-only " + extra).expect(2).err())
          .contains("leaves the module out");
    }
    assertThat(rig.adapter.portOpenings).hasValue(0);
  }
}
