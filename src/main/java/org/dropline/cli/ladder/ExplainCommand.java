package org.dropline.cli.ladder;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dropline.cli.plc.PlcOpening;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.Explain;
import org.dropline.ladder.Reading;
import org.dropline.link.cpu.CpuClient;
import org.dropline.online.cpu.PlcExplain;
import org.dropline.online.cpu.PlcName;
import org.dropline.plc.Reference;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Explain a PLC's status values or a module's LEDs, and what to check next.",
    footer = "%nExample: dropline explain leds DNM200 green flashing-red green")
public final class ExplainCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "KIND",
      completionCandidates = Kinds.class,
      description = "One of: ${COMPLETION-CANDIDATES}.")
  String kind;

  @Parameters(
      index = "1..*",
      paramLabel = "VALUE",
      description = "Words in decimal, or as 0x1A, 16#1A or 1Ah.")
  List<String> values = List.of();

  @Option(names = "--hex", description = "Numbers with no prefix are hex.")
  boolean hex;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Read the values from a text file, such as a terminal's capture.")
  @Nullable Path file;

  @Option(
      names = "--link",
      paramLabel = "PLC",
      description = "Read the values from this PLC: " + PlcName.FORMS + ".")
  @Nullable String link;

  @Option(
      names = "--at",
      paramLabel = "REF",
      description =
          "With --link: the first address. Default: where --project has the module's status.")
  @Nullable Reference at;

  @Mixin PlantOptions where;

  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Explain.values()).map(Explain::key).iterator();
    }
  }

  ExplainCommand(Terminal terminal) {
    super(terminal);
  }

  /**
   * UTF-16 or UTF-8. A byte that is neither, such as a code page's hard space, parts two values.
   */
  private static String text(byte[] bytes) {
    int head = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    Charset charset =
        head == 0xFEFF
            ? StandardCharsets.UTF_16BE
            : head == 0xFFFE || (head > 0 && (head & 0xFF) == 0)
                ? StandardCharsets.UTF_16LE
                : StandardCharsets.UTF_8;
    return new String(bytes, charset).replaceAll("[\\x00-\\x08\\x0e-\\x1f\\ufeff\\ufffd]", " ");
  }

  private String given() {
    return file == null ? String.join("\n", values) : text(UserFiles.read(file, 1 << 20));
  }

  private String fromPlc(PlcName plc) {
    Explain what = Explain.parse(kind);
    Optional<RackModule> module = where.plant().module();
    PlcExplain.requirePlace(what, module, at);
    try (CpuClient client = PlcOpening.open(terminal, plc)) {
      PlcExplain.Values read = PlcExplain.read(client, what, module, at);
      terminal.note(read.describe());
      return read.text();
    }
  }

  @Override
  public Integer call() {
    if (file != null && !values.isEmpty()) {
      throw new BadInputException("Give the values or --file, not both.");
    }
    if (link == null ? at != null : file != null || !values.isEmpty()) {
      throw new BadInputException(
          "Give the values, or --link to read them from the PLC. --at needs --link.");
    }
    String pasted = link == null ? given() : fromPlc(PlcName.parse(link));
    List<Reading> readings = Explain.parse(kind).read(pasted, hex, where.plant().module());
    answer(
        readings.stream().map(Reading::toString).collect(Collectors.joining("\n")),
        readings.stream()
            .map(
                reading ->
                    JsonText.object(
                        "text",
                        reading.text(),
                        "next",
                        reading.check().isEmpty() ? null : reading.check()))
            .toList());
    return DONE;
  }
}
