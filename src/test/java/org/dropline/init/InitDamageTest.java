package org.dropline.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.dropline.project.NodeRef;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Offsets are those of docs/init-format.md; the codes are those of GE's error table. */
class InitDamageTest {
  private final byte[] sound = InitFile.bytes(Networks.polled(2), 0);

  @ParameterizedTest
  @CsvSource({
    "0, 58, 0002/0x0002",
    "4, 02, 0002/0x0001",
    "6, 00, 0002/0x0003",
    "6, 04, 0002/0x0003",
    "6, 63, 0002/0x0003",
    "6, 02, 0002/0x000E",
    "8, 09, 0002/0x0004",
    "8, 02, 0002/0x000E",
    "20, 01, 0002/0x000C",
    "10, 00000100, 0002/0x000B",
    "22, 6b, 0002/0x000B",
    "14, 3d, 0002/0x000A",
    "14, 00000100, 0002/0x000A",
    "18, 0000, 0002/0x0005",
    "50, 77, 0002/0x0005"
  })
  void damageToTheFrame(int at, String hex, String codes) {
    byte[] file = sound.clone();
    patch(file, at, hex);
    assertThatThrownBy(() -> InitFile.parse(file)).hasMessageContaining("error 0x" + codes);
    assertThat(InitFile.looksLike(file)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "SERVER_CONFIG, 0, 40, 0004/0x0002",
    "SERVER_CONFIG, 32, 03, 0004/0x0003",
    "SERVER_CONFIG, 1, 30, 0004/0x000F",
    "SERVER_CONFIG, 1, 020200 0000 0000 0000 0000 4000 4000 0200, 0004/0x000F",
    "SERVER_CONFIG, 1, 010000 0000 0000 0000 0000 0000, 0004/0x0010",
    "SERVER_CONFIG, 1, 0404, 0004/0x0011",
    "SERVER_CONFIG, 33, 07, 0001/0x0001",
    "SCAN_LIST, 0, 40, 0002/0x0008",
    "SCAN_LIST, 32, 01, 0003/0x0005",
    "SCAN_LIST, 0, 00, 0003/0x0005",
    "SCAN_LIST, 1, 3010, 0003/0x000F",
    "SCAN_LIST, 1, 42, 0003/0x000F",
    "SCAN_LIST, 1, 82, 0003/0x000F",
    "SCAN_LIST, 1, 030200 0000 0000 0000 0000 0108, 0003/0x0010",
    "SCAN_LIST, 1, 0404, 0003/0x0011",
    "SCAN_LIST, 1, 120200 0000 0000 0000 0000 4000 4000 0400 0200 0000 0000 0100, 0003/0x000D",
    "SCAN_LIST, 16, 0001, 0002/0x000A",
    "DATA_POINTERS, 16, 41, 0002/0x0008",
    "DATA_POINTERS, 17, 09, 0002/0x0007",
    "DATA_POINTERS, 18, 05, 0002/0x000A",
    "DATA_POINTERS, 19, 09, 0002/0x0009",
    "DATA_POINTERS, 22, ff0f, 0002/0x0006",
    "DATA_POINTERS, 22, 0040, 0002/0x0006",
    "DATA_POINTERS, 22, 0110, 0002/0x0006",
    "DATA_POINTERS, 22, fe3f, 0002/0x000D"
  })
  void wrongContentsUnderARightChecksum(InitBlock.Type type, int at, String hex, String codes) {
    Map<InitBlock.Type, byte[]> blocks = blocks(sound);
    patch(blocks.get(type), at, hex);
    assertThatThrownBy(() -> InitFile.parse(BlockTable.write(blocks)))
        .hasMessageContaining("error 0x" + codes);
  }

  @Test
  void noChangedBitAndNoCutGoesUnnoticed() {
    byte[] full = everyBlock();
    for (int at = 0; at < full.length; at++) {
      byte[] cut = Arrays.copyOf(full, at);
      assertThatThrownBy(() -> InitFile.parse(cut)).isInstanceOf(InitException.class);
      for (int bit = 0; bit < 8; bit++) {
        byte[] changed = full.clone();
        changed[at] ^= (byte) (1 << bit);
        assertThatThrownBy(() -> InitFile.parse(changed), "byte %d, bit %d", at, bit)
            .isInstanceOf(InitException.class);
      }
    }
  }

  @Test
  void randomContentsAreReadOrRefusedWithACode() {
    Random random = new Random(4);
    int refused = 0;
    for (int round = 0; round < 3000; round++) {
      Map<InitBlock.Type, byte[]> blocks = blocks(everyBlock());
      byte[] block = blocks.get(InitBlock.Type.values()[random.nextInt(5)]);
      block[random.nextInt(block.length)] = (byte) random.nextInt();
      try {
        assertThat(InitFile.parse(BlockTable.write(blocks)).module().slaves()).hasSize(2);
      } catch (InitException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 2900);
  }

  private static byte[] everyBlock() {
    return InitFile.bytes(
        Networks.polled(2)
            .with(NodeRef.ofModule(0), ModuleSettings.DOWNLOAD_NAMES, true)
            .with(NodeRef.ofModule(0), ModuleSettings.DOWNLOAD_EDS, true),
        0);
  }

  private static Map<InitBlock.Type, byte[]> blocks(byte[] file) {
    Map<InitBlock.Type, byte[]> blocks = new EnumMap<>(InitBlock.Type.class);
    for (InitBlock block : InitFile.parse(file).blocks()) {
      blocks.put(block.type(), Arrays.copyOfRange(file, block.offset(), block.end()));
    }
    return blocks;
  }

  private static void patch(byte[] bytes, int at, String hex) {
    byte[] patch = Numbers.parseHex(hex);
    System.arraycopy(patch, 0, bytes, at, patch.length);
  }
}
