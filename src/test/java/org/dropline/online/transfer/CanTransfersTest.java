package org.dropline.online.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.dropline.cip.Baud;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.Services;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.SoftModule;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CanTransfersTest {
  @TempDir Path folder;
  private final SimulatedBus bus = SimulatedBus.virtual();
  private final InitFile old = Networks.init(Networks.polled(1));
  private final InitFile next = Networks.init(Networks.polled(9));
  private final InitFile moved = Networks.init(Networks.moved(Networks.polled(9), 20, Baud.K125));
  private final List<String> events = new ArrayList<>();
  private final Loader loader = new Loader(ModuleMemory.holding(old), line -> {});
  private SimulatedBus.Port toolPort;

  @BeforeEach
  void powerUp() {
    startModule(bus, loader);
    loader.attach(
        new Loader.Operation() {
          @Override
          public void stopOutputs() {
            events.add("stop");
          }

          @Override
          public void run(@Nullable InitFile file) {
            events.add("run " + file.module().slaves().size());
          }
        });
    events.clear();
  }

  private static void startModule(SimulatedBus on, Loader loader) {
    CompletableFuture<Boolean> online =
        new SoftModule(on.port(), loader, line -> {}, baud -> true).start();
    assertThat(on.runUntil(online::isDone, Duration.ofSeconds(5))).isTrue();
  }

  private Session session(SimulatedBus on, Progress progress) {
    toolPort = on.port();
    return Session.open(
        toolPort,
        "bus",
        Baud.K125,
        null,
        progress,
        (done, time) -> on.runUntil(done::isDone, time));
  }

  private Transfers at(SimulatedBus on, int mac) {
    return Transfers.overCan("bus", mac, progress -> session(on, progress));
  }

  private Transfers.Outcome download(Transfers transfers, InitFile file, Progress progress) {
    return transfers.download(file, false, new WriteLog(new UserFolder(folder)), progress);
  }

  @Test
  void outputsStopForADownloadAndTheNewFileRunsAfterIt() {
    assertThat(download(at(bus, 0), next, Progress.NONE)).isEqualTo(Transfers.Outcome.VERIFIED);
    assertThat(at(bus, 0).upload(Progress.NONE)).isEqualTo(next);
    assertThat(events).containsExactly("stop", "run 9");
    assertThat(folder.resolve("logs/writes.log")).content().contains("read back and compared");
  }

  @Test
  void aNewAddressWaitsForTheReadBackAndTheRelease() {
    try (CanModuleLink link = new CanModuleLink(session(bus, Progress.NONE), 0)) {
      link.send(moved);
    }
    bus.advance(Duration.ofSeconds(30));
    assertThat(loader.address().mac()).as("not read back").isZero();
    try (CanModuleLink link = new CanModuleLink(session(bus, Progress.NONE), 0)) {
      assertThat(link.fetch()).contains(moved.bytes());
      bus.advance(Duration.ofSeconds(1));
      assertThat(loader.address().mac()).as("not let go").isZero();
    }
    bus.advance(Duration.ofSeconds(3));
    assertThat(at(bus, 20).upload(Progress.NONE)).isEqualTo(moved);
    assertThatThrownBy(() -> at(bus, 0).upload(Progress.NONE))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("--to 0 --baud 125");
  }

  @Test
  void aToolKilledAtAnyFrameLeavesTheOldOrTheNewFileWhole() {
    Set<InitFile> found = new HashSet<>();
    boolean finished = false;
    for (int frames = 1; !finished; frames++) {
      SimulatedBus own = SimulatedBus.virtual();
      Loader module = new Loader(ModuleMemory.holding(old), line -> {});
      startModule(own, module);
      AtomicInteger left = new AtomicInteger(frames);
      own.tap(
          frame -> {
            if (left.decrementAndGet() == 0) {
              toolPort.unplug();
            }
          });
      try {
        download(at(own, 0), next, Progress.NONE);
        finished = true;
      } catch (LinkException e) {
        assertThat(left.get()).isNotPositive();
      }
      left.set(-1);
      InitFile held = at(own, 0).upload(Progress.NONE);
      assertThat(module.inForce()).as("after %d frames", frames).contains(held);
      found.add(held);
    }
    assertThat(found).containsExactlyInAnyOrder(old, next);
  }

  @Test
  void cancelBringsTheOldConfigurationBackAtOnce() {
    Progress cancelling =
        new Progress() {
          private boolean sending;

          @Override
          public void advance(long done, long total) {
            sending = true;
          }

          @Override
          public boolean cancelled() {
            return sending;
          }
        };
    assertThatThrownBy(() -> download(at(bus, 0), next, cancelling))
        .isInstanceOf(CancelledException.class);
    assertThat(events).containsExactly("stop", "run 1");
  }

  @Test
  void aLongFileCrossesALossyBus() {
    InitFile large =
        Networks.init(
            Networks.polled(63)
                .withModule(
                    0,
                    module ->
                        module
                            .with(ModuleSettings.DOWNLOAD_NAMES, true)
                            .withSlaves(
                                module.slaves().stream()
                                    .map(s -> s.with(StationSettings.DESCRIPTION, "x".repeat(950)))
                                    .toList())));
    assertThat(large.size()).as("packet numbers wrap").isGreaterThan(256 * 240);
    bus.loseFrames(0.005, 7);
    assertThat(download(at(bus, 0), large, Progress.NONE)).isEqualTo(Transfers.Outcome.VERIFIED);
  }

  @Test
  void aStrangerIsAskedButNeverWrittenTo() {
    List<Integer> services = new ArrayList<>();
    ServerProfile profile =
        new ServerProfile(
            new Identity(326, 12, 2, 1, 1),
            1,
            "x",
            true,
            BodyFormat.CLASS_8_INSTANCE_8,
            false,
            List.of());
    ExplicitServer stranger =
        new ExplicitServer(bus.port(), 5, Baud.K125, profile, new ExplicitServer.Listener() {});
    stranger.add(
        Classes.FILE,
        request -> {
          services.add(request.service());
          return ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
        });
    stranger.start();
    assertThatThrownBy(() -> download(at(bus, 5), next, Progress.NONE))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("--force");
    assertThat(services).containsExactly(Services.GET);
  }

  @Test
  void aFileThatComesBackChangedIsNoSuccess() {
    Progress meddling =
        new Progress() {
          @Override
          public void step(String text) {
            if (text.startsWith("Reading")) {
              download(at(bus, 0), old, Progress.NONE);
            }
          }
        };
    assertThatThrownBy(() -> download(at(bus, 0), next, meddling))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("not the one that was sent");
  }
}
