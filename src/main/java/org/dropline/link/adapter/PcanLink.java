package org.dropline.link.adapter;

import com.sun.jna.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** A PEAK adapter, through the PCAN-Basic library. */
public final class PcanLink extends CanLink {
  public static final AdapterKind KIND =
      new AdapterKind("pcan:CHANNEL", "pcan:usb1", "A PEAK adapter") {
        @Override
        public String identity(String channel) {
          return Integer.toHexString(handle(channel));
        }

        @Override
        public List<Found> find(List<SerialLine.Port> serialPorts) {
          return channels(PcanDriver.installed());
        }

        @Override
        public CanLink open(String channel, SerialPorts ports) {
          return new PcanLink(PcanDriver.installed(), channel);
        }
      };

  private static final Pattern CHANNEL =
      Pattern.compile("(?:(?:PCAN_)?(USB|PCI|LAN)(?:BUS)?)?(1[0-6]|[1-9])");
  private static final List<String> KINDS = List.of("usb", "pci", "lan");
  private static final long STATUS_NANOS = 250_000_000;

  // TPCANMsg: identifier, type, length, data.
  private static final int MESSAGE_SIZE = 16;
  private static final int TYPE_AT = 4;
  private static final int LENGTH_AT = 5;
  private static final int DATA_AT = 6;

  private static final int ERROR_FRAME = 0x40;
  private static final int STATUS_MESSAGE = 0x80;
  private static final int IN_USE = 2;
  private static final int SHARED_WITH_PCAN_VIEW = 3;

  private static final int ILLEGAL_DATA = 0x2_0000;
  private static final int TRANSMIT_FULL = 0x81;
  private static final int OVERRUN = 0x42;
  private static final int BUS_ERRORS = 0x4_000C;
  private static final int BUS_OFF = 0x10;
  private static final int EMPTY = 0x20;
  private static final int NO_DRIVER = 0x200;
  private static final int HARDWARE_IN_USE = 0x400;
  private static final int NET_IN_USE = 0x800;
  private static final int NO_HARDWARE = 0x1400;
  private static final int NO_NET = 0x1800;
  private static final int NO_CLIENT = 0x1C00;
  private static final int OTHER_BAUD = 0x200_0000;
  private static final int NOT_INITIALIZED = 0x400_0000;

  private final PcanDriver driver;
  private final short handle;
  private final Memory in = new Memory(MESSAGE_SIZE);
  private final Memory out = new Memory(MESSAGE_SIZE);
  private final Memory timestamp = new Memory(8);
  private long statusAsked = System.nanoTime();

  private PcanEvent event = PcanEvent.POLLING;
  private boolean initialized;
  private boolean shared;
  private boolean sent;

  PcanLink(PcanDriver driver, String channel) {
    super("pcan:" + channel);
    this.driver = driver;
    handle = handle(channel);
  }

  static List<AdapterKind.Found> channels(PcanDriver driver) {
    List<AdapterKind.Found> found = new ArrayList<>();
    for (String kind : KINDS) {
      for (int number = 1; number <= 16; number++) {
        int condition = driver.condition(handle(kind + number));
        if (condition != 0) {
          String what = (condition & IN_USE) == 0 ? "PEAK adapter" : "PEAK adapter, in use";
          found.add(new AdapterKind.Found(kind + number, what, true));
        }
      }
    }
    return found;
  }

  @Override
  protected boolean listen(Baud baud) {
    leave();
    requireOurs();
    // Set before the channel opens, so that a listener is never active, even for a moment.
    if (shared || driver.set(handle, PcanDriver.LISTEN_ONLY, 1) != 0) {
      // A channel that cannot be opened at all has a better message than "cannot listen".
      requireAttached();
      return false;
    }
    initialize(baud);
    if (driver.get(handle, PcanDriver.LISTEN_ONLY).orElse(1) == 0) {
      leave();
      return false;
    }
    return true;
  }

  @Override
  protected String whyNotListening() {
    return shared
        ? "Another program has " + name + " open, so Dropline does not change its mode."
        : super.whyNotListening();
  }

  @Override
  protected void join(Baud baud, Mode mode) {
    leave();
    requireOurs();
    if (!shared) {
      driver.set(handle, PcanDriver.LISTEN_ONLY, mode == Mode.LISTEN_ONLY ? 1 : 0);
    }
    initialize(baud);
    if (mode == Mode.ACTIVE && driver.get(handle, PcanDriver.LISTEN_ONLY).orElse(0) != 0) {
      throw new LinkException(
          "Cannot send on "
              + name
              + ": it stays in listen-only mode. Close the other program that uses it.");
    }
  }

  /** The listen-only setting acts on an open channel at once, whoever has opened it. */
  private void requireOurs() {
    int condition = driver.condition(handle);
    if (condition == IN_USE) {
      throw cannotOpen(HARDWARE_IN_USE);
    }
    shared = condition == SHARED_WITH_PCAN_VIEW;
  }

  private void requireAttached() {
    if (driver.get(handle, PcanDriver.CHANNEL_CONDITION).orElse(1) == 0) {
      throw cannotOpen(NO_HARDWARE);
    }
  }

  private void initialize(Baud baud) {
    int status = driver.initialize(handle, baud);
    if (status == OTHER_BAUD) {
      driver.uninitialize(handle);
    }
    if (status != 0) {
      throw cannotOpen(status);
    }
    initialized = true;
    // An older library lacks this setting, and then reports only its status.
    driver.set(handle, PcanDriver.ALLOW_ERROR_FRAMES, 1);
    event = PcanEvent.of(driver, handle);
  }

  private void leave() {
    if (!initialized) {
      return;
    }
    if (sent) {
      // Uninitializing drops what is not sent yet, such as a last Release.
      LockSupport.parkNanos(LAST_FRAMES.toNanos());
    }
    driver.uninitialize(handle);
    event.close();
    event = PcanEvent.POLLING;
    initialized = false;
    sent = false;
  }

  private LinkException cannotOpen(int status) {
    return new LinkException("Cannot open " + name + ": " + whyNotOpen(status));
  }

  static short handle(String channel) {
    Matcher parts = CHANNEL.matcher(channel.toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new BadInputException(
          "\""
              + channel
              + "\" is not a PCAN channel. Write usb1 to usb16, pci1 to pci16 or lan1 to lan16.");
    }
    int number = Integer.parseInt(parts.group(2));
    int base =
        switch (Objects.requireNonNullElse(parts.group(1), "USB")) {
          case "LAN" -> 0x800;
          case "PCI" -> number <= 8 ? 0x40 : 0x400;
          default -> number <= 8 ? 0x50 : 0x500;
        };
    return (short) (base + number);
  }

  private String whyNotOpen(int status) {
    // On Linux an absent adapter can give the code that elsewhere means "open already".
    boolean absent = status == NOT_INITIALIZED && driver.condition(handle) == 0;
    return switch (absent ? NO_HARDWARE : status) {
      case NO_DRIVER -> "PEAK's device driver is not loaded. Install it and plug the adapter in.";
      case HARDWARE_IN_USE, NET_IN_USE, NOT_INITIALIZED ->
          "the channel is in use. Close the other program or window that uses it.";
      case NO_HARDWARE, NO_NET, NO_CLIENT ->
          "no adapter is on that channel. Plug it in; \"dropline links\" lists what is there.";
      case OTHER_BAUD -> "another program runs the channel at another baud rate. Close it.";
      default -> driver.errorText(status) + ".";
    };
  }

  @Override
  protected @Nullable CanFrame read() {
    if (!initialized) {
      PcanEvent.POLLING.await(READ_WAIT);
      return null;
    }
    if (System.nanoTime() - statusAsked > STATUS_NANOS) {
      statusAsked = System.nanoTime();
      heed(driver.status(handle) & ~ILLEGAL_DATA);
    }
    int status = driver.read(handle, in, timestamp);
    // A frame that the library cannot represent, such as one with a length code above 8.
    if ((heed(status & ~ILLEGAL_DATA) & EMPTY) != 0) {
      event.await(READ_WAIT);
    } else if (status != 0) {
      PcanEvent.POLLING.await(READ_WAIT);
    }
    return status == 0 ? frame() : null;
  }

  private @Nullable CanFrame frame() {
    int type = in.getByte(TYPE_AT) & 0xFF;
    int id = in.getInt(0);
    int length = in.getByte(LENGTH_AT) & 0xFF;
    if ((type & ERROR_FRAME) != 0) {
      // Identifier 0 only reports that an error counter went down.
      if (id != 0) {
        trouble(BusTrouble.ERROR_FRAME);
      }
    } else if (type == 0 && id >= 0 && id <= 0x7FF && length <= 8) {
      // TPCANTimestamp: milliseconds, how often they have wrapped, and microseconds.
      long millis =
          Integer.toUnsignedLong(timestamp.getInt(0))
              + (Short.toUnsignedLong(timestamp.getShort(4)) << 32);
      stamp(millis * 1_000_000 + Short.toUnsignedLong(timestamp.getShort(6)) * 1000);
      return new CanFrame(id, in.getByteArray(DATA_AT, length));
    } else if ((type & STATUS_MESSAGE) == 0) {
      foreignFrame();
    }
    return null;
  }

  @Override
  protected void write(CanFrame frame) {
    sent = true;
    out.clear();
    out.setInt(0, frame.id());
    out.setByte(LENGTH_AT, (byte) frame.length());
    out.write(DATA_AT, frame.data(), 0, frame.length());
    untilTaken(() -> (heed(driver.write(handle, out)) & TRANSMIT_FULL) == 0);
  }

  private int heed(int status) {
    if ((status & BUS_OFF) != 0) {
      throw CanFaults.busOff(name);
    }
    if ((status & BUS_ERRORS) != 0) {
      trouble(BusTrouble.ERROR_STATE);
    }
    if ((status & OVERRUN) != 0) {
      trouble(BusTrouble.LOST_FRAMES);
    }
    return switch (status & ~(BUS_ERRORS | OVERRUN | EMPTY | TRANSMIT_FULL)) {
      case 0 -> status;
      case NO_DRIVER, NO_HARDWARE, NO_NET, NO_CLIENT, NOT_INITIALIZED ->
          throw CanFaults.unplugged(name, null);
      default ->
          throw new LinkException(
              "The link " + name + " failed: " + driver.errorText(status) + ".");
    };
  }

  @Override
  public void close() {
    leave();
  }
}
