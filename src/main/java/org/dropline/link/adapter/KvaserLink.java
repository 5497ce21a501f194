package org.dropline.link.adapter;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.ptr.ByteByReference;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.NativeLongByReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.serial.SerialLine;
import org.dropline.module.memory.Mode;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * A Kvaser adapter, through the CANlib library. A CANlib handle belongs to one thread, so there is
 * one for reading, which also sets the channel up, and one for writing.
 */
public final class KvaserLink extends CanLink {
  public static final AdapterKind KIND =
      new AdapterKind("kvaser:CHANNEL", "kvaser:0", "A Kvaser adapter") {
        @Override
        public String identity(String channel) {
          return Integer.toString(number(channel));
        }

        @Override
        public List<Found> find(List<SerialLine.Port> serialPorts) {
          return channels(installed());
        }

        @Override
        public CanLink open(String channel, SerialPorts ports) {
          return KvaserLink.open(installed(), number(channel));
        }
      };

  private static final int ACCEPT_VIRTUAL = 0x20;

  /** Without it, CANlib opens a channel that another program has set up, and ignores our rate. */
  private static final int REQUIRE_INIT_ACCESS = 0x80;

  private static final int SET_TIMER_SCALE = 6;
  private static final int SET_LOCAL_ECHO = 32;
  private static final int TICK_MICROS = 10;
  private static final int DRIVER_SILENT = 1;
  private static final int DRIVER_NORMAL = 4;

  // canGetChannelData's items, and the bits of the first.
  private static final int CAPABILITIES = 1;
  private static final int DEVICE_NAME = 26;
  private static final int IS_VIRTUAL = 0x1_0000;
  private static final int HAS_SILENT_MODE = 0x20_0000;

  // A message's flags. Remote, extended and CAN FD frames are foreign.
  private static final int STANDARD = 0x02;
  private static final int FOREIGN = 0x1_0005;
  private static final int ERROR_FRAME = 0x20;
  private static final int OWN_FRAME = 0xC0;
  private static final int OVERRUN = 0x600;

  // canReadStatus's flags.
  private static final int BUS_OFF = 0x02;
  private static final int WARNING_OR_PASSIVE = 0x05;
  private static final long STATUS_NANOS = 250_000_000;

  // Results.
  private static final int NO_MESSAGE = -2;
  private static final int NOT_FOUND = -3;
  private static final int INTERRUPTED = -6;
  private static final int TIMEOUT = -7;
  private static final int INVALID_HANDLE = -10;
  private static final int TRANSMIT_FULL = -13;
  private static final int HARDWARE = -15;
  private static final int NO_CARD = -26;

  private final VendorLibrary library;
  private final int channel;
  private final int reader;
  private final NativeLongByReference id = new NativeLongByReference();
  private final NativeLongByReference time = new NativeLongByReference();
  private final IntByReference length = new IntByReference();
  private final IntByReference flags = new IntByReference();
  private final Memory data = new Memory(64);
  private int writer = -1;
  private boolean onBus;
  private long tickNanos = 1_000_000;
  private long statusAsked = System.nanoTime();

  private KvaserLink(VendorLibrary library, int channel, int reader) {
    super("kvaser:" + channel);
    this.library = library;
    this.channel = channel;
    this.reader = reader;
  }

  private static int number(String channel) {
    if (!channel.matches("[0-9]{1,3}")) {
      throw new BadInputException(
          "\""
              + channel
              + "\" is not a Kvaser channel. Write its number, from 0, as in kvaser:0. \"dropline"
              + " links\" lists the channels.");
    }
    return Integer.parseInt(channel);
  }

  private static VendorLibrary installed() {
    return load(System.getProperty("os.name").startsWith("Windows") ? "canlib32" : "canlib");
  }

  static VendorLibrary load(String name) {
    VendorLibrary library =
        VendorLibrary.load(
            name,
            "canInitializeLibrary",
            "Kvaser's CANlib library is not installed, or cannot be loaded. Install Kvaser's"
                + " drivers. On Linux, many Kvaser adapters also work as socketcan:can0 with no"
                + " more software.");
    library.call("canInitializeLibrary");
    // CANlib lists the adapters once. Newer versions can look again, for one plugged in since.
    if (library.has("canEnumHardwareEx")) {
      library.call("canEnumHardwareEx", new IntByReference());
    }
    return library;
  }

  private static int count(VendorLibrary library) {
    IntByReference count = new IntByReference();
    return library.call("canGetNumberOfChannels", count) == 0 ? count.getValue() : 0;
  }

  /** Zeros where the library does not tell. */
  private static Memory channelData(VendorLibrary library, int channel, int item, int size) {
    Memory value = new Memory(size + 1L);
    value.clear();
    if (library.call("canGetChannelData", channel, item, value, VendorLibrary.sizeT(size)) != 0) {
      value.clear();
    }
    return value;
  }

  static List<AdapterKind.Found> channels(VendorLibrary library) {
    List<AdapterKind.Found> found = new ArrayList<>();
    int count = count(library);
    for (int channel = 0; channel < count; channel++) {
      String device = channelData(library, channel, DEVICE_NAME, 80).getString(0);
      boolean real = (channelData(library, channel, CAPABILITIES, 4).getInt(0) & IS_VIRTUAL) == 0;
      found.add(
          new AdapterKind.Found(
              Integer.toString(channel), device.isBlank() ? "Kvaser adapter" : device, real));
    }
    return found;
  }

  static CanLink open(VendorLibrary library, int channel) {
    int handle = library.call("canOpenChannel", channel, ACCEPT_VIRTUAL | REQUIRE_INIT_ACCESS);
    if (handle < 0) {
      throw new LinkException(
          "Cannot open kvaser:"
              + channel
              + ": "
              + (channel >= count(library)
                  ? "no adapter is on that channel. Plug it in; \"dropline links\" lists what is"
                      + " there."
                  : errorText(library, handle)
                      + ". If another program uses the channel, close that program."));
    }
    KvaserLink link = new KvaserLink(library, channel, handle);
    try {
      link.setUp();
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private void setUp() {
    if (library.call("canIoCtl", reader, SET_TIMER_SCALE, new IntByReference(TICK_MICROS), 4)
        == 0) {
      tickNanos = TICK_MICROS * 1000L;
    }
    // The reading handle would otherwise hear what the writing one sends.
    require(library.call("canIoCtl", reader, SET_LOCAL_ECHO, new ByteByReference((byte) 0), 1));
  }

  /** A Leaf Light has no silent mode, so the channel is asked what it can do. */
  @Override
  protected boolean listen(Baud baud) {
    leave();
    if ((channelData(library, channel, CAPABILITIES, 4).getInt(0) & HAS_SILENT_MODE) == 0) {
      return false;
    }
    setBaud(baud);
    if (library.call("canSetBusOutputControl", reader, DRIVER_SILENT) != 0) {
      return false;
    }
    goOnBus();
    return true;
  }

  @Override
  protected void join(Baud baud, Mode mode) {
    leave();
    setBaud(baud);
    if (mode == Mode.LISTEN_ONLY) {
      library.call("canSetBusOutputControl", reader, DRIVER_SILENT);
      goOnBus();
      return;
    }
    require(library.call("canSetBusOutputControl", reader, DRIVER_NORMAL));
    writer = require(library.call("canOpenChannel", channel, ACCEPT_VIRTUAL));
    goOnBus();
    require(library.call("canBusOn", writer));
  }

  private void setBaud(Baud baud) {
    int preset =
        switch (baud) {
          case K125 -> -4;
          case K250 -> -3;
          case K500 -> -2;
        };
    require(library.call("canSetBusParams", reader, new NativeLong(preset), 0, 0, 0, 0, 0));
  }

  private void goOnBus() {
    // Frames from before a change of rate must not count for the new one.
    if (library.has("canFlushReceiveQueue")) {
      library.call("canFlushReceiveQueue", reader);
    }
    require(library.call("canBusOn", reader));
    onBus = true;
  }

  /** The channel stays on the bus until every handle has left. */
  private void leave() {
    if (writer >= 0) {
      library.call("canWriteSync", writer, new NativeLong(2 * LAST_FRAMES.toMillis()));
      library.call("canBusOff", writer);
      library.call("canClose", writer);
      writer = -1;
    }
    if (onBus) {
      library.call("canBusOff", reader);
      onBus = false;
    }
  }

  @Override
  protected @Nullable CanFrame read() {
    if (System.nanoTime() - statusAsked > STATUS_NANOS) {
      statusAsked = System.nanoTime();
      heedStatus();
    }
    NativeLong wait = new NativeLong(READ_WAIT.toMillis());
    int result = library.call("canReadWait", reader, id, data, length, flags, time, wait);
    if (result == NO_MESSAGE || result == TIMEOUT || result == INTERRUPTED) {
      return null;
    }
    require(result);
    int kind = flags.getValue();
    long number = id.getValue().longValue();
    if ((kind & OVERRUN) != 0) {
      trouble(BusTrouble.LOST_FRAMES);
    }
    if ((kind & ERROR_FRAME) != 0) {
      trouble(BusTrouble.ERROR_FRAME);
    } else if ((kind & FOREIGN) != 0 || number < 0 || number > 0x7FF) {
      foreignFrame();
    } else if ((kind & OWN_FRAME) == 0) {
      stamp(Integer.toUnsignedLong(time.getValue().intValue()) * tickNanos);
      // A length code of 9 to 15 means 8 bytes.
      return new CanFrame((int) number, data.getByteArray(0, Math.min(8, length.getValue() & 15)));
    }
    return null;
  }

  private void heedStatus() {
    NativeLongByReference status = new NativeLongByReference();
    if (library.has("canReadStatus") && library.call("canReadStatus", reader, status) == 0) {
      if ((status.getValue().intValue() & BUS_OFF) != 0 && onBus) {
        throw CanFaults.busOff(name);
      }
      if ((status.getValue().intValue() & WARNING_OR_PASSIVE) != 0) {
        trouble(BusTrouble.ERROR_STATE);
      }
    }
  }

  @Override
  protected void write(CanFrame frame) {
    byte[] bytes = Arrays.copyOf(frame.data(), 8);
    NativeLong number = new NativeLong(frame.id());
    untilTaken(
        () -> {
          int result = library.call("canWrite", writer, number, bytes, frame.length(), STANDARD);
          if (result == TRANSMIT_FULL) {
            return false;
          }
          require(result);
          return true;
        });
  }

  private int require(int result) {
    if (result == NOT_FOUND
        || result == INVALID_HANDLE
        || result == HARDWARE
        || result == NO_CARD) {
      throw CanFaults.unplugged(name, null);
    }
    if (result < 0) {
      throw new LinkException("The link " + name + " failed: " + errorText(library, result) + ".");
    }
    return result;
  }

  private static String errorText(VendorLibrary library, int result) {
    try (Memory text = new Memory(129)) {
      text.clear();
      return library.call("canGetErrorText", result, text, 128) == 0
          ? text.getString(0) + " (code " + result + ")"
          : "code " + result;
    }
  }

  @Override
  public void close() {
    leave();
    library.call("canClose", reader);
  }
}
