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
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.module.memory.Mode;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/** A PEAK adapter, through the PCAN-Basic library. */
public final class PcanLink extends CanLink {
  private static final Pattern CHANNEL =
      Pattern.compile("(?:(?:PCAN_)?(USB|PCI|LAN)(?:BUS)?)?(1[0-6]|[1-9])");
  private static final List<String> KINDS = List.of("usb", "pci", "lan");
  private static final long STATUS_NANOS = 250_000_000;
  private static final long POLL_NANOS = 1_000_000;

  // TPCANMsg: identifier, type, length, data.
  private static final int MESSAGE_SIZE = 16;
  private static final int TYPE_AT = 4;
  private static final int LENGTH_AT = 5;
  private static final int DATA_AT = 6;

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

  /** A channel that has an adapter. */
  public record Channel(String name, boolean inUse) {}

  private final PcanDriver driver;
  private final short handle;
  private final Memory in = new Memory(MESSAGE_SIZE);
  private final Memory out = new Memory(MESSAGE_SIZE);
  private final Memory timestamp = new Memory(8);
  private long statusAsked = System.nanoTime();

  private PcanLink(PcanDriver driver, String channel, Mode mode) {
    super("pcan:" + channel, mode);
    this.driver = driver;
    handle = handle(channel);
  }

  public static CanLink open(String channel, Baud baud, Mode mode) {
    // A slip in the name is reported as such, driver or no driver.
    handle(channel);
    return open(PcanDriver.installed(), channel, baud, mode);
  }

  static CanLink open(PcanDriver driver, String channel, Baud baud, Mode mode) {
    PcanLink link = new PcanLink(driver, channel, mode);
    // Set before the channel opens, so that a listener is never active, even for a moment.
    int status = driver.setListenOnly(link.handle, mode == Mode.LISTEN_ONLY);
    if (status == 0 || mode == Mode.ACTIVE) {
      status = driver.initialize(link.handle, baud);
    }
    if (status == OTHER_BAUD) {
      link.close();
    }
    if (status != 0) {
      throw new LinkException("Cannot open " + link.name + ": " + link.whyNotOpen(status));
    }
    return link;
  }

  /** The attached channels. Throws {@link LinkException} when the library is missing. */
  public static List<Channel> channels() {
    return channels(PcanDriver.installed());
  }

  static List<Channel> channels(PcanDriver driver) {
    List<Channel> found = new ArrayList<>();
    for (String kind : KINDS) {
      for (int number = 1; number <= 16; number++) {
        int condition = driver.condition(handle(kind + number));
        if (condition != 0) {
          found.add(new Channel(kind + number, (condition & 2) != 0));
        }
      }
    }
    return found;
  }

  public static short handle(String channel) {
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
          "the channel is in use. Close the other program or window that holds it.";
      case NO_HARDWARE, NO_NET, NO_CLIENT ->
          "no adapter is on that channel. Plug it in; \"dropline links\" lists what is there.";
      case OTHER_BAUD -> "another program runs the channel at another baud rate. Close it.";
      default -> driver.errorText(status) + ".";
    };
  }

  @Override
  public @Nullable CanFrame read() {
    if (System.nanoTime() - statusAsked > STATUS_NANOS) {
      statusAsked = System.nanoTime();
      heed(driver.status(handle));
    }
    if (heed(driver.read(handle, in, timestamp)) != 0) {
      LockSupport.parkNanos(POLL_NANOS);
      return null;
    }
    int id = in.getInt(0);
    int length = in.getByte(LENGTH_AT) & 0xFF;
    return in.getByte(TYPE_AT) == 0 && id >= 0 && id <= 0x7FF && length <= 8
        ? new CanFrame(id, in.getByteArray(DATA_AT, length))
        : null;
  }

  @Override
  public void write(CanFrame frame) {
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
      notice(CanFaults.busErrors(name));
    }
    if ((status & OVERRUN) != 0) {
      notice(CanFaults.overrun(name));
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
    // Uninitializing drops what is not sent yet, such as a last Release.
    LockSupport.parkNanos(READ_WAIT.toNanos());
    driver.uninitialize(handle);
  }
}
