package org.dropline.link.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.dropline.link.can.CanFrame;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** pcap, and the pcapng that Wireshark saves, with CAN packets or Linux "cooked" ones (v1, v2). */
final class Pcap extends CaptureSource {
  static final String SIGNATURE =
      "\\A(\\xA1\\xB2(\\xC3\\xD4|<M)|(\\xD4\\xC3|M<)\\xB2\\xA1|\\n\\r\\r\\n)";

  private static final int MICROSECOND_MAGIC = 0xA1B2C3D4;
  private static final int SOCKETCAN = 227;
  private static final int COOKED = 113;
  private static final int COOKED_V2 = 276;
  private static final int COOKED_CAN = 0x000C;
  private static final int OUTGOING = 4;
  private static final int SECTION_BLOCK = 0x0A0D0D0A;
  private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
  private static final int INTERFACE_BLOCK = 1;
  private static final int PACKET_BLOCK = 6;
  private static final int NAME_OPTION = 2;
  private static final int RESOLUTION_OPTION = 9;
  private static final int FRAME_SIZE = 16;
  private static final int FD_FLAG = 0x04;
  private static final int MAX_RECORD = 1 << 20;
  private static final int MAX_INTERFACES = 256;
  private static final int MAX_AWAITED_ECHOES = 64;

  private record Interface(int linkType, double microsPerTick, String name) {}

  private record Sent(String channel, CapturedFrame captured) {}

  private final ByteWindow in;
  private final List<Interface> interfaces = new ArrayList<>();
  private final Deque<Sent> awaitingEcho = new ArrayDeque<>();
  private boolean blocks;
  private long recordAt;
  private String fault = "";
  private boolean anyCan;
  private int otherLinkType = -1;

  Pcap(CaptureInput input) {
    super(input);
    in = input.bytes;
  }

  @Override
  @Nullable CaptureEvent next() throws IOException {
    while (fault.isEmpty() && in.has(1)) {
      recordAt = in.offset();
      blocks |= recordAt == 0 && in.u8(0) == '\n';
      CaptureEvent event = blocks ? block() : record();
      if (event != null && fault.isEmpty()) {
        return event;
      }
    }
    finish();
    return null;
  }

  private void finish() {
    if (!fault.isEmpty() && interfaces.isEmpty()) {
      throw new BadInputException(input.file + fault + " in its header. Copy or record it again.");
    }
    if (!fault.isEmpty()) {
      input.warn(
          fault + " at byte " + Numbers.grouped(recordAt) + ". The frames before that were read.");
    }
    if (!anyCan && otherLinkType >= 0) {
      throw new BadInputException(
          input.file
              + " has no CAN traffic: its link type is "
              + otherLinkType
              + ". Capture on a CAN interface.");
    }
  }

  /** Brings a record into the window, or the start of one that is too long to be CAN. */
  private boolean load(long length) throws IOException {
    if (length > MAX_RECORD) {
      fault = " is damaged";
    } else if (!in.has((int) Math.min(length, ByteWindow.MAX_AHEAD))) {
      fault = " is cut off";
    }
    return fault.isEmpty();
  }

  private void pass(long length) throws IOException {
    if (!in.skip(length)) {
      fault = " is cut off";
    }
  }

  private @Nullable CaptureEvent record() throws IOException {
    if (interfaces.isEmpty()) {
      if (load(24)) {
        in.bigEndian = in.u8(0) == 0xA1;
        addInterface(in.i32(20) & 0xFFFF, in.i32(0) == MICROSECOND_MAGIC ? 1 : 0.001, "");
        pass(24);
      }
      return null;
    }
    int length = load(16) ? in.i32(8) : 0;
    if (!load(16 + Integer.toUnsignedLong(length))) {
      return null;
    }
    Interface from = interfaces.get(0);
    long micros = in.u32(0) * SECOND + (from.microsPerTick < 1 ? in.u32(4) / 1000 : in.u32(4));
    CaptureEvent event = packet(from, micros, 16, length);
    pass(16L + length);
    return event;
  }

  private @Nullable CaptureEvent block() throws IOException {
    if (!load(12)) {
      return null;
    }
    int type = in.i32(0);
    if (type == SECTION_BLOCK) {
      in.bigEndian = in.bigEndian32(8) == BYTE_ORDER_MAGIC;
    }
    int length = in.i32(4);
    int least = type == PACKET_BLOCK ? 32 : type == INTERFACE_BLOCK ? 20 : 12;
    if (!load(length < least ? Long.MAX_VALUE : length)) {
      return null;
    }
    CaptureEvent event = null;
    if (type == SECTION_BLOCK) {
      interfaces.clear();
    } else if (type == INTERFACE_BLOCK) {
      describeInterface(Math.min(length, ByteWindow.MAX_AHEAD) - 4);
    } else if (type == PACKET_BLOCK) {
      if (in.u32(8) >= interfaces.size() || in.u32(20) > length - 32) {
        fault = " is damaged";
        return null;
      }
      Interface from = interfaces.get(in.i32(8));
      long ticks = (in.u32(12) << 32 | in.u32(16)) & Long.MAX_VALUE;
      long micros =
          from.microsPerTick < 1
              ? scaledDown(ticks, from.microsPerTick)
              : (long) ((double) ticks * from.microsPerTick);
      event = packet(from, from.microsPerTick == 1 ? ticks : micros, 28, in.i32(20));
    }
    pass(length);
    return event;
  }

  private static long scaledDown(long ticks, double microsPerTick) {
    double perMicro = 1 / microsPerTick;
    boolean decimal = Math.abs(perMicro - Math.rint(perMicro)) < 1e-6;
    return decimal ? ticks / Math.round(perMicro) : (long) ((double) ticks * microsPerTick);
  }

  private void describeInterface(int end) {
    double microsPerTick = 1;
    String name = Integer.toString(interfaces.size());
    for (int at = 16;
        at + 4 <= end && at + 4 + in.u16(at + 2) <= end;
        at += 4 + (in.u16(at + 2) + 3) / 4 * 4) {
      int size = in.u16(at + 2);
      if (in.u16(at) == RESOLUTION_OPTION && size > 0) {
        int power = in.u8(at + 4);
        microsPerTick = power > 0x7F ? 1e6 / Math.pow(2, power & 0x7F) : Math.pow(10, 6 - power);
      } else if (in.u16(at) == NAME_OPTION && size > 0) {
        name = new String(in.copy(at + 4, size), StandardCharsets.UTF_8).replaceAll("\\p{C}", "");
      }
    }
    if (interfaces.size() == MAX_INTERFACES) {
      fault = " is damaged";
    } else {
      addInterface(in.u16(8), microsPerTick, name);
    }
  }

  private void addInterface(int linkType, double microsPerTick, String name) {
    interfaces.add(new Interface(linkType, microsPerTick, name));
    if (linkType == SOCKETCAN || linkType == COOKED || linkType == COOKED_V2) {
      anyCan = true;
    } else {
      otherLinkType = linkType;
    }
  }

  private @Nullable CaptureEvent packet(Interface from, long micros, int at, int length) {
    channel = from.name;
    if (from.linkType == SOCKETCAN && length >= 8) {
      return canFrame(micros, in.bigEndian32(at), at, length);
    }
    boolean second = from.linkType == COOKED_V2;
    int header = second ? 20 : 16;
    if ((!second && from.linkType != COOKED)
        || length < header + 8
        || (second ? in.bigEndian32(at) >>> 16 : in.bigEndian32(at + 12) & 0xFFFF) != COOKED_CAN) {
      return foreignFrame();
    }
    if (second) {
      onChannel(Integer.toUnsignedLong(in.bigEndian32(at + 4)));
    }
    // Here the identifier is in the byte order of the computer that recorded it.
    CaptureEvent event = canFrame(micros, in.i32(at + header), at + header, length - header);
    boolean outgoing = in.u8(second ? at + 10 : at + 1) == OUTGOING;
    return event instanceof CapturedFrame frame && isEcho(frame, outgoing) ? null : event;
  }

  /** Linux shows a frame that this computer sent twice: going out, and looping back. */
  private boolean isEcho(CapturedFrame frame, boolean outgoing) {
    while (!awaitingEcho.isEmpty()
        && (awaitingEcho.size() >= MAX_AWAITED_ECHOES
            || frame.micros() - awaitingEcho.element().captured.micros() > SECOND)) {
      awaitingEcho.remove();
    }
    if (outgoing) {
      awaitingEcho.add(new Sent(channel, frame));
      return false;
    }
    for (Sent sent : awaitingEcho) {
      if (sent.channel.equals(channel) && sent.captured.frame().equals(frame.frame())) {
        return awaitingEcho.remove(sent);
      }
    }
    return false;
  }

  /** Linux's struct can_frame. */
  private @Nullable CaptureEvent canFrame(long micros, int id, int at, int size) {
    int length = in.u8(at + 4);
    if (size > FRAME_SIZE || 8 + length > size || (in.u8(at + 5) & FD_FLAG) != 0) {
      return foreignFrame();
    }
    if ((id & KernelError.FLAG) != 0) {
      return mark(micros, KernelError.kind(id, length < 2 ? 0 : in.u8(at + 9)));
    }
    return id < 0 || id > MAX_ID
        ? foreignFrame()
        : frame(micros, new CanFrame(id, in.array, in.position + at + 8, length));
  }

  /** Writes pcap of link type 227. */
  static final class Out extends CaptureSink {
    private final ByteBuffer record = ByteBuffer.allocate(16 + FRAME_SIZE);

    Out(OutputStream out) {
      super(out);
    }

    @Override
    void begin(long micros) throws IOException {
      ByteBuffer header = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
      header.putInt(MICROSECOND_MAGIC).putShort((short) 2).putShort((short) 4);
      out.write(header.putLong(0).putInt(65_535).putInt(SOCKETCAN).array());
    }

    @Override
    void frame(CapturedFrame captured) throws IOException {
      packet(captured.micros(), captured.frame().id(), captured.frame().data());
    }

    @Override
    void mark(CaptureMark mark) throws IOException {
      packet(mark.micros(), KernelError.id(mark.kind()), KernelError.data(mark.kind()));
    }

    private void packet(long micros, int id, byte[] data) throws IOException {
      record.clear().order(ByteOrder.LITTLE_ENDIAN);
      record.putInt((int) (micros / SECOND)).putInt((int) (micros % SECOND));
      record.putInt(FRAME_SIZE).putInt(FRAME_SIZE).order(ByteOrder.BIG_ENDIAN);
      out.write(record.putInt(id).putInt(data.length << 24).put(Arrays.copyOf(data, 8)).array());
    }
  }
}
