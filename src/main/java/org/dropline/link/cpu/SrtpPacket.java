package org.dropline.link.cpu;

import java.util.Arrays;

/** SRTP's wrapping: 24 bytes, the mailbox, and its text. */
final class SrtpPacket {
  static final int HEAD_BYTES = 56;

  static final int OPEN = 0;
  static final int OPENED = 1;
  static final int REQUEST = 2;
  static final int REPLY = 3;

  private static final int PREFIX_BYTES = 24;
  private static final int CPU = 0x0E10;

  private SrtpPacket() {}

  static byte[] request(Request request, int number, int sequence) {
    byte[] packet = wrap(REQUEST, number, Mailbox.request(request, sequence, 0, CPU));
    packet[9] = 1;
    return packet;
  }

  static byte[] wrap(int type, int number, Mailbox mailbox) {
    byte[] text = mailbox.text();
    return Mailbox.littleEndian(new byte[HEAD_BYTES + text.length])
        .putChar(0, (char) type)
        .putChar(2, (char) number)
        .putChar(4, (char) text.length)
        .put(17, (byte) 1)
        .put(PREFIX_BYTES, mailbox.head())
        .put(HEAD_BYTES, text)
        .array();
  }

  static int type(byte[] head) {
    return head[0] & 0xFF;
  }

  static int number(byte[] head) {
    return Mailbox.littleEndian(head).getChar(2);
  }

  /** The only length to go by: the one inside the mailbox is wrong from some clients. */
  static int textBytes(byte[] head) {
    return Mailbox.littleEndian(head).getChar(4);
  }

  static Mailbox mailbox(byte[] head, byte[] text) {
    return new Mailbox(Arrays.copyOfRange(head, PREFIX_BYTES, HEAD_BYTES), text);
  }
}
