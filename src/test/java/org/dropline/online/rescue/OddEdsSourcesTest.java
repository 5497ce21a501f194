package org.dropline.online.rescue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.FileTransfer;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.server.CipObject;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.support.Numbers;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Learning from devices whose File or Parameter Object is a little wrong. */
class OddEdsSourcesTest {
  private final LiveBench bench = new LiveBench();

  @AfterEach
  void close() {
    bench.close();
  }

  private LearnedEdsFile learn() {
    return LearnedEdsFile.read(bench.session(), 5, true);
  }

  private ExplicitServer device(BodyFormat format) {
    return bench.server(5, new Identity(1234, 7, 42, 2, 3), format);
  }

  /** Each packet is cut short so many times before it comes whole. */
  private void storing(byte[] file, long claimedSize, int failures) {
    byte[] size = LittleEndian.bytes(claimedSize, 4);
    AtomicInteger asked = new AtomicInteger();
    device(BodyFormat.CLASS_8_INSTANCE_8)
        .add(
            Classes.FILE,
            request ->
                ExplicitReply.success(
                    switch (request.service()) {
                      case Services.GET -> size;
                      case Services.INITIATE_UPLOAD -> LittleEndian.join(size, new byte[] {-1});
                      default ->
                          asked.getAndIncrement() % (failures + 1) < failures
                              ? new byte[1]
                              : FileTransfer.packet(file, request.data()[0] & 0xFF, 255);
                    }));
  }

  private void storing(String text, int failures) {
    storing(text.getBytes(StandardCharsets.ISO_8859_1), text.length(), failures);
  }

  private void assertNotUsed(String why) {
    LearnedEdsFile learned = learn();
    assertThat(learned.uploaded()).isFalse();
    assertThat(learned.notes().get(0)).contains("was not used", why);
  }

  @Test
  void aPacketIsAskedForThreeTimes() {
    storing(TunableDevice.SHEET, 2);

    assertThat(learn().summary()).startsWith("Uploaded the EDS file that Tunable stores");
  }

  @Test
  void butNoMore() {
    storing(TunableDevice.SHEET, 3);

    assertNotUsed("refused the upload");
  }

  @Test
  void aFileOverTheLimitIsNotFetched() {
    storing(new byte[1], EdsReader.MAX_BYTES + 1L, 0);

    assertNotUsed("over the limit");
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("73E#.54F.*"));
  }

  @Test
  void norIsOneUnpackedPastIt() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(new byte[EdsReader.MAX_BYTES + 1]);
    }
    storing(packed.toByteArray(), packed.size(), 0);

    assertNotUsed("over the limit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x",
        "HI",
        "[Device] VendCode = 0; ProdType = 0; ProdCode = 0; [Device Classification] Class1 ="
            + " DeviceNet;",
        "[Device] VendCode = 1234; ProdType = 7; ProdCode = 42; MajRev = 2; MinRev = 3;"
            + " [Device Classification] Class1 = EtherNetIP;"
      })
  void aFileThatDoesNotDescribeThisDeviceOnDeviceNetIsNotUsed(String text) {
    storing(text, 0);

    assertNotUsed("");
    assertThat(learn().notes().get(0)).doesNotContain("unpacked");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0100", "00000000"})
  void aSizeThatShowsNoFileGetsNoUploadServiceWhichCarelessFirmwareTakesForAllocate(String size) {
    bench.odd(5).set("55/200/6", size);

    assertThat(learn().uploaded()).isFalse();
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("42C#.E4B37.*"));
  }

  @Test
  void aNodeWithNoIdentityGivesNoFileAndIsReleased() {
    OddSlave device = bench.odd(5);
    device.attributes.remove("1/1/3");

    assertThatThrownBy(this::learn).hasMessageContaining("does not give its identity");
    assertThat(device.allocated).isZero();
  }

  @Test
  void requestsThatWentUnansweredAreNoted() {
    bench.odd(5).ignores = "1/1/7"::equals;

    assertThat(learn().notes()).contains("It left 1 request unanswered.");
  }

  @ParameterizedTest
  @CsvSource({"8, true", "9, false"})
  void aStrobeOfMoreThanOneFrameIsLeftOut(int bytes, boolean kept) {
    OddSlave device = bench.odd(5).set("5/3/7", "%02x00".formatted(bytes));
    device.offers = 0x05;

    LearnedEdsFile learned = learn();

    assertThat(learned.sheet().connections()).hasSize(kept ? 1 : 0);
    assertThat(learned.notes().toString().contains("8 is the limit")).isEqualTo(!kept);
  }

  @Test
  void aDeviceThatClaimsFarTooManyParametersIsNotAskedForThemAll() {
    device(BodyFormat.CLASS_16_INSTANCE_16)
        .add(
            Classes.PARAMETER,
            request ->
                request.instance() == 0 && request.data()[0] == 2
                    ? ExplicitReply.success(new byte[] {-1, -1})
                    : ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT));

    assertThat(learn().notes()).anyMatch(note -> note.endsWith("from 257 up were not asked for."));
  }

  @Test
  void aShortParameterObjectIsNotAskedForNamesAndEmptyLabelsAndGroupsAreLeftOut() {
    Map<String, String> answers =
        Map.of(
            "15/0/2", "01", "15/0/8", "01", "15/0/9", "010203", "15/1/1", "01", "15/1/4", "0200",
            "15/1/5", "c1", "15/1/6", "01", "16/0/2", "01");
    List<String> asked = new ArrayList<>();
    CipObject object =
        request -> {
          String path = request.classId() + "/" + request.instance() + "/" + request.data()[0];
          asked.add(path);
          String answer = request.service() == Services.GET ? answers.get(path) : "00";
          return answer == null
              ? ExplicitReply.error(GeneralStatus.ATTRIBUTE_NOT_SUPPORTED)
              : ExplicitReply.success(Numbers.parseHex(answer));
        };
    ExplicitServer device = device(BodyFormat.CLASS_8_INSTANCE_8);
    device.add(Classes.PARAMETER, object);
    device.add(Classes.PARAMETER_GROUP, object);

    DataSheet sheet = learn().sheet();

    assertThat(asked).doesNotContain("15/1/7");
    assertThat(sheet.parameters()).singleElement().matches(it -> it.choices().isEmpty());
    assertThat(sheet.groups()).isEmpty();
    assertThat(sheet.text()).doesNotContain("197121");
  }
}
