package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.module.memory.Mode;
import org.dropline.module.memory.Point;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.RefusedException;
import org.dropline.testing.Probe;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a download does to a module that is running its network. */
class SoftModuleTest {
  private final Project project =
      Bench.master(Bench.slave(2, Bench.io(ConnectionType.POLLED, 2, "%I65", 1, "%Q1")));
  private final Bench bench = new Bench(project);
  private final Loader loader =
      new Loader(ModuleMemory.holding(Networks.init(project)), line -> {});
  private final SoftModule module =
      new SoftModule(bench.bus.port(), loader, line -> {}, baud -> true);
  private final Point valve = Point.output(project.module(0), "%Q3");

  private <T> T await(CompletableFuture<T> future) {
    assertThat(bench.bus.runUntil(future::isDone, Duration.ofSeconds(5))).isTrue();
    return future.join();
  }

  @BeforeEach
  void run() {
    bench.slaves.start();
    assertThat(await(module.start())).isTrue();
    await(module.drive(List.of(Map.entry(valve, 1L)), true));
    assertThat(bench.frames(500)).contains("415#04");
  }

  @Test
  void aDownloadStopsTheOutputsFirstAndAFailedOneLeavesTheScanInStop() {
    loader.begin();
    bench.advance(1);
    assertThat(bench.frames(100)).contains("415#").doesNotContain("415#04");
    assertThatThrownBy(() -> await(module.enterRun())).hasCauseInstanceOf(RefusedException.class);
    loader.abandon("cut");
    assertThat(bench.frames(3000))
        .filteredOn(frame -> !frame.startsWith("3C2"))
        .containsOnly("415#");
    assertThat(await(module.enterRun())).isTrue();
  }

  @Test
  void aNewConfigurationReleasesTheSlavesListensAndStartsFromZeros() {
    loader.begin();
    loader.store(
        InitFile.bytes(project.with(NodeRef.ofModule(0), ModuleSettings.RECONNECT, 500), 0));
    loader.letGo();
    assertThat(bench.frames(50)).contains("700#024C0300010002");
    assertThat(bench.frames(1900)).isEmpty();
    bench.advance(200);
    ModuleStatus status = await(module.status());
    assertThat(status.mode()).isEqualTo(Mode.STOP);
    assertThat(status.memory().get(valve)).isZero();
    assertThat(status.nodes()).singleElement().matches(NodeStatus::scanned);
    assertThatThrownBy(() -> await(module.drive(List.of(), true)))
        .hasCauseInstanceOf(RefusedException.class);
  }

  @Test
  void aResetBringsInAConfigurationThatWaitedForItsReadBack() {
    loader.begin();
    loader.store(InitFile.bytes(Networks.moved(project, 20, Baud.K500), 0));
    loader.letGo();
    bench.advance(1000);
    assertThat(loader.address().mac()).isZero();

    new Probe(bench.bus).send("7BE#004B0234", "73E#00050101");

    assertThat(bench.frames(6000))
        .anyMatch(frame -> frame.startsWith("4A7#00"))
        .contains("415#")
        .doesNotContain("415#04");
    assertThat(await(module.status()).mode()).isEqualTo(Mode.STOP);
  }

  @Test
  void whileItMovesToAnotherAddressItCannotBeMadeToRun() {
    loader.begin();
    loader.store(InitFile.bytes(Networks.moved(project, 20, Baud.K500), 0));
    loader.reset();
    bench.advance(10);

    assertThatThrownBy(() -> await(module.enterRun())).hasCauseInstanceOf(RefusedException.class);
    assertThatThrownBy(() -> await(module.drive(List.of(), true)))
        .hasCauseInstanceOf(RefusedException.class);
    assertThat(await(module.status()).mode()).isEqualTo(Mode.STOP);
    loader.begin();
    assertThat(bench.frames(6000)).contains("415#").doesNotContain("415#04");
  }

  @Test
  void aConfigurationThatArrivesAsItStopsDoesNotBringItBack() {
    CompletableFuture<Boolean> stopped = module.stop();
    loader.reset();
    await(stopped);

    assertThat(bench.frames(6000)).isEmpty();
  }

  @Test
  void outputsThatAreSetWithoutRunAreNotSent() {
    module.enterStop();
    await(module.drive(List.of(Map.entry(Point.output(project.module(0), "%Q1"), 1L)), false));
    bench.advance(10);

    assertThat(bench.frames(100)).filteredOn(frame -> frame.startsWith("415")).containsOnly("415#");
  }

  @Test
  void itFallsSilentWhenItsAddressIsTakenAndTriesAgainAfterAReset() {
    new Probe(bench.bus).send("407#802F0032255100");
    assertThat(bench.frames(3000)).isEmpty();
    assertThat(await(module.status()).faults()).isNotEmpty();
    module.clearFaults();
    assertThat(await(module.status()).faults()).isEmpty();

    loader.reset();

    assertThat(bench.frames(6000)).contains("415#").doesNotContain("415#04");
  }

  @Test
  void aModuleWithNoConfigurationWaitsAtMacIdZeroAndCannotRun() {
    Supplier<SoftModule> blank =
        () ->
            new SoftModule(
                bench.bus.port(),
                new Loader(ModuleMemory.blank(), line -> {}),
                line -> {},
                baud -> true);
    assertThat(await(blank.get().start())).as("the address is taken").isFalse();
    await(module.stop());

    SoftModule second = blank.get();
    assertThat(await(second.start())).isTrue();

    assertThat(await(second.status()).leds().module()).isEqualTo(Led.FLASHING_GREEN);
    assertThatThrownBy(() -> await(second.enterRun())).hasMessageContaining("no configuration");
  }

  @Test
  void namesAreBorrowedOnlyFromTheProjectThatBuildsTheSameFile() {
    Project running = Networks.init(project).project();
    Project other =
        Networks.moved(project, 20, Baud.K500)
            .with(new NodeRef(0, 0), StationSettings.NAME, "Press");

    assertThat(ProjectNames.borrow(running, other)).isEqualTo(running);
  }
}
