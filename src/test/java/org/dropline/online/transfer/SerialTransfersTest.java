package org.dropline.online.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.dropline.cip.Baud;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.serial.Dialogue;
import org.dropline.link.serial.Greeting;
import org.dropline.link.serial.MemoryCable;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.link.serial.XmodemSender;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.SerialConsole;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.WriteLog;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SerialTransfersTest {
  @TempDir Path folder;
  private final MemoryCable cable = new MemoryCable();
  private final InitFile old = Networks.init(Networks.polled(1));
  private final InitFile next = Networks.init(Networks.moved(Networks.polled(9), 20, Baud.K500));
  private final ModuleMemory memory = ModuleMemory.holding(old);
  private final Loader loader = new Loader(memory, line -> {});
  private final ExecutorService console = Executors.newSingleThreadExecutor();

  @AfterEach
  void stopConsole() {
    console.shutdownNow();
  }

  private static Transfers over(SerialLine line) {
    return new Transfers("serial:COM7", "module", progress -> new SerialModuleLink(line, progress));
  }

  private Transfers softModule() {
    console.execute(
        new FutureTask<>(new SerialConsole(cable.far(), loader, Progress.NONE)::run, true));
    return over(cable.near());
  }

  private Transfers.Outcome download(Transfers transfers, boolean force) {
    return transfers.download(next, force, new WriteLog(new UserFolder(folder)), Progress.NONE);
  }

  @Test
  void aDownloadIsReadBackAndThenMovesTheModule() {
    Transfers transfers = softModule();
    assertThat(download(transfers, false)).isEqualTo(Transfers.Outcome.VERIFIED);
    assertThat(transfers.upload(Progress.NONE)).isEqualTo(next);
    assertThat(loader.address()).isEqualTo(new Loader.Address(20, Baud.K500));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 200, 268})
  void theNextToolFindsTheOldFileAfterOneWasKilledPartWay(int bytes) {
    Transfers transfers = softModule();
    cable.killNearAfter(bytes);
    assertThatThrownBy(() -> download(transfers, false)).hasMessage("Killed.");
    cable.killNearAfter(Integer.MAX_VALUE);
    assertThat(transfers.upload(Progress.NONE)).isEqualTo(old);
    assertThat(loader.inForce()).contains(old);
  }

  @Test
  void firmwareIsStoredAndLeavesTheConfiguration() throws IOException {
    softModule();
    byte[] image = new byte[2048];
    new Random(2).nextBytes(image);
    Firmware firmware = Firmware.read(Files.write(folder.resolve("fw.bin"), image));
    new Flash(firmware, true, Duration.ofSeconds(20)).run(cable.near(), Progress.NONE);
    assertThat(memory.read(ModuleMemory.Item.FIRMWARE)).contains(image);
    assertThat(loader.inForce()).contains(old);
  }

  @Test
  void aDamagedFileGetsTheManualsCodeAndTheGreetingAgain() {
    softModule();
    Dialogue terminal = Dialogue.ofTool(cable.near(), Progress.NONE);
    terminal.write(Dialogue.ENTER);
    Greeting greeting = new Greeting(terminal);
    Xmodem.Check check = greeting.awaitStart(terminal.in(Duration.ofSeconds(30))).orElseThrow();
    byte[] damaged = next.bytes();
    damaged[0] = 'X';
    new XmodemSender(terminal, check).send(damaged, false);
    Greeting after = new Greeting(terminal);
    assertThat(
            after.listenUntil(() -> after.repeats(greeting), terminal.in(Duration.ofSeconds(30))))
        .isTrue();
    assertThat(after.lines().get(0)).startsWith("REFUSED error 0x0002/0x0002");
    assertThat(loader.stored()).contains(old);
    assertThat(memory.read(ModuleMemory.Item.FIRMWARE)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Boot code 1.0\r\n", "C", "\u0015", "Dropline DROPLINE-INIT/12;\r\nC"})
  void aStrangerIsSentNothingButEnter(String answer) {
    ScriptedLine line = new ScriptedLine();
    line.onWrite(bytes -> line.say(20, answer));
    assertThatThrownBy(() -> download(over(line), false))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("--force", "Machine Edition");
    assertThat(line.written()).allSatisfy(bytes -> assertThat(bytes).containsExactly('\r'));
  }

  @Test
  void forceSendsToAStrangerAndSaysThatNothingWasReadBack() {
    ScriptedLine line = new ScriptedLine();
    line.onWrite(bytes -> line.say(20, bytes[0] == '\r' ? 'C' : Xmodem.ACK));
    assertThat(download(over(line), true)).isEqualTo(Transfers.Outcome.UNVERIFIED);
    assertThat(line.blocks()).hasSize((next.size() + 127) / 128);
  }

  @Test
  void silenceIsALinkFailureWithinSeconds() {
    ScriptedLine line = new ScriptedLine();
    assertThatThrownBy(() -> download(over(line), true))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("No answer on COM7");
    assertThat(line.millis()).isLessThan(7000);
  }

  @Test
  void anEmptyModuleSaysSoAndTakesItsFirstFileThroughTheAdapters() {
    Loader blank = new Loader(ModuleMemory.blank(), line -> {});
    console.execute(
        new FutureTask<>(new SerialConsole(cable.far(), blank, Progress.NONE)::run, true));
    Transfers transfers =
        Transfers.over(
            new Adapters(new UserFolder(folder), (port, bitRate) -> cable.near()),
            "download",
            LinkName.parse("serial:COM7"),
            0,
            BaudChoice.ANY,
            new OwnAddress(null, Set.of()));

    assertThatThrownBy(() -> transfers.upload(Progress.NONE))
        .hasMessageContaining("has no configuration");
    assertThat(download(transfers, false)).isEqualTo(Transfers.Outcome.VERIFIED);
  }
}
