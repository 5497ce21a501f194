package org.dropline.link.capture;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaptureFormatTest {
  private static final Path CASES = Path.of("src/test/resources/captures");
  private static final String ZLG =
      """
      序号\t传输方向\t时间标识\t帧ID\t帧格式\t帧类型\t数据长度\t数据(HEX)
      0\t接收\t23:59:59.999.5\t0x0000042d\t数据帧\t标准帧\t0x02\t01 00
      1\t发送\t00:00:00.001.0\t0x000003c5\t数据帧\t标准帧\t0x00
      2\t接收\t00:00:00.002.0\t0x000003c5\t远程帧\t标准帧\t0x01
      3\t接收\t00:00:00.003.0\t0x000003c5\t数据帧\t扩展帧\t0x01\t00
      """;
  private static final String PYTHON_CAN =
      """
      timestamp,arbitration_id,extended,remote,error,dlc,data
      5e-05,0x42d,0,0,0,2,AQA=
      0.0010499999,0x3c5,0,0,0,0,
      0.002,0x0,1,0,1,0,
      """;

  @TempDir Path folder;

  private Path given(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("given"), bytes);
  }

  private Captures read(String text) throws IOException {
    return Captures.read(given(text.getBytes(UTF_8)));
  }

  private static List<Path> twenties() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files.filter(file -> file.toString().contains("twenty-")).sorted().toList();
    }
  }

  @Test
  void theSameTwentyFramesComeFromEachFormatUnderAnyNameAndGzipped() throws IOException {
    Captures right = Captures.read(CASES.resolve("twenty-savvycan.csv"));
    assertThat(right.timedTexts()).hasSize(20).startsWith("0 42E#004B03010300", "5000 42B#00CB00");
    assertThat(twenties()).hasSize(6);
    for (Path file : twenties()) {
      byte[] bytes = Files.readAllBytes(file);
      for (byte[] form : List.of(bytes, Captures.gzip(bytes))) {
        Captures read = Captures.read(given(form));
        assertThat(CaptureFormat.of(given(form))).as("%s", file).isPresent();
        assertThat(read.texts()).as("%s", file).isEqualTo(right.texts());
        if (!file.toString().contains("screen")) {
          assertThat(read.timedTexts()).as("%s", file).isEqualTo(right.timedTexts());
          assertThat(read.warnings()).isEmpty();
        }
      }
    }
  }

  @Test
  void textIsReadInWindowsEncodingsAndLineEnds() throws IOException {
    for (Path file : twenties().stream().filter(it -> !it.toString().endsWith("pcap")).toList()) {
      String text = Files.readString(file).replaceAll("\r?\n", "\r\n");
      for (byte[] form :
          List.of(
              text.getBytes(UTF_16), text.getBytes(UTF_16LE), ("\uFEFF" + text).getBytes(UTF_8))) {
        assertThat(Captures.read(given(form)))
            .extracting(Captures::events)
            .isEqualTo(Captures.read(file).events());
      }
    }
  }

  @Test
  void everyWrittenFormatGivesBackItsFramesAndMarks() {
    List<CaptureEvent> events = new ArrayList<>(CaptureFileTest.randomFrames(3000));
    for (CaptureMark.Kind kind : CaptureMark.Kind.values()) {
      events.add(700, new CaptureMark(events.get(699).micros(), kind));
    }
    assertThat(CaptureFormat.writtenEndings()).contains(".pcap", ".log", ".asc", ".trc");
    for (CaptureFormat format : CaptureFormat.written()) {
      Path file = Captures.write(folder.resolve("a." + format.endings().get(0)), events);
      assertThat(CaptureFormat.of(file)).contains(format);
      assertThat(Captures.read(file).events()).as("%s", format).isEqualTo(events);
      assertThat(Captures.read(file).warnings()).containsExactly(file + " holds 1 error frame.");
      assertThat(Captures.read(Captures.write(file, List.of())).events()).isEmpty();
    }
  }

  @Test
  void theManualNamesEveryFormat() throws IOException {
    String manual = Files.readString(Path.of("docs/listening.md"));
    for (CaptureFormat format : CaptureFormat.values()) {
      assertThat(manual).contains("| " + format.label() + " |");
    }
  }

  @Test
  void candumpsScreenIsReadInEachStyleOfTime() throws IOException {
    List<List<String>> styles =
        List.of(
            List.of("(1700000059.999000)", "(1700000060.001000)"),
            List.of("(000.000000)", "(000.002000)"),
            List.of("(2023-11-14 22:13:59.999000)", "(2023-11-14 22:14:00.001000)"));
    for (List<String> times : styles) {
      String text =
          (" " + times.get(0) + "  can0  TX - -  42D   [2]  01 20   '. '\n")
              + (" " + times.get(1) + "  can0  3C5   [1]  00010010\n");
      assertThat(read(text).timedTexts()).containsExactly("0 42D#0120", "2000 3C5#12");
    }
  }

  @Test
  void candumpsErrorsAndLossesBecomeMarks() throws IOException {
    Captures read =
        read(
            """
              can0  42D   [0]
              can0  20000088   [8]  00 00 02 00 00 00 00 00   ERRORFRAME
            \tprotocol-violation{{frame-format-error}{}}
            \tbus-error
              can0  20000004   [8]  00 01 00 00 00 00 00 00   ERRORFRAME
              can0  20000004   [8]  00 40 00 00 00 00 00 00   ERRORFRAME
            DROPCOUNT: dropped 2 CAN frames on 'can0' socket (total drops 2)
              can0  42D   [2]  remote request
              can0  42D  [02]  01 02
              can0  42D   [2]  01 0
            """);
    assertThat(read.texts())
        .containsExactly("42D#", "ERROR_FRAME", "FRAMES_LOST", "FRAMES_LOST", "FRAMES_LOST");
    assertThat(read.timed()).isFalse();
    assertThat(read.warnings().toString())
        .contains("1 damaged or cut line, starting at line 10", "2 frames of kinds", "no times");
  }

  @Test
  void deltaTimesAreAddedUpAndJoinedCapturesAreNot() throws IOException {
    Captures deltas = Captures.read(CASES.resolve("delta-times.log"));
    assertThat(deltas.timedTexts())
        .startsWith("0 42D#0100", "1000 3C5#11223344", "100000 42D#0100");
    assertThat(read("(000.010000) can0 42D#\n".repeat(6)).timedTexts()).endsWith("50000 42D#");
    String half = Files.readString(CASES.resolve("half-second.log"));
    Captures joined = read(half + half + half);
    assertThat(joined.timedTexts().subList(100, 102)).containsExactly("0 GAP", "0 42D#0100");
    assertThat(joined.warnings().toString()).contains("backwards in 2 places, first at frame 101");
  }

  @Test
  void everyVersionOfThePcanTraceIsRead() throws IOException {
    List<String> versions =
        List.of(
            ";####################\n1) 10 042D 2 01 00\n2) 11 0008 4 ERROR 00 19 08 08\n"
                + "3) 12 FFFFFFFF 4 00 00 00 02 -- -- -- -- OVERRUN\n4) 13 042D 2 RTR\n",
            ";$FILEVERSION=1.1\n1) 10,0 Tx 042D 2 01 00\n2) 11,0 Error 0008 4 00 19 08 08\n"
                + "3) 12,0 Warng FFFFFFFF 4 00 00 00 40 QOVERRUN\n4) 13,0 Rx 0000042D 0\n",
            ";$FILEVERSION=1.2\n1) 10.000 1 Rx 042D 2 01 00\n"
                + "2) 11.000 1 Warng FFFFFFFF 4 00 00 00 08 BUSHEAVY\n"
                + "3) 12.000 1 Warng FFFFFFFF 4 00 00 00 02\n4) 13.000 1 Rx 042D 2 RTR\n",
            ";$FILEVERSION=1.3\n"
                + "1) 10.000 1 Rx 042D - 2 01 00\n"
                + "2) 11.000 1 Error 0008 - 4 00 19 08 08\n"
                + "3) 12.000 1 Warng FFFFFFFF - 4 00 00 00 02\n"
                + "4) 13.000 1 Rx 042D - 2 RTR\n",
            ";$FILEVERSION=2.0\n;$COLUMNS=N,O,T,I,d,l,D\n1 10.000 DT 042D Rx 2 01 00\n"
                + "2 11.000 ER Rx 04 00 02 00 00\n3 12.000 ST Rx 00 00 00 02\n"
                + "4 13.000 FD 042D Rx 1 00\n5 14.000 EC Rx 02 02\n6 15.000 ST Rx 00 00 00 00\n",
            ";$FILEVERSION=2.1\n;$COLUMNS=O,T,B,I,d,R,L,D\n10.000 DT 2 042D Rx - 2 01 00\n"
                + "11.000 ER 2 - Rx - 5 04 00 02 00 00\n12.000 ST 2 - Rx - 4 00 00 00 02\n"
                + "13.000 RR 2 042D Rx - 2\n14.000 EV - The guard was opened\n");
    for (String text : versions) {
      Captures read = read(text);
      assertThat(read.timedTexts())
          .as(text)
          .containsExactly("0 42D#0100", "1000 ERROR_FRAME", "2000 FRAMES_LOST");
      assertThat(read.warnings().toString()).contains("1 frame of kinds").doesNotContain("damaged");
    }
  }

  @Test
  void ascIsReadInDecimalWithRelativeTimesAndNames() throws IOException {
    Captures read =
        read(
            """
            date Die Mär 14 15:06:13.191 2023
            base dec  timestamps relative
            no internal events logged
               0.500000 CAN 1 Status:chip status error active
               0.001000 1  1069  TxRq d 2 1 200
               0.001000 1  1069  Tx   d 2 1 200
               0.001000 1  Statistic: D 0 R 0 XD 0 XR 0 E 0 O 0 B 0.00%
               0.001000 1  Valves  Rx   d 1 17  Length = 2400 BitCount = 58 ID = 965
               0.001000 1  ErrorFrame ECC: 10100010
               0.001000 1  965x  Rx   d 0
               0.001000 CANFD 1 Rx 965 Valves 0 0 1 1 18 1 2 0 0 0 0 0 0
               0.001000 CANFD 1 Rx 965 1 0 1 1 18 1 2 3000 0 0 0 0 0
            """);
    assertThat(read.timedTexts())
        .containsExactly("0 42D#01C8", "2000 3C5#11", "3000 ERROR_FRAME", "5000 3C5#12");
    assertThat(CaptureSource.localTime(read.events().get(0).micros()))
        .isEqualTo(LocalDateTime.parse("2023-03-14T15:06:13.693"));
    assertThat(read.warnings().toString()).contains("2 frames of kinds").doesNotContain("damaged");
  }

  @Test
  void zlgTextIsReadInGbkAndUnicodeAndPastMidnight() throws IOException {
    for (Charset charset : List.of(Charset.forName("GBK"), UTF_8, UTF_16)) {
      Captures read = Captures.read(given(ZLG.getBytes(charset)));
      assertThat(read.timedTexts()).containsExactly("0 42D#0100", "1500 3C5#");
      assertThat(read.warnings()).singleElement().asString().contains("2 frames of kinds");
    }
  }

  @Test
  void csvColumnsAreFoundByNameAfterASpreadsheetSavedThem() throws IOException {
    assertThat(read(PYTHON_CAN).timedTexts())
        .containsExactly("0 42D#0100", "1000 3C5#", "1950 ERROR_FRAME");
    assertThat(
            read("Line 4\n\n\"ID\";time stamp;Extended;LEN;D1;D2\n;;;\n42D;7;FALSE;2;1;0\n")
                .texts())
        .containsExactly("42D#0100");
    assertThatThrownBy(() -> read("Time Stamp,ID,LEN,D1\n\n1.7E+15,42D,0\n"))
        .hasMessageContaining("Line 3 is the first that fails, in the column \"time stamp\"");
    assertThatThrownBy(() -> read("Time Stamp,LEN,D1,D2\n1,0\n"))
        .hasMessageContaining("one of the usual columns is missing");
  }

  @Test
  void oneChannelIsReadAndTheOthersAreNamed() throws IOException {
    Path file =
        given(
            "(1.0) can1 42D#01\n(1.1) can0 3C5#\n(1.2) can0 20000080#\n(1.3) can1 42D#02\n"
                .getBytes(UTF_8));
    assertThat(Captures.read(file).texts()).containsExactly("42D#01", "42D#02");
    assertThat(Captures.read(file).warnings().toString())
        .contains("several channels: can1 (2 frames), can0 (1 frame). Only channel can1");
    assertThat(Captures.read(file, "can0").texts()).containsExactly("3C5#", "ERROR_FRAME");
    assertThat(Captures.read(file, "all").texts()).hasSize(4);
    assertThatThrownBy(() -> CaptureReader.open(file, "can7"))
        .hasMessageContaining("no frames on channel can7. Choose one of these: can1");
  }

  private static byte[] blfObject(int type, long nanos, String body) {
    byte[] bytes = Numbers.parseHex(body);
    ByteBuffer object = ByteBuffer.allocate(32 + bytes.length).order(ByteOrder.LITTLE_ENDIAN);
    object.put("LOBJ".getBytes(UTF_8)).putInt(0x10020).putInt(object.capacity()).putInt(type);
    return object.putLong(2).putLong(nanos).put(bytes).array();
  }

  /** A BLF file whose containers hold that many bytes each, so that objects span them. */
  private static byte[] blf(byte[] objects, int each) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(Arrays.copyOf(Numbers.parseHex("4c4f4747 90000000"), 144));
    for (int at = 0; at < objects.length; at += each) {
      boolean zlib = at / each % 2 == 0;
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      try (OutputStream out = zlib ? new DeflaterOutputStream(body) : body) {
        out.write(objects, at, Math.min(each, objects.length - at));
      }
      ByteBuffer head = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
      head.put("LOBJ".getBytes(UTF_8)).putInt(0x10010).putInt(32 + body.size()).putInt(10);
      file.write(head.putInt(zlib ? 2 : 0).array());
      body.writeTo(file);
      file.write(new byte[body.size() % 4]);
    }
    return file.toByteArray();
  }

  private static byte[] blfObjects() throws IOException {
    ByteArrayOutputStream objects = new ByteArrayOutputStream();
    objects.write(blfObject(1, 1000, "0100 02 02 2d040000 0100000000000000"));
    objects.write(blfObject(86, 2000, "0100 01 02 2d040000 0100000000000000 0000000000000000"));
    objects.write(blfObject(65, 3000, "41".repeat(301)));
    objects.write(0);
    objects.write(blfObject(2, 4000, "0100 0000"));
    objects.write(blfObject(101, 5000, "01010100 c5030000" + "00".repeat(32) + "11000000"));
    objects.write(blfObject(1, 6000, "0100 00 00 2d040080 0000000000000000"));
    return objects.toByteArray();
  }

  @Test
  void blfObjectsMaySpanContainersAndACutFileSaysSo() throws IOException {
    for (int each : new int[] {7, 50, 4096}) {
      Captures read = Captures.read(given(blf(blfObjects(), each)));
      assertThat(read.timedTexts()).containsExactly("0 42D#0100", "2 ERROR_FRAME", "3 3C5#11");
      assertThat(read.warnings()).hasSize(2).noneMatch(text -> text.contains("near byte"));
    }
    byte[] whole = blf(blfObjects(), 200);
    Captures cut = Captures.read(given(Arrays.copyOf(whole, whole.length - 20)));
    assertThat(cut.texts()).startsWith("42D#0100");
    assertThat(cut.warnings().toString()).contains("is cut off near byte");
  }

  @Test
  void aCutGzipGivesItsFramesAndEndlessPaddingIsRefused() throws IOException {
    List<CapturedFrame> frames = CaptureFileTest.randomFrames(2000);
    byte[] packed =
        Captures.gzip(Files.readAllBytes(Captures.write(folder.resolve("a.pcap"), frames)));
    Captures cut = Captures.read(given(Arrays.copyOf(packed, packed.length / 2)));
    assertThat(cut.events())
        .hasSizeGreaterThan(900)
        .isEqualTo(frames.subList(0, cut.events().size()));
    assertThat(cut.warnings().get(0)).contains("gzip data ends early");

    ByteArrayOutputStream endless = new ByteArrayOutputStream();
    byte[] huge = blfObject(65, 0, "00000000");
    huge[11] = 0x7F;
    endless.write(Captures.gzip(Arrays.copyOf(Numbers.parseHex("4c4f4747 90000000"), 144)));
    endless.write(Captures.gzip(huge));
    byte[] megabyte = Captures.gzip(new byte[1 << 20]);
    for (int member = 0; member < 300; member++) {
      endless.write(megabyte);
    }
    assertThatThrownBy(() -> Captures.read(given(endless.toByteArray())))
        .hasMessageContaining("unpacks to more than 256 MB with no CAN frame");
  }

  @Test
  void damageToAnyFormatGivesEventsOrARefusalAndNothingElse() throws IOException {
    List<byte[]> samples =
        new ArrayList<>(
            List.of(
                blf(blfObjects(), 100),
                ZLG.getBytes(UTF_8),
                PYTHON_CAN.getBytes(UTF_8),
                Captures.gzip(PYTHON_CAN.getBytes(UTF_8)),
                "(2023-11-14 22:13:59.999000) can0 42D [1] 01\n".repeat(3).getBytes(UTF_8)));
    for (Path file : twenties()) {
      samples.add(Files.readAllBytes(file));
    }
    Random random = new Random(16);
    for (int round = 0; round < 2200; round++) {
      byte[] bytes = samples.get(round % samples.size()).clone();
      for (int hit = 0; hit < 4; hit++) {
        int letter = random.nextBoolean() ? random.nextInt() : " \n09.,".charAt(random.nextInt(6));
        bytes[random.nextInt(bytes.length)] = (byte) letter;
      }
      int length = round % 3 == 0 ? random.nextInt(bytes.length) : bytes.length;
      try {
        assertThat(Captures.read(given(Arrays.copyOf(bytes, length))).events())
            .allMatch(event -> event.micros() >= 0);
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("given");
      }
    }
  }
}
