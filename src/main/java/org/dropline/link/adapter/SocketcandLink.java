package org.dropline.link.adapter;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.KernelFrame;
import org.dropline.link.tcp.TcpLine;
import org.dropline.module.memory.Mode;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/** A CAN interface of another computer, through socketcand's raw mode over TCP. */
public final class SocketcandLink extends CanLink {
  public static final AdapterKind KIND =
      new AdapterKind(
          "socketcand:HOST:PORT/NAME",
          "socketcand:gateway:29536/can0",
          "A CAN interface of another computer") {
        @Override
        public String identity(String address) {
          return parts(address).group();
        }

        @Override
        public CanLink open(String address, SerialPorts ports) {
          Matcher parts = parts(address);
          return SocketcandLink.open(
              parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3), PATIENCE);
        }
      };

  private static final Duration PATIENCE = Duration.ofSeconds(4);
  private static final int LONGEST_MESSAGE = 256;

  /** The daemon packs the data bytes; its protocol description puts spaces between them. */
  private static final Pattern FRAME =
      Pattern.compile("frame ([0-7]?\\p{XDigit}{1,2}) +([0-9.]+)((?: *\\p{XDigit}{2}){0,8})");

  /** The server's kernel stamps each frame, in seconds and microseconds. */
  private static final Pattern TIME = Pattern.compile("([0-8]?[0-9]{1,9})\\.([0-9]{6})");

  private static final Pattern ERROR_FRAME =
      Pattern.compile("error (\\p{XDigit}{1,7})(?: [0-9.]+)?");

  private final TcpLine line;
  private final long patience;
  private final byte[] buffer = new byte[8192];
  private final Queue<String> messages = new ArrayDeque<>();
  private @Nullable StringBuilder partial;
  private long lastHeard;
  private boolean echoAsked;

  private SocketcandLink(String name, TcpLine line, Duration patience) {
    super(name);
    this.line = line;
    this.patience = patience.toNanos();
  }

  private static Matcher parts(String address) {
    Matcher parts = Pattern.compile("([^\\s/]+):([0-9]{1,5})/([^\\s<>]+)").matcher(address);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > 65_535) {
      throw new BadInputException(
          "\"socketcand:"
              + address
              + "\" is not a socketcand link. Write socketcand:HOST:PORT/NAME, such as"
              + " socketcand:gateway:29536/can0.");
    }
    return parts;
  }

  @Override
  protected boolean setsBaud() {
    return false;
  }

  @Override
  protected boolean listen(Baud baud) {
    return false;
  }

  @Override
  protected void join(Baud baud, Mode mode) {
    notice(CanFaults.setOutside(name, mode));
  }

  static CanLink open(String host, int port, String bus, Duration patience) {
    String name = "socketcand:" + host + ":" + port + "/" + bus;
    TcpLine line =
        TcpLine.open(host, port, patience, obstacle -> cannotReach(name, obstacle), lost(name));
    SocketcandLink link = new SocketcandLink(name, line, patience);
    try {
      link.expect("hi", "does not answer as socketcand does. Check the port; 29536 is usual.");
      link.say("open " + bus);
      String noBus = "cannot open " + bus + ". Check the name, and that socketcand serves it.";
      link.expect("ok", noBus);
      link.say("rawmode");
      link.expect("ok", noBus);
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private static String cannotReach(String name, TcpLine.Obstacle obstacle) {
    String why =
        switch (obstacle) {
          case UNKNOWN_HOST -> "the host is unknown";
          case REFUSED -> "nothing accepts connections on that port";
          case NO_ANSWER -> "nothing answers at that address";
        };
    return "Cannot reach "
        + name
        + ": "
        + why
        + ". Check the address, the network, and that socketcand runs there.";
  }

  private void expect(String wanted, String otherwise) {
    long start = System.nanoTime();
    String refusal = "The server at " + name + " " + otherwise;
    String message = null;
    try {
      while (message == null && System.nanoTime() - start < patience) {
        message = nextMessage();
      }
    } catch (LinkException e) {
      throw new LinkException(refusal, e);
    }
    if (!wanted.equals(message)) {
      throw new LinkException(refusal);
    }
  }

  private @Nullable String nextMessage() {
    int count = messages.isEmpty() ? line.read(buffer, 0, READ_WAIT) : 0;
    if (count < 0) {
      throw new LinkException(lost(name));
    }
    for (int at = 0; at < count; at++) {
      char letter = (char) (buffer[at] & 0xFF);
      if (letter == '<') {
        partial = new StringBuilder();
      } else if (partial != null && letter == '>') {
        messages.add(partial.toString().strip());
        partial = null;
        lastHeard = System.nanoTime();
        echoAsked = false;
      } else if (partial != null && partial.length() < LONGEST_MESSAGE) {
        partial.append(letter);
      }
    }
    return messages.poll();
  }

  @Override
  protected @Nullable CanFrame read() {
    String message = nextMessage();
    if (message == null) {
      checkAlive();
      return null;
    }
    Matcher frame = FRAME.matcher(message);
    if (frame.matches()) {
      Matcher time = TIME.matcher(frame.group(2));
      if (time.matches()) {
        stamp(Long.parseLong(time.group(1)) * 1_000_000_000 + Long.parseLong(time.group(2)) * 1000);
      }
      return CanFrame.parse(frame.group(1) + "#" + frame.group(3).replace(" ", ""));
    }
    Matcher error = ERROR_FRAME.matcher(message);
    if (error.matches()) {
      KernelFrame.heedError(this, Integer.parseInt(error.group(1), 16), 0);
    } else if (message.startsWith("error")) {
      notice("The server at " + name + " refused a command.");
    }
    return null;
  }

  /** A pulled network cable looks like a quiet bus, until the server is asked for an echo. */
  private void checkAlive() {
    long quiet = System.nanoTime() - lastHeard;
    if (!echoAsked && quiet > patience / 2) {
      echoAsked = true;
      lastHeard = System.nanoTime();
      say("echo");
    } else if (echoAsked && quiet > patience) {
      throw new LinkException(lost(name));
    }
  }

  @Override
  protected void write(CanFrame frame) {
    // More than three digits would make it an extended identifier.
    String id = frame.toString().substring(0, 3);
    say(
        ("send "
                + id
                + " "
                + frame.length()
                + " "
                + HexFormat.ofDelimiter(" ").formatHex(frame.data()))
            .strip());
  }

  private void say(String command) {
    line.write(("< " + command + " >").getBytes(StandardCharsets.US_ASCII));
  }

  private static String lost(String name) {
    return "The connection to "
        + name
        + " was lost. Check the network and the server. socketcand also closes the connection"
        + " when it cannot send: its interface is down, or no node acknowledges (baud rate,"
        + " power, terminators).";
  }

  @Override
  public void close() {
    line.closeWhenQuiet(LAST_FRAMES);
  }
}
