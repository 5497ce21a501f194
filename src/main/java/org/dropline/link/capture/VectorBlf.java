package org.dropline.link.capture;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Vector's binary log: a header, then containers that are packed with zlib. Their contents form one
 * stream of objects. Vector does not publish the layout; this is the one that python-can reads.
 */
final class VectorBlf extends CaptureSource {
  static final String SIGNATURE = "\\ALOGG[\\s\\S]{2}\\x00\\x00";

  private static final int OBJECT_MAGIC = 0x4C4F424A;
  private static final int FILE_HEADER = 72;
  private static final int BASE_HEADER = 16;
  private static final int OBJECT_HEADER = 32;
  private static final int MAX_PADDING = 4;

  /** Enough of an object to hold any classic CAN frame. */
  private static final int OBJECT_START = 256;

  private static final int MESSAGE = 1;
  private static final int ERROR = 2;
  private static final int CONTAINER = 10;
  private static final int ERROR_EXT = 73;
  private static final int MESSAGE_2 = 86;
  private static final int OVERRUN = 91;
  private static final int FD_MESSAGE = 100;
  private static final int FD_MESSAGE_64 = 101;
  private static final int FD_ERROR_64 = 104;
  private static final int ZLIB = 2;
  private static final int TEN_MICROSECONDS = 1;
  private static final int REMOTE_FLAG = 0x80;
  private static final int FD_OR_REMOTE_FLAGS_64 = 0x1010;
  private static final int TRANSMIT_REQUEST = 2;

  private final ByteWindow file;
  private final ByteWindow objects = new ByteWindow(this::unpack);
  private final Inflater inflater = new Inflater();
  private long startMicros = -1;
  private long containerAt;
  private long leftInContainer;
  private boolean packed;
  private String fault = "";

  VectorBlf(CaptureInput input) {
    super(input);
    file = input.bytes;
  }

  @Override
  @Nullable CaptureEvent next() throws IOException {
    if (startMicros < 0) {
      readHeader();
    }
    while (findObject(objects)) {
      long size = objects.u32(8);
      int header = objects.u16(4);
      if (size < BASE_HEADER) {
        stop(" is damaged");
        break;
      }
      int held = (int) Math.min(size, OBJECT_START);
      boolean readable = objects.has(held) && header >= OBJECT_HEADER;
      CaptureEvent event = readable ? event(objects.i32(12), header, held - header) : null;
      if (!objects.skip(size)) {
        stop(" is cut off");
      } else if (event != null) {
        return event;
      }
    }
    inflater.end();
    if (!fault.isEmpty()) {
      input.warn(
          fault
              + " near byte "
              + Numbers.grouped(containerAt)
              + ". The frames before that were read.");
    }
    return null;
  }

  private void readHeader() throws IOException {
    boolean whole = file.has(FILE_HEADER) && file.u32(4) >= FILE_HEADER;
    startMicros = whole ? startTime() : 0;
    if (!whole || !file.skip(file.u32(4))) {
      throw new BadInputException(
          input.file + " is cut off in its header. Copy or record it again.");
    }
  }

  /** Windows' SYSTEMTIME, which is all zeros where the recorder had no date. */
  private long startTime() {
    try {
      return micros(
              LocalDateTime.of(
                  file.u16(40),
                  file.u16(42),
                  file.u16(46),
                  file.u16(48),
                  file.u16(50),
                  file.u16(52)))
          + 1000L * file.u16(54);
    } catch (DateTimeException e) {
      return 0;
    }
  }

  private void stop(String how) {
    fault = fault.isEmpty() ? how : fault;
  }

  /** Passes the padding before an object, which differs with the writer and the object's type. */
  private boolean findObject(ByteWindow in) throws IOException {
    for (int padding = 0; padding <= MAX_PADDING; padding++) {
      if (!in.has(BASE_HEADER)) {
        if (in.remaining() + padding > MAX_PADDING || (in.has(1) && in.u8(0) == 'L')) {
          stop(" is cut off");
        }
        return false;
      }
      if (in.bigEndian32(0) == OBJECT_MAGIC) {
        return true;
      }
      in.position++;
    }
    stop(" is damaged");
    return false;
  }

  private @Nullable CaptureEvent event(int type, int at, int size) {
    if (size < 4) {
      return null;
    }
    long ticks = (objects.u32(28) & 0x00FF_FFFF) << 32 | objects.u32(24);
    long micros =
        startMicros + (objects.i32(16) == TEN_MICROSECONDS ? 10 * ticks : (ticks + 500) / 1000);
    boolean narrow = type == FD_MESSAGE_64 || type == FD_ERROR_64;
    onChannel(narrow ? objects.u8(at) : objects.u16(at));
    if ((type == MESSAGE || type == MESSAGE_2) && size >= 16) {
      return message(micros, at, at + 8, false);
    } else if (type == FD_MESSAGE && size >= 28) {
      return message(micros, at, at + 20, (objects.u8(at + 13) & 1) != 0);
    } else if (type == FD_MESSAGE_64 && size >= 40) {
      return message64(micros, at, size);
    } else if (type == ERROR || type == ERROR_EXT || type == FD_ERROR_64) {
      return mark(micros, CaptureMark.Kind.ERROR_FRAME);
    } else if (type == OVERRUN) {
      channel = "";
      return mark(micros, CaptureMark.Kind.FRAMES_LOST);
    }
    return null;
  }

  private @Nullable CaptureEvent message(long micros, int at, int data, boolean fd) {
    int flags = objects.u8(at + 2);
    if ((flags & 0x0F) == TRANSMIT_REQUEST) {
      return null;
    }
    return fd || (flags & REMOTE_FLAG) != 0 || objects.u32(at + 4) > MAX_ID
        ? foreignFrame()
        : frame(micros, objects.i32(at + 4), objects.copy(data, Math.min(8, objects.u8(at + 3))));
  }

  private @Nullable CaptureEvent message64(long micros, int at, int size) {
    int length = objects.u8(at + 2);
    if (objects.u8(at + 34) == TRANSMIT_REQUEST) {
      return null;
    }
    return (objects.i32(at + 12) & FD_OR_REMOTE_FLAGS_64) != 0
            || objects.u32(at + 4) > MAX_ID
            || length > Math.min(8, size - 40)
        ? foreignFrame()
        : frame(micros, objects.i32(at + 4), objects.copy(at + 40, length));
  }

  /** Supplies the stream of objects. No more than one window of it is ever unpacked. */
  private int unpack(byte[] into, int at, int room) throws IOException {
    if (!fault.isEmpty() || (leftInContainer == 0 && !packed && !openContainer())) {
      return -1;
    }
    if (packed) {
      return inflate(into, at, room);
    }
    int count =
        leftInContainer == 0 ? 0 : file.take(into, at, (int) Math.min(room, leftInContainer));
    if (count < 0) {
      stop(" is cut off");
    }
    leftInContainer -= count;
    return count;
  }

  private boolean openContainer() throws IOException {
    if (!findObject(file)) {
      return false;
    }
    containerAt = file.offset();
    leftInContainer = file.u32(8);
    boolean container = file.i32(12) == CONTAINER;
    if (leftInContainer < (container ? OBJECT_HEADER : BASE_HEADER)) {
      stop(" is damaged");
    } else if (container && !file.has(OBJECT_HEADER)) {
      stop(" is cut off");
    } else if (container) {
      packed = file.u16(BASE_HEADER) == ZLIB;
      file.position += OBJECT_HEADER;
      leftInContainer -= OBJECT_HEADER;
      inflater.reset();
    }
    // An object outside any container, as in old files, is passed on as it is.
    return fault.isEmpty();
  }

  private int inflate(byte[] into, int at, int room) throws IOException {
    try {
      int offered =
          leftInContainer > 0 && file.has(1)
              ? (int) Math.min(file.remaining(), leftInContainer)
              : 0;
      inflater.setInput(file.array, file.position, offered);
      int count = inflater.inflate(into, at, room);
      int used = offered - inflater.getRemaining();
      file.position += used;
      leftInContainer -= used;
      input.unpacked(count);
      if (inflater.finished()) {
        file.skip(leftInContainer);
        leftInContainer = 0;
        packed = false;
      } else if (count == 0 && used == 0) {
        stop(offered == 0 && leftInContainer > 0 ? " is cut off" : " is damaged");
      }
      return count;
    } catch (DataFormatException e) {
      stop(" is damaged");
      return -1;
    }
  }
}
