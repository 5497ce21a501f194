package org.dropline.online.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.FileTransfer;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.init.InitBlock;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.module.SerialConsole;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.support.CancelledException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Transfers with a module that announces the format, and then answers wrongly. */
class WrongModuleTest {
  private static final ExplicitReply DONE = ExplicitReply.success(new byte[0]);
  private static final ExplicitReply TERMS =
      ExplicitReply.success(new byte[] {0, 0, 0, 0, 0, 0, 100});

  private final InitFile file = Networks.init(Networks.polled(1));
  private final LiveBench bench = new LiveBench();
  private final Map<Integer, Function<ExplicitRequest, ExplicitReply>> answers = new HashMap<>();
  private final List<Integer> asked = new ArrayList<>();
  private final Transfers overCan = Transfers.overCan("bus", 5, progress -> bench.session());
  @TempDir Path home;

  WrongModuleTest() {
    answer(Services.GET, ExplicitReply.success(FileTransfer.name(InitFile.ANNOUNCEMENT)));
    answer(Services.INITIATE_DOWNLOAD, TERMS);
    answer(Services.DOWNLOAD_TRANSFER, DONE);
    ExplicitServer server =
        bench.server(5, new Identity(326, 12, 2, 1, 1), BodyFormat.CLASS_8_INSTANCE_8);
    server.add(
        Classes.FILE,
        request -> {
          asked.add(request.service());
          return answers.get(request.service()).apply(request);
        });
  }

  private void answer(int service, ExplicitReply reply) {
    answers.put(service, request -> reply);
  }

  private static ExplicitReply inState(FileTransfer.State state) {
    return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT, state.code());
  }

  private void givesBack(long size, byte[] bytes) {
    answer(
        Services.INITIATE_UPLOAD,
        ExplicitReply.success(LittleEndian.join(LittleEndian.bytes(size, 4), new byte[] {100})));
    answers.put(
        Services.UPLOAD_TRANSFER,
        request -> ExplicitReply.success(FileTransfer.packet(bytes, request.data()[0], 100)));
  }

  private WriteLog log() {
    return new WriteLog(new UserFolder(home));
  }

  private Transfers.Outcome download(Transfers transfers) {
    return transfers.download(file, false, log(), Progress.NONE);
  }

  @Test
  void aBusyModuleIsWaitedForButNotForEver() {
    answer(Services.INITIATE_DOWNLOAD, inState(FileTransfer.State.UPLOADING));
    assertThatThrownBy(() -> download(overCan))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("no other tool is using it");
    assertThat(asked).doesNotContain(Services.DOWNLOAD_TRANSFER);
    assertThat(bench.seconds()).isBetween(14.0, 16.0);
  }

  @Test
  void termsThatAreCutShortGetNoPacket() {
    answer(Services.INITIATE_DOWNLOAD, ExplicitReply.success(new byte[6]));
    assertThatThrownBy(() -> download(overCan)).hasMessageContaining("its reply is too short");
    assertThat(asked).doesNotContain(Services.DOWNLOAD_TRANSFER);
  }

  @Test
  void aRefusedPacketEndsTheDownload() {
    answer(Services.DOWNLOAD_TRANSFER, inState(FileTransfer.State.LOADED));
    assertThatThrownBy(() -> download(overCan)).isInstanceOf(RefusedException.class);
    assertThat(asked).containsOnlyOnce(Services.DOWNLOAD_TRANSFER);
    assertThat(log().newest().get(0).result()).startsWith("refused");
  }

  @Test
  void aRefusedReadBackSaysThatTheFileWasSent() {
    answer(Services.INITIATE_UPLOAD, ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT));
    assertThatThrownBy(() -> download(overCan))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("was sent but not read back");
    assertThat(log().newest().get(0).result()).contains("was sent but not read back");
  }

  @Test
  void aModuleThatIsEmptyAfterADownloadIsNoSuccess() {
    answer(Services.INITIATE_UPLOAD, inState(FileTransfer.State.EMPTY));
    assertThatThrownBy(() -> download(overCan)).hasMessageContaining("Do not run the machine");
  }

  @Test
  void norIsOneThatGivesBackOtherBytes() {
    givesBack(40, new byte[40]);
    assertThatThrownBy(() -> download(overCan)).hasMessageContaining("Do not run the machine");
  }

  @Test
  void aFileOverTheLimitIsNotFetched() {
    givesBack(InitFile.MAX_BYTES + 1L, file.bytes());
    assertThatThrownBy(() -> overCan.upload(Progress.NONE)).hasMessageContaining("arrived damaged");
    assertThat(asked).doesNotContain(Services.UPLOAD_TRANSFER);
  }

  @Test
  void aFileObjectOfAnotherNameGetsNoFile() {
    answer(Services.GET, ExplicitReply.success(FileTransfer.name("Firmware")));
    assertThatThrownBy(() -> download(overCan))
        .hasMessageContainingAll("another name", "Nothing was sent");
    assertThat(asked).containsExactly(Services.GET);
  }

  @Test
  void norDoesANodeThatIsSilentAboutItsFileObject() {
    OddSlave slave = bench.odd(6);
    slave.ignores = path -> !path.startsWith("1/") && !path.startsWith("3/");
    assertThatThrownBy(() -> download(Transfers.overCan("bus", 6, progress -> bench.session())))
        .hasMessageContainingAll("it has no File Object", "Nothing was sent");
    assertThat(log().newest()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'', did not reply",
    "REFUSED busy, keeps its configuration: busy",
    "READY, no Xmodem start byte"
  })
  void aSerialModuleThatIsNotReadyGetsNoBlock(String reply, String message) {
    ScriptedLine line = new ScriptedLine();
    line.onWrite(
        bytes ->
            line.say(
                20,
                (bytes[0] == '\r'
                        ? InitFile.ANNOUNCEMENT
                        : reply.replace("READY", SerialConsole.READY))
                    + "\r\n"));
    Transfers serial =
        new Transfers("serial:COM7", "module", progress -> new SerialModuleLink(line, progress));
    assertThatThrownBy(() -> download(serial)).hasMessageContaining(message);
    assertThat(line.blocks()).isEmpty();
  }

  @Test
  void anEmptyModuleHasNothingToUpload() {
    answer(Services.INITIATE_UPLOAD, inState(FileTransfer.State.EMPTY));
    assertThatThrownBy(() -> overCan.upload(Progress.NONE))
        .hasMessageContaining("has no configuration");
  }

  @Test
  void aStrangersFileIsNotUploaded() {
    answer(Services.GET, ExplicitReply.success(FileTransfer.name("Firmware")));
    assertThatThrownBy(() -> overCan.upload(Progress.NONE))
        .hasMessageContaining("cannot read its configuration");
    assertThat(asked).containsExactly(Services.GET);
  }

  private void answersTheLastPacket(ExplicitReply reply) {
    answers.put(
        Services.DOWNLOAD_TRANSFER, request -> FileTransfer.ends(request.data()[1]) ? reply : DONE);
  }

  @Test
  void aLastPacketWhoseFirstAnswerWasLostIsProvenByTheReadBack() {
    answersTheLastPacket(inState(FileTransfer.State.LOADED));
    givesBack(file.size(), file.bytes());

    assertThat(download(overCan)).isEqualTo(Transfers.Outcome.VERIFIED);
  }

  @Test
  void aModuleThatIsNotBusyButRefusesIsNotWaitedFor() {
    answer(Services.INITIATE_DOWNLOAD, inState(FileTransfer.State.LOADED));

    assertThatThrownBy(() -> download(overCan)).isInstanceOf(RefusedException.class);
    assertThat(asked).containsOnlyOnce(Services.INITIATE_DOWNLOAD);
  }

  @Test
  void theModulesOwnErrorCodeIsExplained() {
    answersTheLastPacket(ExplicitReply.error(GeneralStatus.VENDOR_SPECIFIC, 0x45));

    assertThatThrownBy(() -> download(overCan)).hasMessageContaining("0x0002/0x0005");
  }

  @Test
  void theSameCodeFromAStrangerIsNotGivenOurMeaning() {
    answer(Services.GET, ExplicitReply.success(FileTransfer.name("Firmware")));
    answersTheLastPacket(ExplicitReply.error(GeneralStatus.VENDOR_SPECIFIC, 0x45));

    assertThat(overCan.question(file, true)).contains("unable to start");
    assertThatThrownBy(() -> overCan.download(file, true, log(), Progress.NONE))
        .hasMessageContaining("0x1F")
        .hasMessageNotContaining("0x0002");
  }

  @Test
  void cancelDuringTheReadBackSaysThatTheFileWasSent() {
    givesBack(file.size(), file.bytes());
    bench.cancelled = () -> asked.contains(Services.INITIATE_UPLOAD);

    assertThatThrownBy(() -> download(overCan))
        .isInstanceOf(CancelledException.class)
        .hasMessageContaining("was sent but not read back");
  }

  @Test
  void anEmptyModuleDoesNotVerify() {
    answer(Services.INITIATE_UPLOAD, inState(FileTransfer.State.EMPTY));

    assertThat(overCan.verify(file, Progress.NONE).differences())
        .containsExactly("The module has no configuration.");
  }

  /** Each is one packet for a file of two bytes, whose checksum is FFFD. */
  @ParameterizedTest
  @CsvSource({
    "01 04 0102 fdff, another number",
    "00 04 fd, no room for the checksum",
    "00 03 0102, an abort",
    "00 04 03 fdff, too few bytes",
    "00 00 010203, too many bytes",
    "00 00, no end"
  })
  void anUploadWithAWrongPacketEndsAndGivesNoFile(String packet, String fault) {
    givesBack(2, new byte[0]);
    answers.put(
        Services.UPLOAD_TRANSFER,
        request -> {
          byte[] bytes = Numbers.parseHex(packet);
          bytes[0] += request.data()[0];
          return ExplicitReply.success(bytes);
        });

    assertThatThrownBy(() -> overCan.upload(Progress.NONE))
        .as(fault)
        .hasMessageContaining("arrived damaged");
    assertThat(asked).hasSizeLessThan(6);
  }

  @Test
  void theSameSettingsInAnotherOrderOfBlocksAreNotTheSameFile() {
    List<InitBlock> blocks = new ArrayList<>(file.blocks());
    Collections.reverse(blocks);
    byte[] head = Arrays.copyOf(file.bytes(), 8);
    byte[] data = {};
    for (InitBlock block : blocks) {
      head =
          LittleEndian.join(
              head,
              LittleEndian.bytes(block.type().code(), 2),
              LittleEndian.bytes(8 + 12L * blocks.size() + data.length, 4),
              LittleEndian.bytes(block.size(), 4),
              LittleEndian.bytes(block.checksum(), 2));
      data =
          LittleEndian.join(
              data,
              Arrays.copyOfRange(file.bytes(), block.offset(), block.offset() + block.size()));
    }
    givesBack(file.size(), LittleEndian.join(head, data));

    assertThat(overCan.verify(file, Progress.NONE).differences())
        .containsExactly("The settings agree, but the files have a different layout.");
  }
}
