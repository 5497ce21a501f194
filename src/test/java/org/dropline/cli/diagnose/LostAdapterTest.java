package org.dropline.cli.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.online.links.Adapters;
import org.dropline.support.ExitTasks;
import org.dropline.support.UserFiles;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.testing.SlcanStandIn;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** record and diagnose, with an adapter that is unplugged while they listen. */
@Timeout(120)
class LostAdapterTest {
  @TempDir Path folder;
  private final SimulatedBus bus = SimulatedBus.realTime(Baud.K125);
  private final SlcanStandIn adapter =
      new SlcanStandIn(SlcanStandIn.Firmware.LAWICEL, bus, Baud.K125);
  private Adapters adapters;
  private FutureTask<Dropline.Result> command;

  @AfterEach
  void close() {
    pressCtrlC();
    adapters.close();
    bus.close();
  }

  private void startAndUnplug(Object... args) {
    Path home = folder.resolve("home");
    adapters = new Adapters(new UserFolder(home), adapter::open);
    command = new FutureTask<>(() -> new Dropline(home).runWith(adapters, null, args));
    new Thread(command).start();
    await(() -> adapters.states().stream().anyMatch(state -> !state.jobs().isEmpty()));
    adapter.setUnplugged(true);
  }

  private static void pressCtrlC() {
    ExitTasks.runAll();
  }

  private void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThat(command.isDone() || Thread.currentThread().isInterrupted())
          .as("ended too soon")
          .isFalse();
      LockSupport.parkNanos(10_000_000);
    }
  }

  private boolean listSays(String words) {
    Path list = folder.resolve("night/events.txt");
    return Files.exists(list)
        && new String(UserFiles.read(list, 100_000), StandardCharsets.UTF_8).contains(words);
  }

  private Dropline.Result recordAcrossAGap() throws Exception {
    startAndUnplug("record", "--link", "slcan:COM9", "--baud", 500, "-o", folder.resolve("night"));
    await(() -> listSays("the adapter was lost"));
    adapter.setUnplugged(false);
    await(() -> listSays("It was back"));
    pressCtrlC();
    return command.get().expect(0);
  }

  @Test
  void aGapIsPrintedAtItsStartAndItsEndAlthoughNoFrameWasHeard() throws Exception {
    Dropline.Result result = recordAcrossAGap();
    assertThat(result.err()).contains("Ctrl-C stops.");
    assertThat(result.out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line).startsWith("1  ").contains("was lost").doesNotContain("was back"),
            line -> assertThat(line).startsWith("1  ").contains("It was back after"),
            line -> assertThat(line).startsWith("1 event in 0 frames."));
  }

  @Test
  void aNoticeIsNotRepeatedWhenTheAdapterIsBack() throws Exception {
    adapter.alwaysHear(CanFrame.parse("42D#01"));
    assertThat(recordAcrossAGap().err()).containsOnlyOnce("runs at 125 kbit/s, not at 500");
  }

  @Test
  void aDiagnosisThatLosesTheAdapterIsALinkFailureAndNotASilentBus() throws Exception {
    startAndUnplug("diagnose", "--link", "slcan:COM9", "--seconds", 100);
    Dropline.Result result = command.get().expect(3);
    assertThat(result.err()).contains("is gone");
    assertThat(result.out()).doesNotContain("No findings");
  }
}
