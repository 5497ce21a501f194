package org.dropline.online.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.ladder.Explain;
import org.dropline.ladder.Reading;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.AreaKind;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/** Gives Explain its values from the PLC. */
public final class PlcExplain {
  /**
   * What was read.
   *
   * @param text the values as {@link Explain#read} takes them
   * @param source where they lie, such as "%AI0001 to %AI0003"
   */
  public record Values(String text, String source, CpuStatus status) {
    /** Where they are from, and whether they may be old. */
    public String describe() {
      return "Read from "
          + source
          + " of the PLC."
          + (status.state().scansIo()
              ? ""
              : " Its CPU does not scan I/O now, so the values may be old.");
    }
  }

  private PlcExplain() {}

  /** Whether a PLC can hold that kind of value at all. */
  public static boolean inMemory(Explain kind) {
    return kind != Explain.SERIAL_DUMP && kind.maxWords() > 0;
  }

  /** Whether the project says where that kind of value lies, so that no address need be given. */
  public static boolean located(Explain kind, Optional<RackModule> module) {
    return module.filter(each -> !areas(kind, each).isEmpty()).isPresent();
  }

  /** Reads from {@code start} on, or else from the module's own addresses in the project. */
  public static Values read(
      CpuClient client, Explain kind, Optional<RackModule> module, @Nullable Reference start) {
    requirePlace(kind, module, start);
    if (start != null) {
      return readAt(client, kind, start);
    }
    RackModule owner = module.orElseThrow();
    List<Span> spans =
        areas(kind, owner).stream()
            .flatMap(area -> ModuleState.span(owner, area).stream())
            .toList();
    PlcImage image = new AreaReader(client, spans).read();
    String source = spans.stream().map(Span::toString).collect(Collectors.joining(" and "));
    int[] words =
        areas(kind, owner).stream()
            .map(area -> ModuleState.words(owner, area, image).orElseThrow(() -> refused(source)))
            .flatMapToInt(Arrays::stream)
            .toArray();
    return new Values(text(words), source, client.lastStatus());
  }

  /** Fails where {@link #read} would not know what to read, with no link needed. */
  public static void requirePlace(
      Explain kind, Optional<RackModule> module, @Nullable Reference start) {
    if (!inMemory(kind)) {
      throw new BadInputException(
          "A serial dump comes from the module's RS-232 port, not from the PLC's memory. Paste"
              + " it.");
    }
    if (start == null && !located(kind, module)) {
      throw new BadInputException(
          "No project says where to find this: "
              + kind
              + ". Give the first address, such as %R00100.");
    }
  }

  private static List<AreaKind> areas(Explain kind, RackModule module) {
    Map<Explain, List<AreaKind>> areas =
        Map.of(
            Explain.STATUS_WORDS, List.of(AreaKind.NETWORK_STATUS),
            Explain.DEVICE_BITS, ModuleState.slaveBits(module).stream().toList(),
            Explain.DNT250_STATUS, List.of(AreaKind.BLOCK_I, AreaKind.BLOCK_AI));
    List<AreaKind> wanted = areas.getOrDefault(kind, List.of());
    return module.addresses().keySet().containsAll(wanted) ? wanted : List.of();
  }

  /** A reply area can be shorter than the longest reply, and end with its table. */
  private static Values readAt(CpuClient client, Explain kind, Reference start) {
    // A DNT250's online words lie in another table than its bits.
    int most = kind == Explain.DNT250_STATUS ? 1 : kind.maxWords();
    PlcImage image = new AreaReader(client, List.of(Span.ofBytes(start, 2 * most))).read();
    for (int count = most; count > 0; count--) {
      Optional<byte[]> bytes = image.bytes(start, 2 * count);
      if (bytes.isPresent()) {
        return new Values(
            text(words(bytes.get())),
            Span.ofBytes(start, 2 * count).toString(),
            client.lastStatus());
      }
    }
    throw refused(start.toString());
  }

  private static RefusedException refused(String source) {
    return new RefusedException(
        "The PLC refused to give " + source + ". Check that its tables reach that far.");
  }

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
