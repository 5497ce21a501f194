package org.dropline.ladder;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.dropline.cip.Classes;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** Reads a slave's explicit response, whichever master carried it. */
final class CipAdvice {
  private CipAdvice() {}

  /** Up to {@code count} bytes of the words from {@code first} on. */
  static byte[] bytes(int[] words, int first, int count, ByteOrder order) {
    ByteBuffer buffer = ByteBuffer.allocate(2 * Math.max(0, words.length - first)).order(order);
    Arrays.stream(words).skip(first).forEach(word -> buffer.putChar((char) word));
    return Arrays.copyOf(buffer.array(), Math.max(0, Math.min(count, buffer.capacity())));
  }

  /** Names the words from {@code first} on that lie past the {@code count} bytes of a reply. */
  static List<Reading> surplus(int[] words, int first, int count) {
    int end = first + (Math.max(0, count) + 1) / 2;
    if (Arrays.stream(words).skip(end).allMatch(word -> word == 0)) {
      return end >= words.length
          ? List.of()
          : List.of(
              Reading.of(
                  "After the reply's end there is only 0, in "
                      + Numbers.count(words.length - end, "word")
                      + "."));
    }
    return List.of(
        new Reading(
            "The reply's byte count ends before these words: "
                + Arrays.stream(words)
                    .skip(end)
                    .mapToObj(word -> String.format("%04X", word))
                    .collect(Collectors.joining(" "))
                + ".",
            "They may be left from an earlier reply. If you expected them, check the byte count."));
  }

  /** {@code data} is what was pasted of the {@code size} bytes that the response holds. */
  static Reading response(String node, int service, byte[] data, int size) {
    String from = "Node " + node;
    if (data.length < size) {
      return new Reading(
          from
              + " sent "
              + Numbers.count(size, "byte")
              + " with service "
              + Classes.hex(service)
              + ", and only "
              + data.length
              + " are here: "
              + HexFormat.ofDelimiter(" ").formatHex(data),
          "Give the rest of the reply.");
    }
    if (service == (Services.ERROR | Services.RESPONSE) && data.length > 0) {
      Reading error =
          error(data[0] & 0xFF, data.length > 1 ? data[1] & 0xFF : GeneralStatus.NO_ADDITIONAL);
      String more =
          data.length > 2
              ? " It also sent " + HexFormat.ofDelimiter(" ").formatHex(data, 2, data.length) + "."
              : "";
      return new Reading(from + " refused: " + error.text() + more, error.check());
    }
    if ((service & Services.RESPONSE) == 0 || service == (Services.ERROR | Services.RESPONSE)) {
      return new Reading(
          "Service " + Classes.hex(service) + " with this data is not a response.",
          "Check that the reply starts at its first word, and that the message was sent.");
    }
    String value =
        data.length == 1 || data.length == 2 || data.length == 4
            ? " (" + LittleEndian.read(data, 0, data.length) + " unsigned)"
            : "";
    return Reading.of(
        from
            + " accepted "
            + Services.name(service & 0x7F, 0)
            + (data.length == 0 ? "." : ": " + HexFormat.ofDelimiter(" ").formatHex(data) + value));
  }

  static Reading error(int[] codes) {
    if (Arrays.stream(codes).anyMatch(code -> code > 0xFF)) {
      throw new BadInputException(
          "A CIP code is one byte. Give the general code and the additional code separately, such"
              + " as 0x14 0xFF.");
    }
    return error(codes[0], codes.length > 1 ? codes[1] : GeneralStatus.NO_ADDITIONAL);
  }

  private static Reading error(int general, int additional) {
    String vendor =
        Arrays.stream(RegisterObject.values())
            .flatMap(
                object ->
                    object
                        .explain(general, additional)
                        .map(
                            meaning ->
                                " From the " + object.title() + ", that means: " + meaning + ".")
                        .stream())
            .collect(Collectors.joining());
    return new Reading(
        GeneralStatus.describe(general, additional) + "." + vendor,
        switch (general) {
          case GeneralStatus.SUCCESS -> "";
          case GeneralStatus.PATH_SEGMENT_ERROR,
              GeneralStatus.PATH_UNKNOWN,
              GeneralStatus.NO_SUCH_OBJECT ->
              "Check the class and the instance.";
          case GeneralStatus.SERVICE_NOT_SUPPORTED ->
              "Check the service code, and whether it is decimal or hex.";
          case GeneralStatus.ATTRIBUTE_NOT_SUPPORTED, GeneralStatus.NOT_SETTABLE ->
              "Check the attribute, and whether it can be written.";
          case GeneralStatus.INVALID_VALUE, GeneralStatus.INVALID_PARAMETER ->
              "Check the value's range and its byte order: the low byte goes first.";
          case GeneralStatus.NOT_ENOUGH_DATA, GeneralStatus.TOO_MUCH_DATA ->
              "Check the data size; the attribute counts as one byte.";
          case GeneralStatus.OBJECT_STATE_CONFLICT, GeneralStatus.DEVICE_STATE_CONFLICT ->
              "Check whether the device takes this while it runs, or while a master owns it.";
          case GeneralStatus.REPLY_TOO_LARGE -> "Ask for less at a time.";
          default -> "Look up both codes in the device's manual.";
        });
  }
}
