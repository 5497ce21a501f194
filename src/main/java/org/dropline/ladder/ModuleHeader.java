package org.dropline.ladder;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.cip.Classes;
import org.dropline.init.InitError;
import org.dropline.support.BadInputException;

/** Reads a GE module's header: words 2 to 65 of the reply to COMMREQ 9. */
final class ModuleHeader {
  static final int WORDS = 64;

  private static final int RUNNING = 0x444E;
  private static final int FAILED = 0x4552;
  private static final int MODULE_ID = 0x0017;
  private static final String REPAIR = "Return the module for repair.";
  private static final String REPORT =
      "Write down what happened before it, cycle the power, and tell the module's vendor.";
  private static final String STORE = "Store the hardware configuration to the PLC again.";
  private static final List<String> STAGES =
      List.of(
          "",
          "Configuration file error",
          "INIT file error",
          "Error adding a device",
          "Error going online",
          "Error starting the scan");

  /** By main code times 256 plus additional code: the errors that are no fault of an INIT file. */
  private static final Map<Integer, Reading> RUNTIME =
      Map.of(
          0x312,
          new Reading("the path buffer is not initialized", STORE),
          0x412,
          new Reading("the path buffer is not initialized", STORE),
          0x404,
          new Reading(
              "another node has the module's MAC ID",
              "Give one of them another MAC ID, then cycle the power."),
          0x409,
          new Reading("the bus was online already", REPORT),
          0x40E,
          new Reading(
              "bus off", "Check the baud rate of every node, both terminators, and the cable."),
          0x413,
          new Reading(
              "no node acknowledged the duplicate MAC ID check",
              "Check that another node has power and the same baud rate."),
          0x507,
          new Reading("the bus is not online yet", "Check the network's power and wiring."),
          0x50A,
          new Reading("the scanner is already running", REPORT),
          0x50C,
          new Reading("the scanner is stopping", "Wait, and read the header again."));

  private static final List<String> FATAL =
      List.of(
          "RAM data test failed",
          "RAM address test failed",
          "RAM A16 test failed",
          "RAM A17 test failed",
          "firmware checksum is wrong",
          "CAN controller did not reset",
          "CAN data test failed",
          "CAN address test failed",
          "non-volatile memory is invalid",
          "the module may not run this firmware",
          "firmware did not initialize",
          "unknown initialization code",
          "firmware ended",
          "firmware runtime error");
  private static final Map<Integer, String> FATAL_HIGH =
      Map.of(
          22,
          "event queue overflow",
          23,
          "nested user timer interrupt",
          24,
          "invalid CAN interrupt",
          25,
          "nested system timer interrupt",
          26,
          "imperfect interrupt from the backplane",
          27,
          "stack overflow",
          99,
          "unexpected condition");
  private static final List<String> COUNTERS =
      List.of("sent", "unacknowledged", "received", "frame errors", "lost", "overruns");

  private ModuleHeader() {}

  static List<Reading> read(int[] header) {
    // GE numbers the words of the reply, where the header starts at word 2.
    IntUnaryOperator word = number -> header[number - 2];
    int type = word.applyAsInt(2);
    if (type != RUNNING && type != FAILED) {
      throw new BadInputException(
          "The module type is "
              + Classes.hex(type)
              + ", not 0x444E (DN) or 0x4552 (ER). Check that the values start at the reply's first"
              + " word.");
    }
    // GE does not say which byte of a word holds the first letter; the card type tells.
    ByteOrder order =
        text(header, 11, 16, ByteOrder.BIG_ENDIAN).startsWith("IC693")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    List<Reading> readings = new ArrayList<>();
    readings.add(
        type == FAILED
            ? fatal(word.applyAsInt(25), word.applyAsInt(33))
            : runtime(word.applyAsInt(25), word.applyAsInt(33)));
    readings.add(
        Reading.of(
            String.format(
                "%s, firmware %s, serial number %s, DeviceNet serial number 0x%04X%04X",
                text(header, 11, 16, order),
                GeStatus.revision(word.applyAsInt(8)),
                text(header, 19, 8, order),
                word.applyAsInt(10),
                word.applyAsInt(9))));
    if (!text(header, 34, 60, order).isEmpty()) {
      readings.add(Reading.of("The module says: " + text(header, 34, 60, order)));
    }
    readings.addAll(
        type == FAILED
            ? GeStatus.bits(2, word.applyAsInt(26))
            : GeStatus.network(word.applyAsInt(26)));
    boolean faults = IntStream.of(28, 30, 31, 32).anyMatch(number -> word.applyAsInt(number) != 0);
    readings.add(
        new Reading(
            "CAN frames: "
                + IntStream.range(0, COUNTERS.size())
                    .mapToObj(at -> word.applyAsInt(27 + at) + " " + COUNTERS.get(at))
                    .collect(Collectors.joining(", ")),
            faults
                ? "Read the header again. If the error counts increase, check the wiring and the"
                    + " bus load."
                : ""));
    return readings;
  }

  private static String text(int[] header, int firstWord, int bytes, ByteOrder order) {
    return new String(
            CipAdvice.bytes(header, firstWord - 2, bytes, order), StandardCharsets.US_ASCII)
        .split("\0", 2)[0]
        .replaceAll("\\p{Cntrl}+", " ")
        .strip();
  }

  static Reading runtime(int main, int additional) {
    if (main == 0) {
      return Reading.of("No runtime error.");
    }
    Reading detail =
        Arrays.stream(InitError.values())
            .filter(error -> error.main() == main && error.additional() == additional)
            .findFirst()
            .map(
                error ->
                    new Reading(
                        error.label(),
                        main <= 2
                            ? STORE
                            : "Check the MAC IDs, baud rate, connections and explicit sizes. "
                                + STORE))
            .or(
                () ->
                    Optional.ofNullable(
                        additional > 0xFF ? null : RUNTIME.get(main << 8 | additional)))
            .orElse(
                new Reading(
                    "GE lists no such code",
                    "Check that these are words 25 and 33, and that the header's type is DN."));
    return new Reading(
        String.format(
            "%s 0x%04X/0x%04X: %s.",
            main < STAGES.size() ? STAGES.get(main) : "Error", main, additional, detail.text()),
        detail.check());
  }

  static Reading fatal(int main, int additional) {
    if (main != 0xFFFF) {
      return new Reading(
          "Fatal error in the firmware's source file " + main + ", line " + additional + ".",
          REPORT);
    }
    String what =
        additional >= 1 && additional <= FATAL.size()
            ? FATAL.get(additional - 1)
            : additional >= 15 && additional <= 21
                ? "unexpected interrupt"
                : FATAL_HIGH.getOrDefault(additional, "GE lists no such code");
    return new Reading(
        "Fatal error " + additional + ": " + what + ".",
        additional == 5
            ? "Flash the firmware again. If it happens again, return the module for repair."
            : additional >= 1 && additional <= 9 ? REPAIR : REPORT);
  }

  /**
   * Finds one header in the stream of a failed module. GE does not publish the stream's layout, so
   * this takes the lines that are all hex, as bytes or words, and looks for the type and the module
   * ID.
   */
  static int[] fromDump(String pasted) {
    String digits =
        pasted
            .lines()
            .map(
                line -> line.replaceFirst("^\\s*[0-9a-fA-F]+:", "").replaceAll("(?i)0x|[\\s,]", ""))
            .filter(line -> line.chars().allMatch(HexFormat::isHexDigit))
            .collect(Collectors.joining());
    for (int at = 0; at + 4 * WORDS <= digits.length(); at++) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        CharBuffer words =
            ByteBuffer.wrap(HexFormat.of().parseHex(digits, at, at + 4 * WORDS))
                .order(order)
                .asCharBuffer();
        if ((words.get(0) == FAILED || words.get(0) == RUNNING) && words.get(5) == MODULE_ID) {
          return words.chars().toArray();
        }
      }
    }
    throw new BadInputException(
        "The text has no whole module header. A header is 128 bytes of hex that start with the type"
            + " ER and have module ID 0x0017. Capture for a longer time, at 19,200 baud, 8N1.");
  }
}
