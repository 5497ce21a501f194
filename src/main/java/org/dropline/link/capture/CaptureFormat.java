package org.dropline.link.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The table of capture formats, which reading, writing, help and the window's choosers follow. A
 * file has the first format whose signature, a regular expression, is found in its first bytes.
 */
public enum CaptureFormat {
  PCAP("Wireshark pcap", Pcap.SIGNATURE, Pcap::new, Pcap.Out::new, "pcap", "pcapng"),
  BLF("Vector BLF", VectorBlf.SIGNATURE, VectorBlf::new, null, "blf"),
  ASC("Vector ASC", VectorAsc.SIGNATURE, VectorAsc::new, VectorAsc.Out::new, "asc"),
  TRC("PCAN trace", PcanTrace.SIGNATURE, PcanTrace::new, PcanTrace.Out::new, "trc"),
  CANDUMP("candump", Candump.SIGNATURE, Candump::new, Candump.Out::new, "log", "txt"),
  SAVVYCAN("SavvyCAN CSV", SavvyCanCsv.SIGNATURE, SavvyCanCsv::new, null, "csv"),
  PYTHON_CAN("python-can CSV", PythonCanCsv.SIGNATURE, PythonCanCsv::new, null, "csv"),
  ZLG("ZLG CANTest text", ZlgText.SIGNATURE, ZlgText::new, null, "txt");

  private final String label;
  private final String signature;

  @SuppressWarnings("ImmutableEnumChecker") // A constructor reference holds no state.
  private final Function<CaptureInput, CaptureSource> reader;

  @SuppressWarnings("ImmutableEnumChecker") // Likewise.
  private final @Nullable Function<OutputStream, CaptureSink> writer;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  CaptureFormat(
      String label,
      String signature,
      Function<CaptureInput, CaptureSource> reader,
      @Nullable Function<OutputStream, CaptureSink> writer,
      String... endings) {
    this.label = label;
    this.signature = signature;
    this.reader = reader;
    this.writer = writer;
    this.endings = List.of(endings);
  }

  public String label() {
    return label;
  }

  /** The usual endings of its files' names, with no dot. Files are written with the first. */
  public List<String> endings() {
    return endings;
  }

  /** The formats that Dropline writes. */
  public static List<CaptureFormat> written() {
    return Arrays.stream(values()).filter(format -> format.writer != null).toList();
  }

  /** ".pcap, .asc, .trc or .log". */
  public static String writtenEndings() {
    return either(written().stream().map(format -> "." + format.endings.get(0)).toList());
  }

  /** The names of all formats, for a sentence. */
  public static String labels() {
    return either(Arrays.stream(values()).map(CaptureFormat::label).toList());
  }

  private static String either(List<String> words) {
    int last = words.size() - 1;
    return String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  /** The format that a file of this name is written in. */
  static Optional<CaptureFormat> toWrite(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return written().stream().filter(it -> name.endsWith("." + it.endings.get(0))).findFirst();
  }

  /** Whether a file holds a capture, or has a name that only captures have. */
  public static boolean claims(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
            .flatMap(format -> format.endings.stream())
            .anyMatch(it -> !it.equals("txt") && !it.equals("csv") && name.endsWith("." + it))
        || of(file).isPresent();
  }

  /** The format of a file by its content; empty for any other file, or one that cannot be read. */
  public static Optional<CaptureFormat> of(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (CaptureInput input = CaptureInput.open(file)) {
      return of(input);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static Optional<CaptureFormat> of(CaptureInput input) throws IOException {
    String head = input.head();
    for (CaptureFormat format : values()) {
      if (Pattern.compile(format.signature).matcher(head).find()) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  CaptureSource source(CaptureInput input) {
    return reader.apply(input);
  }

  CaptureSink sink(OutputStream out) {
    return Objects.requireNonNull(writer).apply(out);
  }
}
