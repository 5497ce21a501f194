package org.dropline.ladder;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitRequest;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** Reads the status block and the replies of COMMREQs. */
final class CommreqReplies {
  private static final String SELECTORS = "Use memory type 8, 10, 12, 16, 18, 20 or 22.";
  private static final List<Reading> STATES =
      List.of(
          new Reading(
              "The module has not processed the COMMREQ yet.",
              "If this does not change, check SYSID, TASK and the FT output."),
          new Reading(
              "The command is complete.",
              "Check the reply too: the slave may still have refused the request."),
          new Reading(
              "The module is busy with the command.",
              "Wait. Do not use a time-out in the program."),
          new Reading(
              "Terminated: the command code is invalid.",
              "Check word 7, and that this module takes the command."),
          new Reading(
              "Terminated: the command's data is invalid.",
              "Check the words after the command code."),
          new Reading("Terminated: too little data.", "Check the length in word 1."),
          new Reading("State 6 is reserved.", "Check that these are the status words."),
          new Reading(
              "Terminated: the reply area is too small.", "Raise the reply size in word 10."),
          Reading.of("Terminated with an error of this command."),
          new Reading("Terminated: the COMMREQ is invalid.", "Check words 1 to 6."),
          new Reading("Terminated: the reply's memory type is not supported.", SELECTORS),
          new Reading(
              "Terminated: the reply could not be written to the PLC.",
              "Check that the reply area is inside its table."),
          new Reading("Terminated: the data's memory type is not supported.", SELECTORS),
          new Reading(
              "Terminated: the data could not be read from the PLC.",
              "Check that the data block is inside its table."));
  private static final List<Reading> INTERNAL =
      List.of(
          new Reading(
              "The module has no explicit connection to the slave.",
              "Check that the slave is online and has explicit messaging on."),
          new Reading(
              "The slave's message format cannot carry this class.",
              "Check the class: this slave takes none above 255."),
          new Reading(
              "The slave's message format cannot carry this instance.",
              "Check the instance: this slave takes none above 255."),
          new Reading(
              "The module had no resources to send the message.",
              "Send it again, one COMMREQ at a time."));

  private CommreqReplies() {}

  static List<Reading> status(int[] given) {
    int[] words = Arrays.copyOf(given, 4);
    List<Reading> readings =
        new ArrayList<>(
            List.of(
                words[0] < STATES.size()
                    ? STATES.get(words[0])
                    : new Reading(
                        "State " + words[0] + " is reserved.",
                        "Check that these are the status words.")));
    if (words[1] != 0) {
      readings.add(
          new Reading(
              "A COMMREQ with command " + words[1] + " was lost.",
              "Send the next only when the last has completed."));
    }
    if (words[0] == 8) {
      readings.add(
          switch (words[2]) {
            case 1 ->
                new Reading(
                    "The data is too large for the explicit buffer of "
                        + Numbers.count(words[3], "byte")
                        + ".",
                    "Raise the node's explicit message size.");
            case 2 ->
                new Reading(
                    "The MAC ID is invalid.", "Give the MAC ID of a slave in the scan list.");
            case 3 ->
                new Reading(
                    "No explicit connection is configured.",
                    "Turn explicit messaging on for the node.");
            case 4 ->
                new Reading(
                    "No explicit request is waiting.",
                    "Send COMMREQ 2 only while the SERA status bit is on.");
            default ->
                new Reading(
                    "The error code is " + words[2] + ", which GE does not list.",
                    "Give all four status words.");
          });
    }
    return readings;
  }

  static List<Reading> reply(int[] words, Optional<RackModule> module) {
    CommreqCommand command = CommreqCommand.ofCode(words[0]);
    int least =
        switch (command) {
          case SEND_DEVICE, SEND_DEVICE_EXTENDED -> 5;
          case RECEIVE_SERVER -> (words[1] & 1) == 0 ? 7 : 2;
          case DEVICE_STATUS -> 2;
          case SERVER_STATUS -> 4;
          case STATUS_INFO -> 8;
          case MODULE_HEADER -> 33;
          case SEND_SERVER, SEND_SERVER_EXTENDED ->
              throw new BadInputException(
                  command + " has no reply. Explain its status words instead.");
        };
    if (words.length < least) {
      throw new BadInputException(
          "The reply to "
              + command
              + " needs "
              + least
              + " words or more, not "
              + words.length
              + ". Give the whole reply area.");
    }
    List<Reading> readings = new ArrayList<>(List.of(Reading.of("Reply to " + command)));
    switch (command) {
      case RECEIVE_SERVER -> readings.add(request(words));
      case DEVICE_STATUS -> readings.addAll(GeStatus.device(words[1]));
      case SERVER_STATUS -> server(words, readings);
      case STATUS_INFO -> {
        readings.addAll(GeStatus.deviceBits(Arrays.copyOfRange(words, 1, 5), module));
        readings.addAll(GeStatus.statusWords(Arrays.copyOfRange(words, 5, 8)));
      }
      case MODULE_HEADER ->
          readings.addAll(ModuleHeader.read(Arrays.copyOfRange(words, 1, 1 + ModuleHeader.WORDS)));
      default -> explicit(words, module, readings);
    }
    return readings;
  }

  private static void explicit(int[] words, Optional<RackModule> module, List<Reading> readings) {
    if ((words[1] & 1) != 0) {
      readings.add(
          new Reading(
              "The response was cut to fit the slave's explicit buffer.",
              "Raise its response size to " + words[3] + " bytes."));
    }
    if ((words[1] & 2) != 0) {
      readings.add(
          new Reading(
              "The response was cut to fit the reply area.",
              "Raise the reply size to " + (words[3] + 10) + " bytes."));
    }
    if (words[4] > 0xFF) {
      readings.add(
          words[4] - 0x100 < INTERNAL.size()
              ? INTERNAL.get(words[4] - 0x100)
              : new Reading(
                  "The module's result code " + Classes.hex(words[4]) + " is reserved.",
                  "Check that the reply starts at its first word."));
    } else {
      readings.add(
          CipAdvice.response(
              GeStatus.node(words[2], module),
              words[4],
              CipAdvice.bytes(words, 5, words[3], ByteOrder.LITTLE_ENDIAN),
              words[3]));
      readings.addAll(CipAdvice.surplus(words, 5, words[3]));
    }
  }

  private static Reading request(int[] words) {
    if ((words[1] & 1) != 0) {
      return Reading.of("No explicit request is waiting.");
    }
    return new Reading(
        "A client asks on connection "
            + words[2]
            + ": "
            + new ExplicitRequest(
                words[4] & 0x7F,
                words[5],
                words[6],
                CipAdvice.bytes(words, 7, words[3], ByteOrder.LITTLE_ENDIAN)),
        "Answer with COMMREQ 3 or 8 and connection ID " + words[2] + ".");
  }

  private static void server(int[] words, List<Reading> readings) {
    readings.add(
        (words[1] & 0xFF) == 1
            ? Reading.of("A master is scanning this module.")
            : new Reading(
                "No master is scanning this module.", "Check the other master's scan list."));
    // The same flags as in status word 1, at other places.
    int flags =
        words[3] >> 8
            | ((words[1] & 0x2000) != 0 ? StatusBit.IDLE1.mask() : 0)
            | ((words[1] & 0x4000) != 0 ? StatusBit.IDLE2.mask() : 0)
            | ((words[1] & 0x8000) != 0 ? StatusBit.G3.mask() : 0);
    readings.addAll(GeStatus.bits(1, flags));
    if ((words[3] & 1) != 0) {
      readings.add(Reading.of("The last explicit response has been sent."));
    }
  }
}
