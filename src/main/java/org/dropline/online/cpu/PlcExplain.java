package org.dropline.online.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.ladder.Explain;
import org.dropline.ladder.Reading;
import org.dropline.project.RackModule;

/** Gives Explain its values from the PLC. */
public final class PlcExplain {
  private PlcExplain() {}

  static int[] words(byte[] bytes) {
    ByteBuffer padded =
        ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + 1)).order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.range(0, (bytes.length + 1) / 2).map(at -> padded.getChar(2 * at)).toArray();
  }

  static List<Reading> explain(Explain kind, int[] words, RackModule module) {
    return kind.read(text(words), false, Optional.of(module));
  }

  /** The words as Explain takes them, whether or not bare numbers count as hex. */
  private static String text(int[] words) {
    return Arrays.stream(words)
        .mapToObj(word -> String.format("0x%04X", word))
        .collect(Collectors.joining(" "));
  }
}
