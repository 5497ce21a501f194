package org.dropline.testing;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * An SLCAN adapter on a simulated bus, which behaves as the source of its firmware does, faults
 * included. At another rate than the bus's it hears nothing and is not heard.
 */
public final class SlcanStandIn {
  /** Whose firmware it runs, and what that answers to V. */
  public enum Firmware {
    LAWICEL("V1013"),
    /** A clone that refuses L. */
    WITHOUT_LISTENING("V0101"),
    /** A board that is deaf for a while after its port opens. */
    RESTARTING("V0107"),
    WEACT("WeAct Studio V1.0.0.3_bb264e71"),
    /** A version that acknowledges nothing. */
    ELMUE("+Board: Multiboard\tMCU: STM32G431\tDevID: 1128"),
    CANABLE_1("8ca5d39 github.com/normaldotcom/canable-fw.git"),
    CANABLE_2("b158aa7 github.com/normaldotcom/canable2.git");

    private final String version;

    Firmware(String version) {
      this.version = version;
    }
  }

  private static final String OK = "\r";
  private static final String BEL = "\u0007";

  /** Each time that it went on the bus, such as "listen 125" or "active 500". */
  public final List<String> joined = new CopyOnWriteArrayList<>();

  /** The frames that it was told to send while it was active. */
  public final List<CanFrame> sent = new CopyOnWriteArrayList<>();

  public final AtomicInteger portOpenings = new AtomicInteger();

  private final Firmware firmware;
  private final CanPort station;
  private final Baud busRate;
  private final StringBuilder command = new StringBuilder();
  private final BlockingQueue<Byte> output = new LinkedBlockingQueue<>();
  private @Nullable Baud rate;
  private boolean open;
  private boolean silent;
  private boolean silentNext;
  private boolean busError;
  private @Nullable CanFrame constant;
  private long deafUntil = System.nanoTime();
  private volatile boolean held;
  private volatile boolean unplugged;

  public SlcanStandIn(Firmware firmware, SimulatedBus bus, Baud busRate) {
    this.firmware = firmware;
    this.busRate = busRate;
    station = bus.port();
    station.execute(() -> station.onFrame(this::hear));
  }

  /** As another program may leave it. */
  public synchronized void leaveSilent() {
    silentNext = true;
  }

  /** The bus is so busy with this frame that it is heard at once, however loaded the computer. */
  public synchronized void alwaysHear(CanFrame frame) {
    constant = frame;
  }

  public void setUnplugged(boolean gone) {
    unplugged = gone;
  }

  /** "off", or as in {@link #joined}. */
  public synchronized String state() {
    return open ? joined.get(joined.size() - 1) : "off";
  }

  private synchronized void hear(CanFrame frame) {
    if (open && rate == busRate) {
      emit("t" + frame.toString().replace("#", Integer.toString(frame.length())) + OK);
    }
    busError |= open && rate != busRate;
  }

  private void emit(String text) {
    for (byte letter : text.getBytes(StandardCharsets.ISO_8859_1)) {
      output.add(letter);
    }
  }

  private synchronized void take(byte[] bytes, int count) {
    for (int at = 0; at < count && System.nanoTime() - deafUntil >= 0; at++) {
      if (bytes[at] == '\r') {
        boolean wasOpen = open;
        String reply = obey(command.toString());
        command.setLength(0);
        emit(reply.startsWith(firmware.version) || acknowledges() ? reply : "");
        if (open && !wasOpen && constant != null) {
          hear(constant);
        }
      } else {
        command.append((char) bytes[at]);
      }
    }
  }

  private boolean acknowledges() {
    return firmware != Firmware.ELMUE && !isStockCanable();
  }

  private boolean isStockCanable() {
    return firmware == Firmware.CANABLE_1 || firmware == Firmware.CANABLE_2;
  }

  private String obey(String text) {
    boolean lawicel = acknowledges() && firmware != Firmware.WEACT;
    switch (text.charAt(0)) {
      case 'V':
        return firmware.version + OK;
      case 'C':
        boolean wasOpen = open;
        open = false;
        silentNext &= firmware != Firmware.ELMUE;
        return wasOpen || !lawicel ? OK : BEL;
      case 'S':
        rate = open ? rate : Baud.values()[text.charAt(1) - '4'];
        return open ? BEL : OK;
      case 'M':
        silentNext = open || lawicel ? silentNext : text.equals("M1");
        return open || lawicel ? BEL : OK;
      case 'L':
        return lawicel && firmware != Firmware.WITHOUT_LISTENING ? join(true) : BEL;
      case 'O':
        return join(silentNext && !lawicel && !isStockCanable());
      case 'F':
        String flags = busError ? "F80" : "F00";
        busError = false;
        return lawicel && open ? flags + OK : BEL;
      case 't':
        return transmit(CanFrame.parse(text.substring(1, 4) + "#" + text.substring(5)), lawicel);
      default:
        return BEL;
    }
  }

  private String join(boolean listenOnly) {
    if (open || rate == null) {
      return BEL;
    }
    open = true;
    silent = listenOnly;
    joined.add((silent ? "listen " : "active ") + rate.kbps());
    return OK;
  }

  private String transmit(CanFrame frame, boolean lawicel) {
    if (!open || silent) {
      return BEL;
    }
    sent.add(frame);
    if (rate == busRate) {
      station.execute(() -> station.send(frame));
    }
    return lawicel ? "z" + OK : OK;
  }

  private int drain(byte[] buffer, Duration timeout) {
    try {
      int count = 0;
      for (Byte next = output.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
          next != null;
          next = count < buffer.length ? output.poll() : null) {
        buffer[count++] = next;
      }
      return count;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Plays the adapter on the far end of a cable, until that line is closed. */
  public void serve(SerialLine far) {
    Thread thread =
        new Thread(
            () -> {
              byte[] buffer = new byte[4096];
              try {
                while (true) {
                  take(buffer, far.read(buffer, Duration.ofMillis(2)));
                  far.offer(Arrays.copyOf(buffer, drain(buffer, Duration.ZERO)));
                }
              } catch (LinkException closed) {
                station.close();
              }
            },
            "stand-in");
    thread.setDaemon(true);
    thread.start();
  }

  /** Its serial port, in memory. As a real one, it opens only once at a time. */
  public synchronized SerialLine open(String port, int bitRate) {
    if (held || unplugged) {
      throw new LinkException("Cannot open " + port + " at " + bitRate);
    }
    held = true;
    portOpenings.incrementAndGet();
    output.clear();
    if (firmware == Firmware.RESTARTING) {
      open = false;
      rate = null;
      deafUntil = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(1700);
    }
    return new Port(port);
  }

  private final class Port implements SerialLine {
    private final String name;

    Port(String name) {
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public long nanos() {
      return System.nanoTime();
    }

    @Override
    public int read(byte[] buffer, Duration timeout) {
      requirePlugged();
      return drain(buffer, timeout);
    }

    @Override
    public void write(byte[] bytes) {
      requirePlugged();
      take(bytes, bytes.length);
    }

    private void requirePlugged() {
      if (unplugged) {
        throw new LinkException("The port " + name + " was lost.");
      }
    }

    @Override
    public void close() {
      held = false;
    }
  }
}
