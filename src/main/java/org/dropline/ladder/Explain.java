package org.dropline.ladder;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** The kinds of value that a PLC or a module shows, each with the way to read it in plain words. */
public enum Explain {
  STATUS_WORDS(
      "Status words",
      "The module's three status words",
      2,
      3,
      (words, module) -> GeStatus.statusWords(words)),
  DEVICE_BITS(
      "Device status bits",
      "The 64 slave status bits as four words, lowest address first",
      4,
      4,
      GeStatus::deviceBits),
  COMMREQ_STATUS(
      "COMMREQ status",
      "The four status words of a COMMREQ",
      1,
      4,
      (words, module) -> CommreqReplies.status(words)),
  COMMREQ_REPLY(
      "COMMREQ reply",
      "A reply area from its first word; that of command 9 is the module header",
      2,
      Commreq.MAX_REPLY_BYTES / 2,
      CommreqReplies::reply),
  DEVICE_STATUS(
      "Device status code",
      "Word 2 of the reply to COMMREQ 4",
      1,
      1,
      (words, module) -> GeStatus.device(words[0])),
  RUNTIME_ERROR(
      "Runtime error",
      "The main and additional code: words 25 and 33 of the module header",
      2,
      2,
      (words, module) -> List.of(ModuleHeader.runtime(words[0], words[1]))),
  FATAL_ERROR(
      "Fatal error",
      "The same two words, where the header's type is ER",
      2,
      2,
      (words, module) -> List.of(ModuleHeader.fatal(words[0], words[1]))),
  SERIAL_DUMP(
      "Serial dump",
      "The hex that a failed module streams from its RS-232 port",
      ModuleHeader.WORDS,
      ModuleHeader.WORDS,
      (words, module) -> ModuleHeader.read(words)),
  DNT250_STATUS(
      "DNT250 status",
      "Its 8 or 16 %I bits as one number, then its four %AI words if you have them",
      1,
      5,
      OtherStatus::dnt250),
  DNT250_REPLY(
      "DNT250 reply", "Its receive buffer from the first word", 2, 1024, OtherStatus::dnt250Reply),
  SR4(
      "Control Station %SR4",
      "The self-test word of an OCS or RCS", 1, 1, (words, module) -> OtherStatus.sr4(words[0])),
  GRT1_ALARMS(
      "GRT1 alarms",
      "Up to 16 alarm words, slices 1 to 4 first",
      1,
      Grt1.ALARM_BYTES / 2,
      (words, module) -> OtherStatus.grt1(words)),
  OMRON_REPLY(
      "Omron CMND response",
      "The response words from D on",
      2,
      1024,
      (words, module) -> OtherStatus.omronReply(words)),
  CIP_ERROR(
      "CIP error",
      "The general code, then the additional one",
      1,
      2,
      (words, module) -> List.of(CipAdvice.error(words))),
  LEDS(
      "Module LEDs",
      "The module's model, then what its LEDs show: Module Status, Network Status and, on a GE"
          + " module, Network Power",
      Leds::read);

  private static final Pattern HEX_MARKED = Pattern.compile("(?i)16#([0-9a-f]+)|([0-9a-f]+)h");

  private final String title;
  private final String hint;
  private final int most;
  private final Reader reader;

  private interface Reader {
    List<Reading> read(String pasted, boolean hex, Optional<RackModule> module);
  }

  /** For {@code least} to {@code most} words of PLC memory. */
  Explain(
      String title,
      String hint,
      int least,
      int most,
      BiFunction<int[], Optional<RackModule>, List<Reading>> reader) {
    this.title = title;
    this.hint = hint;
    this.most = most;
    this.reader = (pasted, hex, module) -> reader.apply(words(pasted, hex, least, most), module);
  }

  /** For text that holds no numbers. */
  Explain(
      String title, String hint, BiFunction<String, Optional<RackModule>, List<Reading>> reader) {
    this.title = title;
    this.hint = hint;
    most = 0;
    this.reader = (pasted, hex, module) -> reader.apply(pasted, module);
  }

  public static Explain parse(String text) {
    return Arrays.stream(values())
        .filter(kind -> kind.key().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "\""
                        + text
                        + "\" is not something that Dropline explains. Use one of "
                        + Arrays.stream(values())
                            .map(Explain::key)
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  /** Its name on the command line. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The most words of PLC memory that it takes; 0 where it takes text. */
  public int maxWords() {
    return most;
  }

  /** What to paste. */
  public String hint() {
    return hint;
  }

  /**
   * Reads pasted values. {@code hex} makes bare numbers hex; the module gives the nodes their
   * names.
   */
  public List<Reading> read(String pasted, boolean hex, Optional<RackModule> module) {
    return reader.read(pasted, hex, module);
  }

  private int[] words(String pasted, boolean hex, int least, int most) {
    int[] words =
        this == SERIAL_DUMP
            ? ModuleHeader.fromDump(pasted)
            : Arrays.stream(pasted.replace('\u2212', '-').split("[\\s\\h,;]+"))
                .filter(word -> !word.isEmpty())
                .mapToInt(word -> word(word, hex))
                .toArray();
    if (words.length < least || words.length > most) {
      throw new BadInputException(
          title
              + " takes "
              + (least == most ? "" : least + " to ")
              + Numbers.count(most, "value")
              + ", not "
              + words.length
              + ". Give: "
              + hint
              + ".");
    }
    return words;
  }

  /** A word as a programmer shows it: signed or unsigned decimal, 0x1A, 16#1A or 1Ah. */
  private static int word(String text, boolean hex) {
    Matcher marked = HEX_MARKED.matcher(text);
    int value =
        Numbers.parseInt(
            marked.matches()
                ? "0x" + Objects.requireNonNullElse(marked.group(1), marked.group(2))
                : hex && text.matches("[0-9a-fA-F]+") ? "0x" + text : text);
    if (value < Short.MIN_VALUE || value > 0xFFFF) {
      throw new BadInputException(
          "\"" + text + "\" does not fit in a word. Give each register's value by itself.");
    }
    return value & 0xFFFF;
  }

  @Override
  public String toString() {
    return title;
  }
}
