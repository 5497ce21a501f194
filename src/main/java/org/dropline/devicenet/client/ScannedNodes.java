package org.dropline.devicenet.client;

import java.time.Duration;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.Services;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.support.Clock;

/**
 * Which addresses a master is using, as the traffic shows it. Some slaves grant an Allocate to
 * anybody and obey anybody's Release, so a tool cannot learn this by asking. Lives on the port's
 * thread.
 */
public final class ScannedNodes {
  /** An address counts as scanned for this long after its last I/O frame. */
  static final Duration MEMORY = Duration.ofSeconds(5);

  private static final long SECOND = 1_000_000_000L;
  private static final long NEVER = Long.MIN_VALUE / 2;

  /** The longest packet rate is 65,535 ms. A longer pause was an outage. */
  private static final long LONGEST_INTERVAL = 66 * SECOND;

  /** More frames than one fragmented message has: the pause before them was no interval. */
  private static final int BURST_FRAMES = 100;

  /** What a tool may conclude about an address. */
  enum Use {
    FREE,
    /** The slave exchanges I/O. */
    RUNNING,
    /** A master sends it outputs and gets no answer. */
    UNANSWERED,
    /** It was in use a moment ago. Waiting will tell. */
    UNDECIDED
  }

  private static final class Address {
    long slaveIo = NEVER;
    long masterIo = NEVER;
    long firstUnanswered = NEVER;
    long servedOther = NEVER;
    long slowInterval;
    int framesSincePause;
    boolean inputsAreOurs;
  }

  private final Clock clock;
  private final IntSupplier ownMac;
  private final List<Address> addresses =
      Stream.generate(Address::new).limit(Identifiers.MAX_MAC + 1).toList();

  /** It knows only the frames given to {@link #hear}. */
  public ScannedNodes(Clock clock, IntSupplier ownMac) {
    this.clock = clock;
    this.ownMac = ownMac;
  }

  public void hear(CanFrame frame) {
    int group = Identifiers.group(frame.id());
    int message = Identifiers.messageId(frame.id());
    if (group != 1 && group != 2) {
      return;
    }
    int mac = Identifiers.mac(frame.id());
    Address address = addresses.get(mac);
    if (group == 1) {
      if (message >= Identifiers.MULTICAST_POLL_RESPONSE
          && !(message == Identifiers.SLAVE_COS && address.inputsAreOurs)) {
        slaveSent(address);
      }
    } else if (message == Identifiers.POLL_COMMAND || message == Identifiers.COS_ACK) {
      address.masterIo = clock.nanos();
      if (message == Identifiers.POLL_COMMAND && address.firstUnanswered == NEVER) {
        address.firstUnanswered = address.masterIo;
      }
    } else if (message == Identifiers.EXPLICIT_RESPONSE && frame.length() > 1) {
      answered(address, mac, frame);
    }
  }

  private void slaveSent(Address address) {
    long pause = since(address.slaveIo);
    if (pause >= SECOND && pause <= LONGEST_INTERVAL) {
      address.slowInterval = pause;
      address.framesSincePause = 0;
    } else if (address.slowInterval > 0 && ++address.framesSincePause > BURST_FRAMES) {
      address.slowInterval = 0;
    }
    address.slaveIo = clock.nanos();
    address.firstUnanswered = NEVER;
  }

  /** A master sets a slave up before the first poll. A heartbeat names the slave itself. */
  private void answered(Address address, int mac, CanFrame frame) {
    int client = ExplicitHeader.mac(frame);
    if (client == mac || client == ownMac.getAsInt() || ExplicitHeader.isFragment(frame)) {
      return;
    }
    if (frame.at(1) == (Services.RESPONSE | Services.RELEASE)) {
      address.servedOther = NEVER;
    } else if (frame.at(1) != (Services.RESPONSE | Services.ERROR)) {
      address.servedOther = clock.nanos();
    }
  }

  private long since(long time) {
    return time == NEVER ? Long.MAX_VALUE : clock.nanos() - time;
  }

  /** Whether the slave itself is sending I/O at its usual pace. */
  public boolean running(int mac) {
    Address address = addresses.get(mac);
    return since(address.slaveIo) < SECOND + address.slowInterval * 3 / 2;
  }

  /** Whether I/O of this address was heard lately, in either direction. */
  public boolean ioHeard(int mac) {
    Address address = addresses.get(mac);
    return running(mac)
        || Math.min(since(address.slaveIo), since(address.masterIo)) < MEMORY.toNanos();
  }

  /** Whether some master is at work on this network. */
  public boolean anyIo() {
    return IntStream.range(0, addresses.size()).anyMatch(this::ioHeard);
  }

  Use use(int mac) {
    Address address = addresses.get(mac);
    if (running(mac)) {
      return Use.RUNNING;
    }
    if (since(address.masterIo) < SECOND
        && address.firstUnanswered != NEVER
        && since(address.firstUnanswered) > SECOND) {
      return Use.UNANSWERED;
    }
    return ioHeard(mac) || since(address.servedOther) < 2 * SECOND ? Use.UNDECIDED : Use.FREE;
  }

  /** Some slaves send COS data as soon as the connection is allocated, with no packet rate. */
  void expectOwnInputs(int mac, boolean expected) {
    addresses.get(mac).inputsAreOurs = expected;
  }

  /** The last check before the wire: I/O may have started while an Allocate or Release waited. */
  public CanPort guard(CanPort port) {
    return new ForwardingPort(port) {
      @Override
      public void send(CanFrame frame) {
        int id = frame.id();
        if (Identifiers.group(id) != 2
            || Identifiers.messageId(id) != Identifiers.UNCONNECTED_REQUEST
            || !ioHeard(Identifiers.mac(id))) {
          super.send(frame);
        }
      }
    };
  }
}
