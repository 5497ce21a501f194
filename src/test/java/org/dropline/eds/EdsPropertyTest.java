package org.dropline.eds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.dropline.catalog.SheetSummary;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.syntax.EdsLexer;
import org.dropline.fuzz.EdsFuzzer;
import org.dropline.testing.SampleSheets;
import org.junit.jupiter.api.Test;

class EdsPropertyTest {
  private static final String LETTERS = "aZ9 \"\\$;,[]{}='é°阀ｱ“”xu";
  private static final LocalDateTime NOW = LocalDateTime.of(2024, 3, 9, 8, 5);

  private static String name(Random random) {
    StringBuilder name = new StringBuilder("n");
    random
        .ints(random.nextInt(25), 0, LETTERS.length())
        .forEach(at -> name.append(LETTERS.charAt(at)));
    return EdsLexer.tidy(name.toString());
  }

  @Test
  void aDescribedDeviceReadsBackAsDescribed() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      Identity identity =
          new Identity(
              1 + random.nextInt(65535),
              random.nextInt(65536),
              random.nextInt(65536),
              random.nextInt(128),
              random.nextInt(256));
      Nameplate plate =
          new Nameplate(identity, name(random), name(random), name(random), name(random));
      ConnectionType first = ConnectionType.ACTIVE.get(random.nextInt(4));
      Map<ConnectionType, IoSizes> sizes = new EnumMap<>(ConnectionType.class);
      for (ConnectionType type : ConnectionType.ACTIVE) {
        if (type == first || random.nextBoolean()) {
          sizes.put(
              type,
              new IoSizes(
                  random.nextInt(type == ConnectionType.STROBED ? 9 : 256), random.nextInt(256)));
        }
      }
      DataSheet sheet = new DeviceDescription(plate, sizes, first).toSheet(NOW);
      assertThat(sheet.text()).isASCII();
      assertThat(sheet.warnings()).isEmpty();
      assertThat(sheet.nameplate()).isEqualTo(plate);
      assertThat(sheet.defaultConnections()).containsExactly(first);
      assertThat(SheetSummary.of(sheet).connections()).isEqualTo(sizes);
    }
  }

  @Test
  void aWrongDescriptionNamesEachProblem() {
    Nameplate plate = new Nameplate(new Identity(70_000, 0, 1, 1, 1), "V", "", " ", "");
    DeviceDescription wrong =
        new DeviceDescription(
            plate, Map.of(ConnectionType.STROBED, new IoSizes(9, 0)), ConnectionType.POLLED);
    assertThatThrownBy(() -> wrong.toSheet(NOW))
        .hasMessageContainingAll(
            "product name", "vendor ID", "strobed input size", "default connection");
  }

  @Test
  void damageNeverThrowsOrHangs() {
    Random random = new Random(2);
    byte[] syntax = "\"\\$;,[]{}=\n\r-.0x9E \u001a\0L".getBytes(StandardCharsets.US_ASCII);
    for (int round = 0; round < 3000; round++) {
      byte[] bytes = SampleSheets.DRIVE.getBytes(StandardCharsets.US_ASCII);
      for (int hits = 1 + random.nextInt(12); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(8) == 0
                ? (byte) random.nextInt()
                : syntax[random.nextInt(syntax.length)];
      }
      byte[] damaged =
          Arrays.copyOf(bytes, round % 4 == 0 ? random.nextInt(bytes.length) : bytes.length);
      assertThatCode(() -> EdsFuzzer.fuzzerTestOneInput(damaged))
          .as("round %d", round)
          .doesNotThrowAnyException();
    }
  }
}
