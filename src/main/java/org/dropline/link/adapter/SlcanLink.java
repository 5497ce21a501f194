package org.dropline.link.adapter;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.serial.SerialLine;
import org.dropline.module.memory.Mode;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * An adapter that speaks SLCAN on a serial port. Lawicel's kind answers each command with CR or
 * BEL; a CANable, or another program on a null-modem line, answers nothing.
 *
 * <p>An empty line is never sent: some CANable firmware takes it as "repeat the last frame".
 */
public final class SlcanLink extends CanLink {
  private static final int BIT_RATE = 115_200;
  private static final String ACCEPTED = "";
  private static final String REFUSED = "\u0007";
  private static final Duration REPLY_WAIT = Duration.ofMillis(400);
  private static final long STATUS_NANOS = 1_000_000_000L;
  private static final int LONGEST_LINE = 160;
  private static final int MAX_REFUSALS = 8;
  private static final int FRAMES_AHEAD = 4;
  private static final int OVERRUN_FLAGS = 0x09;
  private static final int ERROR_FLAGS = 0xA4;
  private static final Pattern STATUS = Pattern.compile("F\\p{XDigit}{2}");

  /** Frames of any kind, and the commands of a program on the far end of the line. */
  private static final Pattern NO_REPLY =
      Pattern.compile("[tTrRdDbB]\\p{XDigit}{4,}|[COLVFzZ]|[SM][0-9]");

  private final SerialLine line;
  private final Baud baud;
  private final byte[] buffer = new byte[4096];
  private final StringBuilder partial = new StringBuilder();
  private final Queue<String> lines = new ArrayDeque<>();
  private final Queue<CanFrame> early = new ArrayDeque<>();
  private boolean silencedByMode;
  private boolean reportsStatus;
  private boolean tookAFrame;
  private int refusals;
  private long statusAsked;
  private long wireFreeAt;

  private SlcanLink(SerialLine line, Baud baud, Mode mode) {
    super("slcan:" + line.name(), mode);
    this.line = line;
    this.baud = baud;
    wireFreeAt = line.nanos();
  }

  public static CanLink open(String port, Baud baud, Mode mode) {
    return open(SerialLine.open(port, BIT_RATE), baud, mode);
  }

  static CanLink open(SerialLine line, Baud baud, Mode mode) {
    SlcanLink link = new SlcanLink(line, baud, mode);
    try {
      link.setUp();
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private void setUp() {
    // An adapter that is closed already refuses C, and not all know V: neither is a fault.
    say("C\rV");
    List<String> replies = replies(2);
    boolean canable =
        replies.stream().anyMatch(text -> text.toLowerCase(Locale.ROOT).contains("canable"));
    String setBaud = "S" + (4 + baud.code());
    if (!canable && (replies.contains(ACCEPTED) || replies.contains(REFUSED))) {
      require(setBaud, "the baud rate " + baud);
      openAnswering();
    } else {
      say(setBaud);
      openSilent(canable);
    }
  }

  private void openAnswering() {
    early.clear();
    if (mode == Mode.ACTIVE || refuses("L")) {
      require("O", "to open the channel");
      if (mode == Mode.LISTEN_ONLY) {
        notice(mayAcknowledge("has no listen-only mode"));
      }
    }
    say("F");
    reportsStatus = replies(1).stream().anyMatch(STATUS.asMatchPredicate());
    statusAsked = line.nanos();
  }

  private void openSilent(boolean canable) {
    early.clear();
    silencedByMode = mode == Mode.LISTEN_ONLY;
    if (!silencedByMode) {
      say("M0\rO");
    } else if (canable) {
      say("M1\rO");
    } else {
      // Whichever of the two ways it knows comes before the O that would make it active.
      say("M1\rL\rO");
      notice(mayAcknowledge("did not confirm listen-only mode"));
    }
  }

  private String mayAcknowledge(String why) {
    return "The adapter on "
        + name
        + " "
        + why
        + ". Dropline sends no frame, but the adapter may acknowledge frames, and at a wrong baud"
        + " rate it may disturb the bus.";
  }

  private void require(String command, String what) {
    if (refuses(command)) {
      throw new LinkException(
          "The adapter on "
              + name
              + " refused "
              + what
              + ". Unplug it and plug it in again, and check that it runs SLCAN firmware.");
    }
  }

  private boolean refuses(String command) {
    say(command);
    return replies(1).contains(REFUSED);
  }

  private List<String> replies(int most) {
    List<String> replies = new ArrayList<>();
    long deadline = line.nanos() + REPLY_WAIT.toNanos();
    while (replies.size() < most && deadline - line.nanos() > 0) {
      String text = nextLine(Duration.ofNanos(deadline - line.nanos()));
      CanFrame frame = text == null ? null : SlcanText.parse(text);
      if (frame != null) {
        early.add(frame);
      } else if (text != null && !NO_REPLY.matcher(text).matches()) {
        replies.add(text);
      }
    }
    return replies;
  }

  private @Nullable String nextLine(Duration wait) {
    int count = lines.isEmpty() ? line.read(buffer, wait) : 0;
    for (int at = 0; at < count; at++) {
      char letter = (char) (buffer[at] & 0xFF);
      if (letter == REFUSED.charAt(0)) {
        // A BEL inside a line is noise, and spoils only that line.
        lines.add(partial.isEmpty() ? REFUSED : "?");
        partial.setLength(0);
      } else if (letter == '\r' || (letter == '\n' && !partial.isEmpty())) {
        lines.add(partial.toString());
        partial.setLength(0);
      } else if (letter != '\n' && partial.length() < LONGEST_LINE) {
        partial.append(letter);
      }
    }
    return lines.poll();
  }

  @Override
  public @Nullable CanFrame read() {
    if (!early.isEmpty()) {
      return early.remove();
    }
    String text;
    try {
      if (reportsStatus && line.nanos() - statusAsked > STATUS_NANOS) {
        statusAsked = line.nanos();
        say("F");
      }
      text = nextLine(READ_WAIT);
    } catch (LinkException e) {
      throw CanFaults.unplugged(name, e);
    }
    CanFrame frame = text == null ? null : SlcanText.parse(text);
    if (text != null && frame == null) {
      heed(text);
    }
    return frame;
  }

  private void heed(String reply) {
    if (reply.equals(ACCEPTED) || reply.equals("z")) {
      tookAFrame = true;
      refusals = 0;
    } else if (reply.equals(REFUSED) && mode == Mode.ACTIVE) {
      refused();
    } else if (STATUS.matcher(reply).matches()) {
      int flags = HexFormat.fromHexDigits(reply, 1, 3);
      if ((flags & OVERRUN_FLAGS) != 0) {
        notice(CanFaults.overrun(name));
      }
      if ((flags & ERROR_FLAGS) != 0) {
        notice(CanFaults.busErrors(name));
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
  public void write(CanFrame frame) {
    // Adapters hold only a few frames and drop the rest, so stay close to the wire's own pace.
    long frameNanos = frame.wireBits() * baud.bitNanos();
    long backlog = Math.max(0, wireFreeAt - line.nanos());
    wireFreeAt = line.nanos() + backlog + frameNanos;
    LockSupport.parkNanos(backlog - FRAMES_AHEAD * frameNanos);
    try {
      say(SlcanText.format(frame));
    } catch (LinkException e) {
      throw CanFaults.unplugged(name, e);
    }
  }

  /** A line that nobody drains loses frames, as a bus does: late ones would be worse than none. */
  private void say(String command) {
    if (!line.offer((command + "\r").getBytes(StandardCharsets.US_ASCII))) {
      notice(
          "The adapter on " + name + " did not take frames fast enough, and some were not sent.");
    }
  }

  @Override
  public void close() {
    try (line) {
      // C drops what the adapter has not sent yet, such as a last Release.
      LockSupport.parkNanos(wireFreeAt + READ_WAIT.toNanos() - line.nanos());
      say(silencedByMode ? "C\rM0" : "C");
    } catch (LinkException | CancelledException e) {
      // An adapter that is gone needs no goodbye.
    }
  }
}
