package org.dropline.link.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The 32 bytes that SRTP and SNP both carry, with the text that follows them. */
final class Mailbox {
  static final int BYTES = 32;

  /** The most text that either end takes. Some HMI drivers can be set to ask for this much. */
  static final int MAX_TEXT = 2048;

  static final int REQUEST = 0xC0;
  static final int REQUEST_WITH_TEXT = 0x80;
  static final int REPLY = 0xD4;
  static final int REPLY_WITH_TEXT = 0x94;
  static final int REFUSAL = 0xD1;

  private static final int SEQUENCE = 6;
  private static final int TYPE = 7;
  private static final int SOURCE = 8;
  private static final int DESTINATION = 12;
  private static final int PACKET = 16;
  private static final int BODY = 18;
  private static final int SHORT_DATA = 20;
  private static final int LONG_BODY = 26;
  private static final int STATUS = 26;
  private static final int SHORT_DATA_BYTES = 6;

  private final ByteBuffer head;
  private final byte[] text;

  Mailbox(byte[] head, byte[] text) {
    this.head = littleEndian(head);
    this.text = text;
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static Mailbox request(Request request, int sequence, int source, int destination) {
    Mailbox mailbox = addressed(REQUEST, sequence, source, destination, new byte[0]);
    mailbox
        .head
        .put(BODY, (byte) request.service().code())
        .put(BODY + 1, (byte) request.selector())
        .putChar(BODY + 2, (char) request.offset())
        .putChar(BODY + 4, (char) request.count());
    return mailbox;
  }

  private static Mailbox addressed(
      int type, int sequence, int source, int destination, byte[] text) {
    Mailbox mailbox = new Mailbox(new byte[BYTES], text);
    mailbox
        .head
        .put(SEQUENCE, (byte) sequence)
        .put(TYPE, (byte) type)
        .putInt(SOURCE, source)
        .putInt(DESTINATION, destination)
        .putChar(PACKET, (char) 0x0101);
    return mailbox;
  }

  /** The answer to this request. Up to six bytes travel in the mailbox itself. */
  Mailbox reply(byte[] data, CpuStatus status) {
    boolean fits = data.length <= SHORT_DATA_BYTES;
    Mailbox reply = turned(fits ? REPLY : REPLY_WITH_TEXT, fits ? new byte[0] : data);
    if (fits) {
      reply.head.put(SHORT_DATA, data);
    } else {
      reply.head.put(PACKET, (byte) 0).putChar(BODY, (char) data.length).putChar(24, (char) 0x0101);
    }
    reply
        .head
        .put(STATUS, (byte) 0xFF)
        .put(STATUS + 1, (byte) status.privilege())
        .putChar(STATUS + 2, (char) status.sweepTenths())
        .putChar(STATUS + 4, (char) status.word());
    return reply;
  }

  Mailbox refusal(int major, int minor) {
    Mailbox reply = turned(REFUSAL, new byte[0]);
    reply.head.put(BODY, (byte) major).put(BODY + 1, (byte) minor);
    return reply;
  }

  private Mailbox turned(int type, byte[] replyText) {
    return addressed(type, sequence(), head.getInt(DESTINATION), head.getInt(SOURCE), replyText);
  }

  byte[] head() {
    return part(0, BYTES);
  }

  byte[] text() {
    return text.clone();
  }

  int sequence() {
    return octet(SEQUENCE);
  }

  int type() {
    return octet(TYPE);
  }

  /**
   * Of a request: byte 0 is the service, and its parameters follow. Of a refusal: its two codes.
   */
  int bodyByte(int at) {
    return octet(body() + at);
  }

  int bodyWord(int at) {
    return head.getChar(body() + at);
  }

  /** Of a good reply. A short one always has six bytes, whatever was asked for. */
  byte[] data() {
    return type() == REPLY ? part(SHORT_DATA, SHORT_DATA_BYTES) : text();
  }

  CpuStatus status() {
    return new CpuStatus(octet(STATUS + 1), head.getChar(STATUS + 2), head.getChar(STATUS + 4));
  }

  private byte[] part(int from, int length) {
    byte[] part = new byte[length];
    head.get(from, part);
    return part;
  }

  private int body() {
    return type() == REQUEST_WITH_TEXT ? LONG_BODY : BODY;
  }

  private int octet(int at) {
    return head.get(at) & 0xFF;
  }
}
