package org.dropline.link.cpu;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.OptionalInt;

/** SNP's wrapping: an escape, a type, the data, and a trailer that ends in a check byte. */
final class SnpMessage {
  static final int ESCAPE = 0x1B;
  static final int ACK = 0x06;
  static final int NAK = 0x15;

  static final int ATTACH = 0x41;
  static final int ATTACHED = 0x52;
  static final int MAILBOX = 0x4D;
  static final int TEXT = 0x54;
  static final int INQUIRY = 0x49;

  static final int ATTACH_BYTES = 24;
  static final int MAILBOX_BYTES = 40;

  /** The two bytes before the data and the six after it. */
  static final int WRAPPING_BYTES = 8;

  private static final int END = 0x17;
  private static final int TRAILER_BYTES = 6;
  private static final int MASTER = 0x3A10;
  private static final int CPU = 0x0A10;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private SnpMessage() {}

  /** An empty ID reaches whichever CPU is on the cable. */
  static byte[] attach(String cpuId, int turnMs) {
    byte[] message = new byte[ATTACH_BYTES];
    ByteBuffer bytes = ByteBuffer.wrap(message);
    bytes.put((byte) ESCAPE).put((byte) ATTACH).put(CpuIdentity.padded(cpuId));
    bytes.put(
        ascii(HEX.toHexDigits((byte) turnMs) + HEX.toHexDigits((byte) (turnMs >> 8)) + "0   "));
    bytes.put((byte) END).put(ATTACH_BYTES - 2, attachCheck(message));
    return message;
  }

  /** The pause that the CPU asks for, in milliseconds; empty where this is no good answer. */
  static OptionalInt attached(byte[] message) {
    boolean sound =
        message.length == ATTACH_BYTES
            && message[0] == ESCAPE
            && message[1] == ATTACHED
            && text(message, ATTACH_BYTES - 2, 2).equalsIgnoreCase(text(attachCheck(message), 0, 2))
            && text(message, 10, 4).chars().allMatch(HexFormat::isHexDigit);
    return sound
        ? OptionalInt.of(HexFormat.fromHexDigits(text(message, 12, 2) + text(message, 10, 2)))
        : OptionalInt.empty();
  }

  static byte[] request(Request request, int sequence) {
    return wrap(MAILBOX, Mailbox.request(request, sequence, MASTER, CPU).head());
  }

  static byte[] inquiry() {
    return wrap(INQUIRY, new byte[Mailbox.BYTES]);
  }

  private static byte[] wrap(int type, byte[] data) {
    byte[] message = new byte[data.length + WRAPPING_BYTES];
    ByteBuffer.wrap(message).put((byte) ESCAPE).put((byte) type).put(data).put((byte) END);
    message[message.length - 1] = check(message, message.length - 1);
    return message;
  }

  static boolean intact(byte[] message) {
    return message[0] == ESCAPE
        && message[message.length - TRAILER_BYTES] == END
        && message[message.length - 1] == check(message, message.length - 1);
  }

  static byte[] data(byte[] message) {
    return Arrays.copyOfRange(message, 2, message.length - TRAILER_BYTES);
  }

  /** The type of the sender's next message; 0 where it hands over the turn. */
  static int nextType(byte[] message) {
    return message[message.length - 5] & 0xFF;
  }

  static int nextBytes(byte[] message) {
    return Mailbox.littleEndian(message).getChar(message.length - 4);
  }

  private static byte check(byte[] message, int length) {
    int check = 0;
    for (int at = 0; at < length; at++) {
      check ^= message[at] & 0xFF;
      check = ((check << 1) | (check >> 7)) & 0xFF;
    }
    return (byte) check;
  }

  private static byte[] attachCheck(byte[] message) {
    return ascii(HEX.toHexDigits(check(message, ATTACH_BYTES - 2)));
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static String text(byte[] message, int from, int length) {
    return new String(message, from, length, StandardCharsets.ISO_8859_1);
  }
}
