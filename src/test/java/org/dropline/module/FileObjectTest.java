package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.FileTransfer;
import org.dropline.cip.LittleEndian;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests are written out in hex, so that they do not lean on our own client. */
class FileObjectTest {
  @TempDir Path folder;
  private final SimulatedBus bus = SimulatedBus.virtual();
  private final InitFile old = Networks.init(Networks.polled(1));
  private final byte[] next = InitFile.bytes(Networks.polled(0), 0);
  private int client = 62;
  private Loader loader = new Loader(ModuleMemory.holding(old), line -> {});
  private FileObject object = new FileObject(bus.port(), loader, () -> client);

  private String ask(int service, String hex) {
    ExplicitRequest request = new ExplicitRequest(service, 0x37, 1, Numbers.parseHex(hex));
    return Numbers.hex(object.serve(request).body(service));
  }

  private String initiate(int size) {
    return ask(0x4C, Numbers.hex(LittleEndian.bytes(size, 4)) + "0100 0100 01656e67da04000141");
  }

  private String sendWhole(byte[] file) {
    assertThat(initiate(file.length)).isEqualTo("cc000000000000f0");
    return ask(0x50, Numbers.hex(FileTransfer.packet(file, 0, 240)));
  }

  @Test
  void theChecksumIsMinusTheSum() {
    assertThat(FileTransfer.packet("ABCDE".getBytes(StandardCharsets.US_ASCII), 0, 100))
        .isEqualTo(Numbers.parseHex("00 04 4142434445 b1fe"));
  }

  @Test
  void aWrongChecksumOrADamagedFileLeavesTheOldOne() {
    initiate(5);
    assertThat(ask(0x50, "00 04 4142434445 b2fe")).isEqualTo("94d0ff");
    next[100] ^= 1;
    assertThat(sendWhole(next)).as("error 2/5, packed").isEqualTo("941f45");
    assertThat(loader.stored()).contains(old);
    assertThat(ask(0x0E, "01")).as("loaded").isEqualTo("8e02");
  }

  @Test
  void packetsOutOfTurnAreRefused() {
    assertThat(ask(0x50, "00 00 41")).isEqualTo("940c02");
    assertThat(initiate(70_000)).isEqualTo("942004");
    initiate(3);
    assertThat(ask(0x50, "00 00 41")).isEqualTo("d000");
    assertThat(ask(0x50, "00 00 41")).isEqualTo("94200b");
    assertThat(ask(0x50, "02 01 41")).isEqualTo("942006");
    assertThat(ask(0x50, "01 01 414141")).isEqualTo("9415ff");
  }

  @Test
  void anotherToolWaitsUntilASilentOneTimesOut() {
    initiate(3);
    client = 61;
    object.clientLeft(61);
    assertThat(ask(0x4B, "ff")).isEqualTo("940c04");
    bus.advance(Duration.ofSeconds(11));
    assertThat(ask(0x4B, "04")).isEqualTo("cbaa00000004");
    assertThat(ask(0x4F, "00")).isEqualTo("cf0000444c494e").isEqualTo(ask(0x4F, "00"));
  }

  @Test
  void aStoredFileOutlivesTheProcessAndADamagedOneIsIgnored() throws IOException {
    loader = new Loader(ModuleMemory.in(folder), line -> {});
    object = new FileObject(bus.port(), loader, () -> client);
    assertThat(ask(0x4B, "ff")).as("empty").isEqualTo("940c01");
    assertThat(sendWhole(next)).isEqualTo("d000");
    assertThat(new Loader(ModuleMemory.in(folder), line -> {}).inForce())
        .contains(InitFile.parse(next));

    Files.write(folder.resolve("module.init"), Arrays.copyOf(next, 100));
    List<String> log = new ArrayList<>();
    assertThat(new Loader(ModuleMemory.in(folder), log::add).inForce()).isEmpty();
    assertThat(log).singleElement().asString().contains("0x0002/0x000A");
  }

  @ParameterizedTest
  @CsvSource({
    "0x4C, 03000000 0100, 9413ff, an offer that is cut short",
    "0x4C, 03000000 0200 0100, 942005, another format version",
    "0x4B, '', 9413ff, an upload with no chunk size",
    "0x4B, 00, 942008, a chunk size of 0",
    "0x4F, 00, 940c02, a packet before the upload has begun"
  })
  void aWrongOpeningIsRefusedAndStopsNoOutput(int service, String data, String error, String what) {
    List<String> events = watch();

    assertThat(ask(service, data)).as(what).isEqualTo(error);
    assertThat(events).isEmpty();
  }

  /** What the loader tells a running module from now on. */
  private List<String> watch() {
    List<String> events = new ArrayList<>();
    loader.attach(
        new Loader.Operation() {
          @Override
          public void stopOutputs() {
            events.add("stop");
          }

          @Override
          public void run(@Nullable InitFile file) {
            events.add("run");
          }
        });
    events.remove("run");
    return events;
  }

  @Test
  void thereIsNoOtherInstance() {
    assertThat(object.serve(ExplicitRequest.get(0x37, 0xC8, 6)).general()).isEqualTo(0x16);
  }

  @Test
  void anAbortBringsTheOldConfigurationBackAndAWrongPacketDoesNotEndTheDownload() {
    List<String> events = watch();
    initiate(3);
    assertThat(initiate(3)).as("asked again").startsWith("cc");

    assertThat(ask(0x50, "00")).isEqualTo("9413ff");
    assertThat(ask(0x50, "00 01 41")).as("a middle packet first").isEqualTo("942006");
    assertThat(ask(0x50, "00 00 41")).isEqualTo("d000");
    assertThat(ask(0x0E, "01")).as("downloading").isEqualTo("8e06");
    assertThat(events).containsExactly("stop");

    assertThat(ask(0x50, "01 03")).isEqualTo("d001");
    assertThat(events).containsExactly("stop", "run");
    assertThat(loader.inForce()).contains(old);
  }

  @Test
  void aFileThatIsShorterThanAnnouncedIsNotStored() {
    initiate(next.length + 1);

    assertThat(ask(0x50, Numbers.hex(FileTransfer.packet(next, 0, 240)))).isEqualTo("9413ff");
    assertThat(loader.stored()).contains(old);
  }

  @Test
  void aDownloadOnTheOtherLinkKeepsThisOneOutAndTheOutputsStopped() {
    loader.begin();
    List<String> events = watch();

    assertThat(initiate(3)).isEqualTo("940c06");
    assertThat(ask(0x4B, "ff")).startsWith("cb");
    object.clientLeft(62);
    loader.reset();

    assertThat(events).containsExactly("stop");
  }

  @Test
  void anUploadGivesItsPacketsOnlyInOrder() {
    ask(0x4B, "64");
    assertThat(ask(0x0E, "01")).as("upload initiated").isEqualTo("8e03");
    assertThat(ask(0x4F, "")).isEqualTo("9413ff");
    assertThat(ask(0x4F, "ff")).isEqualTo("942006");
    assertThat(ask(0x4F, "00")).startsWith("cf0000");
    assertThat(ask(0x0E, "01")).as("uploading").isEqualTo("8e05");
    assertThat(ask(0x4F, "02")).isEqualTo("942006");
    assertThat(ask(0x4F, "01")).startsWith("cf0102").isEqualTo(ask(0x4F, "01"));
    assertThat(ask(0x4F, "02")).isEqualTo("942006");
  }

  @Test
  void aStateFolderThatCannotBeWrittenRefusesTheFile() throws IOException {
    loader = new Loader(ModuleMemory.in(folder), line -> {});
    object = new FileObject(bus.port(), loader, () -> client);
    Files.createFile(Files.createDirectory(folder.resolve("module.init")).resolve("kept"));

    assertThat(sendWhole(next)).isEqualTo("9419ff");
    assertThat(loader.stored()).isEmpty();
    assertThat(initiate(3)).as("free for the next").startsWith("cc");
  }

  @Test
  void aFileIsNoStateFolder() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    assertThatThrownBy(() -> ModuleMemory.in(file)).hasMessageContaining("is a file");
    assertThatThrownBy(() -> ModuleMemory.in(file.resolve("state")))
        .hasMessageContaining("Cannot use");
  }
}
