package org.dropline.link.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.KernelFrame;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads pcap, and the pcapng that Wireshark saves, with CAN or Linux "cooked" packets. */
final class PcapSource extends CaptureSource {
  static final int MICROSECOND_MAGIC = 0xA1B2C3D4;
  static final int SOCKETCAN = 227;
  private static final int NANOSECOND_MAGIC = 0xA1B23C4D;
  private static final int COOKED = 113;
  private static final int COOKED_HEADER = 16;
  private static final int COOKED_CAN = 0x000C;
  private static final int SECTION_BLOCK = 0x0A0D0D0A;
  private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
  private static final int INTERFACE_BLOCK = 1;
  private static final int PACKET_BLOCK = 6;
  private static final int RESOLUTION_OPTION = 9;
  private static final int LARGEST_RECORD = 1 << 20;
  private static final int WINDOW = 1 << 16;
  private static final int MAX_INTERFACES = 256;

  private record Interface(int linkType, double microsPerTick) {}

  private final int magic;
  private final List<Interface> interfaces = new ArrayList<>();
  private ByteBuffer window = ByteBuffer.allocate(0);
  private ByteOrder order;
  private long offset;
  private long recordAt;
  private boolean anyCan;
  private int otherLinkType = -1;

  PcapSource(Path file, InputStream in, int magic) {
    super(file, in);
    boolean big = magic == MICROSECOND_MAGIC || magic == NANOSECOND_MAGIC;
    order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    this.magic = big ? magic : Integer.reverseBytes(magic);
  }

  static boolean knows(int magic) {
    return IntStream.of(MICROSECOND_MAGIC, NANOSECOND_MAGIC, SECTION_BLOCK)
        .anyMatch(known -> known == magic || known == Integer.reverseBytes(magic));
  }

  @Override
  @Nullable CapturedFrame next() throws IOException {
    try {
      while (more()) {
        CapturedFrame frame = magic == SECTION_BLOCK ? block() : record();
        if (frame != null) {
          return frame;
        }
      }
    } catch (EOFException e) {
      stopped("is cut off");
    } catch (IndexOutOfBoundsException e) {
      // Every length that a record gives is held against the record by the buffer itself.
      stopped("is damaged");
    }
    if (!anyCan && otherLinkType >= 0) {
      throw new BadInputException(
          file
              + " holds no CAN traffic: its link type is "
              + otherLinkType
              + ". Capture on a CAN interface.");
    }
    return null;
  }

  private void stopped(String how) {
    if (interfaces.isEmpty()) {
      throw new BadInputException(file + " " + how + " in its header. Copy or record it again.");
    }
    warnings.add(
        file
            + " "
            + how
            + " at byte "
            + Numbers.grouped(recordAt)
            + ". The frames before that were read.");
  }

  private boolean more() throws IOException {
    recordAt = offset;
    return fill(1);
  }

  private ByteBuffer take(int length) throws IOException {
    if (!fill(Objects.checkIndex(length, LARGEST_RECORD))) {
      throw new EOFException();
    }
    offset += length;
    ByteBuffer bytes = window.slice(window.position(), length).order(order);
    window.position(window.position() + length);
    return bytes;
  }

  /** Moves on to a new window, so that what was taken from the old one stays valid. */
  private boolean fill(int wanted) throws IOException {
    if (window.remaining() < wanted) {
      ByteBuffer next = ByteBuffer.allocate(Math.max(wanted, WINDOW)).put(window);
      int count = in.readNBytes(next.array(), next.position(), next.remaining());
      window = next.position(next.position() + count).flip();
    }
    return window.remaining() >= wanted;
  }

  private @Nullable CapturedFrame record() throws IOException {
    if (interfaces.isEmpty()) {
      addInterface(take(24).getInt(20) & 0xFFFF, magic == NANOSECOND_MAGIC ? 0.001 : 1);
      return null;
    }
    ByteBuffer head = take(16);
    long fraction = Integer.toUnsignedLong(head.getInt(4));
    long micros =
        Integer.toUnsignedLong(head.getInt(0)) * 1_000_000
            + (magic == NANOSECOND_MAGIC ? fraction / 1000 : fraction);
    return packet(interfaces.get(0), micros, take(head.getInt(8)));
  }

  private @Nullable CapturedFrame block() throws IOException {
    ByteBuffer head = take(8);
    int type = head.getInt(0);
    if (type == SECTION_BLOCK) {
      boolean big = take(4).order(ByteOrder.BIG_ENDIAN).getInt() == BYTE_ORDER_MAGIC;
      order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      take(head.order(order).getInt(4) - 12);
      interfaces.clear();
      return null;
    }
    ByteBuffer body = take(head.getInt(4) - 8);
    if (type == INTERFACE_BLOCK) {
      addInterface(body.getShort(0) & 0xFFFF, microsPerTick(body));
    } else if (type == PACKET_BLOCK) {
      Interface from = interfaces.get(body.getInt(0));
      long ticks =
          ((long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8))) & Long.MAX_VALUE;
      long micros =
          from.microsPerTick < 1
              ? ticks / Math.round(1 / from.microsPerTick)
              : (long) (ticks * from.microsPerTick);
      return packet(from, micros, body.slice(20, body.getInt(12)));
    }
    return null;
  }

  private static double microsPerTick(ByteBuffer description) {
    int at = 8;
    while (at + 8 < description.limit()) {
      if (description.getShort(at) == RESOLUTION_OPTION) {
        int power = description.get(at + 4);
        return power < 0 ? 1e6 / Math.pow(2, power & 0x7F) : Math.pow(10, 6 - power);
      }
      at += 4 + ((description.getShort(at + 2) & 0xFFFF) + 3) / 4 * 4;
    }
    return 1;
  }

  private void addInterface(int linkType, double microsPerTick) {
    Objects.checkIndex(interfaces.size(), MAX_INTERFACES);
    interfaces.add(new Interface(linkType, microsPerTick));
    if (linkType == SOCKETCAN || linkType == COOKED) {
      anyCan = true;
    } else {
      otherLinkType = linkType;
    }
  }

  private @Nullable CapturedFrame packet(Interface from, long micros, ByteBuffer bytes) {
    CanFrame frame = null;
    bytes.order(ByteOrder.BIG_ENDIAN);
    if (from.linkType == SOCKETCAN) {
      frame = KernelFrame.read(bytes);
    } else if (from.linkType == COOKED
        && bytes.limit() > COOKED_HEADER
        && bytes.getShort(COOKED_HEADER - 2) == COOKED_CAN) {
      // Here the identifier is in the byte order of the computer that recorded it.
      frame = KernelFrame.read(bytes.position(COOKED_HEADER).slice().order(order));
    }
    if (frame == null) {
      foreign++;
      return null;
    }
    return new CapturedFrame(micros, frame);
  }
}
