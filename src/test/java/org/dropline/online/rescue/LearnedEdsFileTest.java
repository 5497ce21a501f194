package org.dropline.online.rescue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.DataType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.EdsText;
import org.dropline.eds.IoSizes;
import org.dropline.eds.LearnedEds;
import org.dropline.eds.Parameter;
import org.dropline.eds.ParameterClass;
import org.dropline.eds.ParameterGroup;
import org.dropline.eds.ParameterInstance;
import org.dropline.eds.ParameterObject;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.project.Device;
import org.dropline.project.Project;
import org.dropline.support.Numbers;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.dropline.ui.files.ExampleProject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearnedEdsFileTest {
  private static final String STORED = TunableDevice.SHEET + "$ padding\n".repeat(300);

  private final LiveBench bench = new LiveBench();
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private LearnedEdsFile learn() {
    return LearnedEdsFile.read(bench.session(), 5, true);
  }

  /** Attributes from 1 up, as hex or as text after an apostrophe; "-" is refused. */
  private static void parameter(OddSlave device, int number, String all) {
    String[] attributes = all.split("\\|", -1);
    for (int at = 0; at < attributes.length; at++) {
      String value = attributes[at];
      if (!value.equals("-")) {
        device.set(
            "15/" + number + "/" + (at + 1),
            value.startsWith("'") ? text(value.substring(1)) : value);
      }
    }
  }

  private static String text(String words) {
    return String.format("%02x", words.length())
        + Numbers.hex(words.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Test
  void aDeviceWithNoParameterObjectStillGetsItsIdentityAndSizes() {
    OddSlave device = bench.odd(5);
    device.ignores = path -> path.startsWith("15/") || path.startsWith("55/");
    LearnedEdsFile learned = learn();
    DataSheet sheet = EdsReader.parse(EdsText.decode(learned.bytes(), null).text());
    assertThat(sheet.identity()).isEqualTo(new Identity(1234, 7, 42, 2, 3));
    assertThat(sheet.productName()).isEqualTo("Odd I/O unit");
    assertThat(Device.of(sheet).defaultConnection(ConnectionType.POLLED).summary())
        .isEqualTo("Polled 4/2");
    assertThat(sheet.warnings()).isEmpty();
    assertThat(learned.notes()).anyMatch(note -> note.contains("no Parameter object"));
    assertThat(device.writes).isEmpty();
    assertThat(device.allocated).isZero();
  }

  @Test
  void theParameterObjectBecomesParametersAndWhatCannotBeTrueIsLeftOut() {
    OddSlave device =
        bench.odd(5).set("15/0/2", "0800").set("15/0/8", "0700").set("15/0/9", "be00");
    // The old type code 2 is UINT.
    parameter(
        device,
        1,
        "6400|06|202924013065|4400|02|02|'Trip \"delay\";"
            + " $|'°s|-|0100|5802|3200|0100|0100|0100|0000|0000|0000|0000|0000|01");
    parameter(device, 2, "fbff|00||1000|c3|02|'Offset   |00|'Help|9cff|6400|0000");
    parameter(device, 3, "07|00||0000|c6|01");
    parameter(device, 4, "00|00||0000|77|01");
    parameter(device, 6, "05|00||0400|c6|01|'Odd|00|00|0a|14|05|0000");
    parameter(device, 7, "-|00||0000|c7|02");
    parameter(device, 8, "05|06|200324013001|0000|c6|01|'Node|00|00|00|3f|3f");
    device
        .set("16/0/2", "0100")
        .set("16/1/1", text("Set-up"))
        .set("16/1/2", "0300")
        .set("16/1/3", "0100")
        .set("16/1/4", "0400")
        .set("16/1/5", "0200");
    LearnedEdsFile learned = learn();
    DataSheet sheet = learned.sheet();
    assertThat(sheet.warnings()).isEmpty();
    assertThat(sheet.parameters())
        .map(
            it ->
                it.number()
                    + " "
                    + it.name()
                    + ": "
                    + it.range()
                    + ", "
                    + it.defaultValue()
                    + (it.readOnly() ? ", read-only" : "")
                    + ", "
                    + it.path().orElseThrow())
        .containsExactly(
            "1 Trip \"delay\"; $: 0.1 to 60.0 °s, 50, class 0x29, instance 1, attribute 101",
            "2 Offset: -100 to 100, 0, read-only, class 0x0F, instance 2, attribute 1",
            "3 Parameter 3: 0 to 255, 7, class 0x0F, instance 3, attribute 1",
            "6 Odd: 0 to 255, 5, class 0x0F, instance 6, attribute 1",
            "7 Parameter 7: 0 to 65535, 0, read-only, class 0x0F, instance 7, attribute 1",
            "8 Node: 0 to 63, 63, class 0x03, instance 1, attribute 1");
    assertThat(sheet.groups()).containsExactly(new ParameterGroup("Set-up", List.of(1, 2)));
    assertThat(sheet.parameterClass()).isEqualTo(new ParameterClass(true, true, 190));
    assertThat(String.join("\n", learned.notes()))
        .contains(
            "up to 8 and described 7",
            "4: left out",
            "3: the device gives no default",
            "6: the limits",
            "6: shown unscaled",
            "7: marked read-only");
    assertThat(device.writes).isEmpty();
  }

  @Test
  void randomAnswersAlwaysGiveAValidFile() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<ParameterInstance> instances = new ArrayList<>();
      for (int number = 1; number <= 10; number++) {
        DataType type = Projects.pick(random, List.of(DataType.values()));
        Map<Integer, byte[]> attributes = new HashMap<>();
        for (int attribute = 1; attribute <= 21; attribute++) {
          boolean typed = attribute == 1 || (attribute >= 10 && attribute <= 12);
          byte[] data =
              new byte[random.nextInt(6) == 0 ? random.nextInt(20) : typed ? type.bytes() : 2];
          random.nextBytes(data);
          attributes.put(
              attribute, attribute >= 17 ? new byte[] {(byte) random.nextInt(11)} : data);
        }
        attributes.put(5, new byte[] {(byte) type.code()});
        attributes.put(6, new byte[] {(byte) type.bytes()});
        attributes.keySet().removeIf(attribute -> random.nextInt(20) == 0);
        Map<Integer, String> labels = new HashMap<>();
        new ParameterInstance(number, attributes, Map.of())
            .valuesWithNames()
            .forEach(value -> labels.put(value, "\";[\\" + value));
        instances.add(new ParameterInstance(number, attributes, labels));
      }
      DataSheet sheet =
          LearnedEds.write(
              new Identity(1, 2, 3, 4, 5),
              "x\"".repeat(seed % 40),
              Map.of(ConnectionType.COS, new IoSizes(1, 0)),
              new ParameterObject(seed, 0, instances, List.of()),
              LocalDateTime.of(2026, 1, 2, 3, 4),
              new ArrayList<>());
      assertThat(sheet.warnings()).as("seed %d:%n%s", seed, sheet.text()).isEmpty();
    }
  }

  @Test
  void aDeviceThatGoesAwayGivesNoHalfFile() {
    OddSlave device = bench.odd(5).set("15/0/2", "0800");
    Set<String> asked = new HashSet<>();
    device.ignores =
        path -> {
          asked.add(path);
          return asked.contains("15/3/5");
        };
    assertThatThrownBy(this::learn).isInstanceOf(NoAnswerException.class);
  }

  /** Serves a file in chunks of ten bytes, so that the packet numbers wrap. */
  private void storing(byte[] file, int checksumError) {
    ExplicitServer server =
        new ExplicitServer(
            bench.bus.port(),
            5,
            Baud.K125,
            new ServerProfile(
                new Identity(1234, 7, 42, 2, 3),
                1,
                "Box",
                true,
                BodyFormat.CLASS_8_INSTANCE_8,
                false,
                List.of()),
            new ExplicitServer.Listener() {});
    int[] next = {0};
    int sum = IntStream.range(0, file.length).map(at -> file[at] & 0xFF).sum();
    server.add(
        0x37,
        request -> {
          byte[] size = LittleEndian.bytes(file.length, 4);
          if (request.service() != 0x4F) {
            return ExplicitReply.success(
                request.service() == 0x0E ? size : LittleEndian.join(size, new byte[] {10}));
          }
          int from = 10 * next[0]++;
          boolean last = from + 10 > file.length;
          return ExplicitReply.success(
              LittleEndian.join(
                  new byte[] {request.data()[0], (byte) (last ? 2 : from == 0 ? 0 : 1)},
                  Arrays.copyOfRange(file, from, Math.min(from + 10, file.length)),
                  LittleEndian.bytes(checksumError - sum, last ? 2 : 0)));
        });
    server.startOnline();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "zlib", "gzip"})
  void aStoredFileIsUploadedAsItIs(String packing) throws IOException {
    byte[] text = STORED.getBytes(StandardCharsets.ISO_8859_1);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        packing.equals("plain")
            ? packed
            : packing.equals("zlib")
                ? new DeflaterOutputStream(packed)
                : new GZIPOutputStream(packed)) {
      out.write(text);
    }
    storing(packed.toByteArray(), 0);
    LearnedEdsFile learned = learn();
    assertThat(learned.uploaded()).isTrue();
    assertThat(learned.bytes()).isEqualTo(text);
    assertThat(LearnedEdsFile.read(bench.session(), 5, false).uploaded()).isFalse();
  }

  static Stream<Arguments> unusable() {
    return Stream.of(
        Arguments.of(STORED, 1, "arrived damaged"),
        Arguments.of(STORED.replace("ProdCode = 42", "ProdCode = 43"), 0, "another device"),
        Arguments.of("x\u009c is no zlib stream", 0, "cannot be unpacked"),
        Arguments.of("just some words", 0, "was not used"));
  }

  @ParameterizedTest
  @MethodSource("unusable")
  void aStoredFileThatIsWrongIsNotUsed(String file, int checksumError, String why) {
    storing(file.getBytes(StandardCharsets.ISO_8859_1), checksumError);
    LearnedEdsFile learned = learn();
    assertThat(learned.uploaded()).isFalse();
    assertThat(learned.notes().get(0)).contains(why);
  }

  @Test
  void aVendorsFileAlwaysWinsOverALearnedOne() {
    bench.odd(5);
    Catalog catalog = Catalog.open(new UserFolder(home));
    DataSheet vendors = EdsReader.parse(TunableDevice.SHEET.replace("MinRev = 3", "MinRev = 1"));
    DataSheet learned = learn().sheet();
    catalog.add(vendors);
    catalog.add(learned);
    assertThat(catalog.match(new Identity(1234, 7, 42, 2, 3))).contains(vendors);
    assertThat(catalog.newerThan(vendors)).isEmpty();
    assertThat(catalog.newerThan(learned)).contains(vendors);
  }

  @Test
  void theExamplesDriveIsLearnedThroughItsMasterWithNamesAndGroups() {
    Project example = ExampleProject.create().withModule(0, module -> module.withBaud(Baud.K125));
    bench.run(example).slave(2).setUcmm(false);
    bench.bus.advance(Duration.ofSeconds(8));
    DataSheet original =
        Objects.requireNonNull(example.module(0).slave(2).orElseThrow().device().sheet());
    DataSheet learned = LearnedEdsFile.read(bench.session(), 2, true).sheet();
    Function<Parameter, List<Object>> facts =
        it ->
            List.of(
                it.name(),
                it.help(),
                it.path(),
                it.range(),
                it.display(it.defaultValue()),
                it.choices(),
                it.bitNames(),
                it.monitor());
    assertThat(learned.parameters())
        .map(facts)
        .hasSize(11)
        .isEqualTo(original.parameters().stream().map(facts).toList());
    assertThat(learned.groups()).isEqualTo(original.groups());
  }
}
