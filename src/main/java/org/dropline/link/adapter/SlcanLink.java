package org.dropline.link.adapter;

import static org.dropline.link.adapter.SlcanLine.ACCEPTED;
import static org.dropline.link.adapter.SlcanLine.REFUSED;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dropline.cip.Baud;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.Ticks;
import org.dropline.link.serial.SerialLine;
import org.dropline.module.memory.Mode;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * An adapter that speaks SLCAN on a serial port; {@link SlcanFirmware} lists the dialects.
 *
 * <p>An empty line is never sent: some CANable firmware takes it as "repeat the last frame".
 */
public final class SlcanLink extends CanLink {
  public static final AdapterKind KIND =
      new SerialAdapterKind(
          "slcan:PORT",
          "slcan:COM3",
          "An SLCAN adapter, such as a CANable",
          List.of(
              new SerialAdapterKind.UsbId(0xAD50, 0x60C4, "CANable 1 or CANtact"),
              new SerialAdapterKind.UsbId(0x16D0, 0x117E, "CANable 2"),
              new SerialAdapterKind.UsbId(0x0403, 0xFFA8, "Lawicel CANUSB"),
              // Makers of small boards keep the identity of their chip's sample code.
              new SerialAdapterKind.UsbId(0x04D8, 0x000A, "Possibly a USBtin"),
              new SerialAdapterKind.UsbId(0x0483, 0x5740, "Possibly a WeAct USB2CANFD"))) {
        @Override
        public CanLink open(String port, SerialPorts ports) {
          return SlcanLink.open(ports.open(port, 115_200));
        }
      };

  private static final Duration REPLY_WAIT = Duration.ofMillis(400);
  private static final Duration SECOND_REPLY = Duration.ofMillis(60);

  /** A board that restarts when its port opens is deaf for a second or two. */
  private static final Duration RESTART = Duration.ofMillis(2300);

  private static final long STATUS_NANOS = 1_000_000_000L;

  /** A search listens at each rate for a moment only, and must learn of errors within it. */
  private static final long SEARCH_STATUS_NANOS = 40_000_000L;

  private static final int BUS_ERROR_FLAG = 0x80;
  private static final int MAX_REFUSALS = 8;
  private static final int OVERRUN_FLAGS = 0x09;
  private static final int ERROR_FLAGS = 0xA4;
  private static final Pattern STATUS = Pattern.compile("F\\p{XDigit}{2}");
  private static final Pattern LAWICEL_VERSION = Pattern.compile("V\\w{4}");
  private static final Pattern ANY_FRAME = Pattern.compile("[tTrRdDbB]\\p{XDigit}{4,}");
  private static final Pattern FOREIGN_FRAME =
      Pattern.compile("[TRDB][01]\\p{XDigit}{8,}|[rdb][0-7]\\p{XDigit}{3,}");

  /** The commands of a program on the far end of the line. */
  private static final Pattern COMMAND = Pattern.compile("[COLVF]|[SM][0-9]");

  private final SerialLine port;
  private final SlcanLine line;
  private final WirePace pace = new WirePace(Ticks.SYSTEM);
  private final Queue<CanFrame> early = new ArrayDeque<>();
  private SlcanFirmware firmware = SlcanFirmware.UNKNOWN;
  private String version = "";
  private Baud baud = Baud.K125;
  private Mode mode = Mode.LISTEN_ONLY;
  private boolean onBus;
  private boolean farEndAwake;
  private boolean silencedByMode;
  private boolean reportsStatus = true;
  private boolean tookAFrame;
  private boolean heardAFrame;
  private long openedAt;
  private int refusals;
  private long statusAsked;

  private SlcanLink(SerialLine port) {
    super("slcan:" + port.name());
    this.port = port;
    line = new SlcanLine(port);
  }

  public static CanLink open(SerialLine port) {
    SlcanLink link = new SlcanLink(port);
    try {
      link.identify();
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private void identify() {
    long deadline = port.nanos() + RESTART.toNanos();
    boolean late = false;
    while (!askVersion() && !farEndAwake && deadline - port.nanos() > 0) {
      late = true;
    }
    if (late && firmware != SlcanFirmware.UNKNOWN) {
      // Answers to the earlier tries must not pass for answers to the next commands.
      replies(REPLY_WAIT.dividedBy(2), all -> false);
      askVersion();
    }
  }

  /** An adapter that is closed already refuses C, and not all know V: neither is a fault. */
  private boolean askVersion() {
    say("C\rV");
    List<String> replies = replies(REPLY_WAIT, all -> !all.isEmpty());
    if (!replies.isEmpty()) {
      boolean whole = isText(replies.get(0));
      replies.addAll(replies(whole ? SECOND_REPLY : REPLY_WAIT, all -> !whole && !all.isEmpty()));
    }
    version = replies.stream().filter(SlcanLink::isText).reduce("", (before, last) -> last);
    firmware = SlcanFirmware.of(version, replies.contains(ACCEPTED) || replies.contains(REFUSED));
    return firmware != SlcanFirmware.UNKNOWN;
  }

  private static boolean isText(String reply) {
    return !reply.equals(ACCEPTED) && !reply.equals(REFUSED);
  }

  @Override
  protected boolean setsBaud() {
    return firmware != SlcanFirmware.DROPLINE;
  }

  @Override
  protected boolean listen(Baud rate) {
    boolean listening =
        switch (firmware) {
          case LAWICEL -> confirms(rate, "L");
          case WEACT, ELMUE -> confirms(rate, "M1");
          case CANABLE_1, CANABLE_2, DROPLINE, UNKNOWN -> false;
        };
    if (listening) {
      if (firmware != SlcanFirmware.LAWICEL) {
        openSilenced();
      }
      opened(Mode.LISTEN_ONLY);
    }
    return listening;
  }

  /** Sets the rate, then the mode. Silence confirms nothing: the command may not have arrived. */
  private boolean confirms(Baud rate, String listenOnly) {
    setBaud(rate);
    boolean acknowledges = firmware.acknowledges();
    List<String> replies = acknowledges ? answerTo(listenOnly) : untilVersion(listenOnly);
    return replies.contains(acknowledges ? ACCEPTED : version) && !replies.contains(REFUSED);
  }

  @Override
  protected String whyNotListening() {
    return firmware.whyNotListening(name);
  }

  @Override
  protected void join(Baud rate, Mode wanted) {
    setBaud(rate);
    if (firmware.acknowledges()) {
      // Another program may have left it silent. To Lawicel's own firmware M is a filter.
      if (!LAWICEL_VERSION.matcher(version).matches()) {
        answerTo("M0");
      }
      require("O", "to open the channel");
      silencedByMode = false;
    } else {
      silencedByMode = wanted == Mode.LISTEN_ONLY;
      // Whichever of the two ways it knows comes before the O that would make it active.
      order(!silencedByMode ? "M0\rO" : firmware == SlcanFirmware.UNKNOWN ? "M1\rL\rO" : "M1\rO");
    }
    opened(wanted);
  }

  private void openSilenced() {
    silencedByMode = true;
    if (firmware.acknowledges()) {
      require("O", "to open the channel");
    } else {
      order("O");
    }
  }

  /** Leaves the bus, sets the rate, and drops the frames that were heard at the old one. */
  private void setBaud(Baud rate) {
    if (onBus) {
      pace.awaitSent(LAST_FRAMES);
      untilVersion("C");
      onBus = false;
    }
    baud = rate;
    String command = "S" + (4 + rate.code());
    if (firmware.acknowledges()) {
      require(command, "the baud rate " + rate);
    } else if (firmware != SlcanFirmware.ELMUE) {
      order(command);
    } else if (untilVersion(command).contains(REFUSED)) {
      throw refusal("the baud rate " + rate);
    }
    early.clear();
  }

  private void opened(Mode now) {
    onBus = true;
    mode = now;
    heardAFrame = false;
    openedAt = port.nanos();
    tookAFrame = false;
    refusals = 0;
    reportsStatus &= firmware == SlcanFirmware.LAWICEL;
    if (reportsStatus) {
      say("F");
      reportsStatus =
          replies(REPLY_WAIT, all -> !all.isEmpty()).stream().anyMatch(STATUS.asMatchPredicate());
      statusAsked = port.nanos();
    }
  }

  /** The answer to V marks the end of all that the adapter had to say before it. */
  private List<String> untilVersion(String command) {
    order(command + "\rV");
    Duration wait = version.isEmpty() ? SECOND_REPLY : REPLY_WAIT;
    return replies(wait, all -> !version.isEmpty() && all.contains(version));
  }

  private void require(String command, String what) {
    if (answerTo(command).contains(REFUSED)) {
      throw refusal(what);
    }
  }

  private LinkException refusal(String what) {
    return new LinkException(
        "The adapter on "
            + name
            + " refused "
            + what
            + ". Unplug it and plug it in again, and check that it runs SLCAN firmware.");
  }

  private List<String> answerTo(String command) {
    order(command);
    return replies(REPLY_WAIT, all -> !all.stream().allMatch(SlcanLink::isText));
  }

  /** A command that sets the adapter up. Without it, frames would go out at the old rate. */
  private void order(String command) {
    if (!line.say(command)) {
      throw new LinkException(
          "The adapter on " + name + " takes no more commands. Unplug it and plug it in again.");
    }
  }

  private List<String> replies(Duration wait, Predicate<List<String>> enough) {
    List<String> replies = new ArrayList<>();
    long deadline = port.nanos() + wait.toNanos();
    while (!enough.test(replies) && deadline - port.nanos() > 0) {
      String text = line.next(Duration.ofNanos(deadline - port.nanos()));
      if (text == null || text.equalsIgnoreCase("z")) {
        continue;
      }
      CanFrame frame = SlcanText.parse(text);
      if (frame != null) {
        early.add(frame);
      }
      if (ANY_FRAME.matcher(text).matches() || COMMAND.matcher(text).matches()) {
        farEndAwake = true;
      } else {
        replies.add(text);
      }
    }
    return replies;
  }

  @Override
  protected @Nullable CanFrame read() {
    if (!early.isEmpty()) {
      return early.remove();
    }
    String text;
    try {
      boolean searching = rateUnproved() && port.nanos() - openedAt < 2 * STATUS_NANOS;
      if (reportsStatus
          && port.nanos() - statusAsked > (searching ? SEARCH_STATUS_NANOS : STATUS_NANOS)) {
        statusAsked = port.nanos();
        say("F");
      }
      text = line.next(READ_WAIT);
      if ("V".equals(text) && !firmware.acknowledges()) {
        say(SlcanFirmware.OWN_VERSION);
      }
    } catch (LinkException e) {
      throw CanFaults.unplugged(name, e);
    }
    CanFrame frame = text == null ? null : SlcanText.parse(text);
    if (text != null && frame == null) {
      heed(text);
    }
    heardAFrame |= frame != null;
    return frame;
  }

  private boolean rateUnproved() {
    return mode == Mode.LISTEN_ONLY && !heardAFrame;
  }

  private void heed(String reply) {
    if (reply.equals(ACCEPTED) || reply.equals("z")) {
      tookAFrame = true;
      refusals = 0;
    } else if (reply.equals(REFUSED) && mode == Mode.ACTIVE) {
      refused();
    } else if (FOREIGN_FRAME.matcher(reply).matches()) {
      foreignFrame();
    } else if (STATUS.matcher(reply).matches()) {
      int flags = HexFormat.fromHexDigits(reply, 1, 3);
      if ((flags & OVERRUN_FLAGS) != 0) {
        trouble(BusTrouble.LOST_FRAMES);
      }
      if ((flags & BUS_ERROR_FLAG) != 0 && rateUnproved()) {
        // Something was sent that is no frame at this rate, so the bus is not silent.
        trouble(BusTrouble.ERROR_FRAME);
      } else if ((flags & ERROR_FLAGS) != 0) {
        trouble(BusTrouble.ERROR_STATE);
      }
    }
  }

  /** A full queue refuses a frame now and then, which DeviceNet survives as it does a lost one. */
  private void refused() {
    if (!tookAFrame || ++refusals >= MAX_REFUSALS) {
      throw CanFaults.refusesFrames(name);
    }
    notice("The adapter on " + name + " refused some frames: the bus may be too busy.");
  }

  @Override
  protected void write(CanFrame frame) {
    pace.awaitRoomFor(frame, baud);
    try {
      say(SlcanText.format(frame));
    } catch (LinkException e) {
      throw CanFaults.unplugged(name, e);
    }
  }

  /** A line that nobody drains loses frames, as a bus does: late ones would be worse than none. */
  private void say(String command) {
    if (!line.say(command)) {
      notice(CanFaults.notTaken(name));
    }
  }

  @Override
  public void close() {
    try (port) {
      pace.awaitSent(LAST_FRAMES);
      say(silencedByMode ? "C\rM0" : "C");
    } catch (LinkException | CancelledException e) {
      // An adapter that is gone cannot be told to leave the bus.
    }
  }
}
