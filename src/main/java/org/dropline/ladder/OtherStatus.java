package org.dropline.ladder;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.plc.Reference;
import org.dropline.project.AreaKind;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** Reads the status of Horner's scanner, the Control Stations and Omron's units. */
final class OtherStatus {
  private static final String SERVICE =
      "Cycle the power. If it happens again, the station needs service.";
  private static final String RELOAD = "Download the program again with Cscape.";

  /** From the module's first %I bit on. */
  private static final List<Reading> DNT250 =
      List.of(
          new Reading("A configured node is offline.", "The four %AI words show which."),
          new Reading("Scanning is stopped.", "Clear the module's first %Q bit."),
          Reading.of(
              "The explicit transaction is complete. This bit is always on without explicit"
                  + " support."),
          new Reading(
              "An explicit buffer is outside %R.",
              "Check the four %AQ words against the CPU's %R table."),
          new Reading("The transmit buffer could not be read.", "Check the first two %AQ words."),
          new Reading(
              "The message's MAC ID is over 63.",
              "Check the low byte of the transmit buffer's first word."),
          new Reading(
              "The message's node is not in the scan list.",
              "Add it in DNCFG, or correct the MAC ID."),
          new Reading("The message's node is offline.", "Check its power, drop and sizes."),
          new Reading(
              "No explicit connection could be made.",
              "Check that the node supports explicit messages."),
          new Reading("The node did not answer in time.", "Raise the Wait Time rack parameter."),
          new Reading(
              "Another DeviceNet error stopped the message.",
              "Send it again, and listen to the traffic if it happens again."),
          new Reading(
              "The reply did not fit the receive buffer.",
              "Raise the size in the fourth %AQ word."),
          new Reading("The receive buffer could not be written.", "Check the last two %AQ words."),
          new Reading(
              "The node needs UCMM, which is off.",
              "Set the UCMM Explicit Enable rack parameter, and use the UCMM layout."));

  /** From %SR4.1 on. */
  private static final List<Reading> SR4 =
      List.of(
          new Reading("The BIOS failed its checksum (critical).", SERVICE),
          new Reading("The engine firmware failed its CRC (critical).", SERVICE),
          new Reading("The program failed its CRC, and defaults were loaded (critical).", RELOAD),
          new Reading("The RAM test failed (critical).", SERVICE),
          new Reading("Another node has this MAC ID.", "Give one of them another MAC ID."),
          new Reading(
              "The MAC ID is outside 0 to 63, so the station took 63.",
              "Set a MAC ID in that range."),
          new Reading(
              "The I/O configuration does not match the SmartStack modules.",
              "Compare the modules with the configuration in Cscape."),
          new Reading(
              "The network has no power, or no other node.",
              "Check the 24 V, the drop and the baud rate."),
          new Reading("The program holds an illegal instruction (critical).", RELOAD),
          new Reading("The clock has not been set.", "Set the clock."),
          new Reading(
              "The master has not connected, or is in program mode.",
              "Check that it polls this station with 32 bytes each way, and that its PLC runs."));

  private OtherStatus() {}

  private static List<Reading> flags(
      int word, List<Reading> meanings, IntFunction<String> name, String clear) {
    List<Reading> readings =
        IntStream.range(0, 16)
            .filter(bit -> (word >> bit & 1) != 0)
            .mapToObj(
                bit -> {
                  Reading meaning =
                      bit < meanings.size()
                          ? meanings.get(bit)
                          : new Reading("Reserved.", "Check that this is the right register.");
                  return new Reading(name.apply(bit + 1) + ": " + meaning.text(), meaning.check());
                })
            .toList();
    return readings.isEmpty() ? List.of(Reading.of(clear)) : readings;
  }

  static List<Reading> dnt250(int[] words, Optional<RackModule> module) {
    if (words.length != 1 && words.length != 5) {
      throw new BadInputException(
          "Give the %I bits as one number, alone or followed by all four %AI words.");
    }
    Optional<Reference> first = module.map(scanner -> scanner.addresses().get(AreaKind.BLOCK_I));
    // Without explicit support, the second byte is the first slave's data.
    int own =
        first.isPresent() && !module.orElseThrow().get(ModuleSettings.EXPLICIT_SUPPORT)
            ? 0xFF
            : 0xFFFF;
    List<Reading> readings =
        new ArrayList<>(
            flags(
                words[0] & own,
                DNT250,
                bit -> first.map(start -> start.plus(bit - 1).toString()).orElse("%I" + bit),
                "It is scanning, and every node is online."));
    if (words.length == 5) {
      readings.addAll(GeStatus.deviceBits(Arrays.copyOfRange(words, 1, 5), module));
    }
    return readings;
  }

  /** The length in the first word counts itself, the MAC ID and the service. */
  static List<Reading> dnt250Reply(int[] words, Optional<RackModule> module) {
    return withSurplus(
        CipAdvice.response(
            GeStatus.node(words[1] & 0xFF, module),
            words[1] >> 8,
            CipAdvice.bytes(words, 2, words[0] - 4, ByteOrder.LITTLE_ENDIAN),
            words[0] - 4),
        words,
        2,
        words[0] - 4);
  }

  static List<Reading> sr4(int word) {
    return flags(word, SR4, bit -> "%SR4." + bit, "Every self-test passed.");
  }

  static List<Reading> grt1(int[] words) {
    List<Reading> readings =
        Grt1.alarms(CipAdvice.bytes(words, 0, Grt1.ALARM_BYTES, ByteOrder.LITTLE_ENDIAN)).stream()
            .map(
                slice ->
                    new Reading(
                        slice.toString(),
                        "Look at that slice's indicator; its manual lists the "
                            + (slice.alarm() ? "major" : "minor")
                            + " errors."))
            .toList();
    return readings.isEmpty()
        ? List.of(Reading.of("Slices 1 to " + 4 * words.length + " report nothing."))
        : readings;
  }

  /** The third word counts the node, the service and the data. */
  static List<Reading> omronReply(int[] words) {
    if (words[0] != OmronCmnd.COMMAND || (words[1] == 0 && words.length < 4)) {
      throw new BadInputException(
          "A response starts with 2801 hex and has four words or more. Give it from word D on, in"
              + " hex.");
    }
    if (words[1] != 0) {
      return withSurplus(
          new Reading(
              String.format("The master ended the command with code %04X.", words[1]),
              "Look up the end code in the Omron master's manual."),
          words,
          2,
          0);
    }
    return withSurplus(
        CipAdvice.response(
            Numbers.twoDigits(words[3] >> 8),
            words[3] & 0xFF,
            CipAdvice.bytes(words, 4, words[2] - 2, ByteOrder.BIG_ENDIAN),
            words[2] - 2),
        words,
        4,
        words[2] - 2);
  }

  private static List<Reading> withSurplus(Reading reply, int[] words, int first, int count) {
    return Stream.concat(Stream.of(reply), CipAdvice.surplus(words, first, count).stream())
        .toList();
  }
}
