package org.dropline.diagnosis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Follows the explicit messages that set connections up, and tells masters from tools by them. */
final class SetUps {
  static final List<String> IDENTITY_FIELDS = List.of("vendor ID", "device type", "product code");

  private static final int IO_CHOICES = 0x36;
  private static final int ASKED_CHOICES = 0x06;
  private static final int PRODUCED_SIZE = 7;
  private static final int CONSUMED_SIZE = 8;
  private static final int PACKET_RATE = 9;
  private static final int HEARTBEAT_INTERVAL = 10;
  private static final int POLL_INSTANCE = 2;
  private static final int COS_INSTANCE = 4;

  /** A caller that tries this many empty addresses is browsing. */
  private static final int BROWSED = 32;

  /** What one client has tried with one node since that node last did I/O. */
  static final class Contact {
    final int client;
    final int server;

    /** Calls since the node last spoke. */
    int calls;

    long firstCall;
    long lastCall;
    int ioRequests;
    int choice;
    @Nullable Episode refusal;
    String refused = "";
    ExplicitReply reply = ExplicitReply.success();

    /** Connections that were opened and given up with no I/O. */
    int attempts;

    long firstAttempt;
    String lastRead = "";
    boolean lastReadIdentity;

    Contact(int client, int server) {
      this.client = client;
      this.server = server;
    }
  }

  /** What a node has said of itself: -1 where it has not. */
  static final class Facts {
    /** Vendor ID, device type and product code. */
    final int[] identity = {-1, -1, -1};

    /** Bytes produced, by Connection instance. */
    final int[] inputs = {-1, -1, -1, -1, -1};

    int outputs = -1;
    long identityAt;
    long sizeAt;

    /** Refusals that ended when I/O began. */
    final Episodes refusals = new Episodes();

    @Nullable Contact refusedLast;
  }

  private final List<NodeWatch> nodes;
  private final MasterWatch master;
  private final Map<Integer, Contact> contacts = new TreeMap<>();
  private final List<Facts> facts = Stream.generate(Facts::new).limit(64).toList();

  /** One bit for each MAC ID that is known to be a master, and for each that sent a request. */
  long masters;

  long clients;

  /** One bit for each node that has a contact, so that I/O frames need not look one up. */
  private long contacted;

  /** The longest that any connection survives without its master; 0 if none was heard to. */
  long watchdog;

  long lastSetUp = Micros.NEVER;

  SetUps(List<NodeWatch> nodes, MasterWatch master) {
    this.nodes = nodes;
    this.master = master;
  }

  Facts facts(int mac) {
    return facts.get(mac);
  }

  List<Contact> contacts(int mac) {
    return contacts.values().stream().filter(it -> it.server == mac).toList();
  }

  private Contact contact(int client, int server) {
    contacted |= 1L << server;
    return contacts.computeIfAbsent(server << 6 | client, key -> new Contact(client, server));
  }

  /** An unconnected request: a UCMM Open, or an Allocate with that choice. */
  void call(long now, int client, int server, int choice) {
    clients |= 1L << client;
    Contact contact = contact(client, server);
    if (contact.calls == 0 || nodes.get(server).lastSpoke >= contact.lastCall) {
      contact.calls = 0;
      contact.firstCall = now;
    }
    contact.calls++;
    contact.lastCall = now;
    contact.ioRequests += (choice & IO_CHOICES) != 0 ? 1 : 0;
    if ((masters >> client & 1) != 0 || (masters == 0 && (choice & IO_CHOICES) != 0)) {
      master.setUp(now, nodes.get(server));
      master.sign(now);
    }
  }

  void reply(
      long now, int client, int server, @Nullable ExplicitRequest request, ExplicitReply reply) {
    NodeWatch node = nodes.get(server);
    clients |= 1L << client;
    node.spoke(now);
    if (node.absence != null) {
      node.absence.spoke = true;
    }
    if (!reply.ok()) {
      refused(now, client, node, request, reply);
    } else if (request != null) {
      accepted(now, contact(client, server), node, request, reply.data());
    }
  }

  private void refused(
      long now,
      int client,
      NodeWatch node,
      @Nullable ExplicitRequest request,
      ExplicitReply reply) {
    if (request != null && !setsUp(request)) {
      return;
    }
    Contact contact = contact(client, node.mac);
    if (contact.refusal == null) {
      contact.refusal = new Episode(now, now);
    }
    contact.refusal.amount++;
    contact.refused = request == null ? "the request to connect" : describe(request);
    contact.reply = reply;
    contact.ioRequests += request != null && (allocated(request) & IO_CHOICES) != 0 ? 1 : 0;
  }

  private static boolean setsUp(ExplicitRequest request) {
    return allocated(request) != 0
        || (request.classId() == Classes.CONNECTION && request.instance() >= POLL_INSTANCE)
        || request.classId() == Classes.ACK_HANDLER
        || (request.classId() == Classes.IDENTITY && request.attribute().orElse(99) <= 3);
  }

  private static int allocated(ExplicitRequest request) {
    return choice(request, Services.ALLOCATE);
  }

  private static int choice(ExplicitRequest request, int service) {
    byte[] data = request.data();
    return request.classId() == Classes.DEVICENET && request.service() == service && data.length > 0
        ? data[0] & 0xFF
        : 0;
  }

  private static String describe(ExplicitRequest request) {
    String types =
        ConnectionType.ACTIVE.stream()
            .filter(type -> (allocated(request) & type.allocationBit()) != 0)
            .map(ConnectionType::label)
            .collect(Collectors.joining(" + "));
    if (allocated(request) == 0) {
      return request.toString();
    }
    return types.isEmpty() ? "Allocate" : "Allocate (" + types + ")";
  }

  private void accepted(
      long now, Contact contact, NodeWatch node, ExplicitRequest request, byte[] data) {
    int attribute = request.attribute().orElse(0);
    boolean set = request.service() == Services.SET;
    if (allocated(request) != 0) {
      contact.choice |= allocated(request);
      if ((allocated(request) & IO_CHOICES) != 0 && contact.attempts++ == 0) {
        contact.firstAttempt = now;
      }
    } else if ((choice(request, Services.RELEASE) & IO_CHOICES) != 0) {
      node.release();
      contact.choice = 0;
    } else if (request.classId() == Classes.IDENTITY && request.instance() == 1) {
      if (set && attribute == HEARTBEAT_INTERVAL) {
        node.heartbeatSet = now;
      } else if (!set && attribute >= 1 && attribute <= 3 && data.length == 2) {
        Facts known = facts(node.mac);
        int value = LittleEndian.uint(data, 0);
        known.identityAt = known.identity[attribute - 1] == value ? known.identityAt : now;
        known.identity[attribute - 1] = value;
        contact.lastRead = IDENTITY_FIELDS.get(attribute - 1) + " (" + value + ")";
        contact.lastReadIdentity = true;
      }
    } else if (request.classId() == Classes.CONNECTION
        && request.instance() >= POLL_INSTANCE
        && request.instance() <= COS_INSTANCE) {
      byte[] value = set && data.length == 0 ? request.value() : data;
      if (value.length == 2 && set && attribute == PACKET_RATE) {
        started(now, contact, node, request.instance(), LittleEndian.uint(value, 0));
      } else if (value.length == 2 && (attribute == PRODUCED_SIZE || attribute == CONSUMED_SIZE)) {
        sized(now, contact, request.instance(), attribute, LittleEndian.uint(value, 0));
      }
    }
  }

  private void started(long now, Contact contact, NodeWatch node, int instance, int rateMs) {
    masters |= 1L << contact.client;
    lastSetUp = now;
    watchdog = Math.max(watchdog, 4L * rateMs * Micros.MILLI);
    master.setUp(now, node);
    master.sign(now);
    node.connected(now);
    if (instance == COS_INSTANCE) {
      node.cyclic = (contact.choice & ConnectionType.CYCLIC.allocationBit()) != 0;
      node.unasked.promise(rateMs * Micros.MILLI, !node.cyclic, true);
      if (node.cyclic && (contact.choice & ASKED_CHOICES) == 0 && !node.pace.planned()) {
        node.pace.plan(rateMs * Micros.MILLI);
      }
    }
  }

  private void sized(long now, Contact contact, int instance, int attribute, int bytes) {
    Facts known = facts(contact.server);
    if (attribute == PRODUCED_SIZE) {
      known.sizeAt = known.inputs[instance] == bytes ? known.sizeAt : now;
      known.inputs[instance] = bytes;
    } else if (instance == POLL_INSTANCE) {
      known.sizeAt = known.outputs == bytes ? known.sizeAt : now;
      known.outputs = bytes;
    }
    contact.lastRead =
        (attribute == PRODUCED_SIZE ? "input" : "output")
            + " size ("
            + Numbers.count(bytes, "byte")
            + ")";
    contact.lastReadIdentity = false;
  }

  /** Closes the record of each node that does I/O: whatever was tried has worked. */
  void settle() {
    for (long rest = contacted; rest != 0; rest &= rest - 1) {
      NodeWatch node = nodes.get(Long.numberOfTrailingZeros(rest));
      if (node.lastIo != Micros.NEVER
          && node.lastIo == node.lastSpoke
          && node.absence == null
          && !node.released) {
        contacted &= ~(1L << node.mac);
        contacts(node.mac).forEach(contact -> settle(contact, node.lastIo));
      }
    }
  }

  private void settle(Contact contact, long now) {
    Episode refusal = contact.refusal;
    if (refusal != null
        && refusal.amount >= 3
        && now - refusal.start > 5 * Micros.SECOND
        && isMaster(contact)) {
      refusal.end = now;
      facts(contact.server).refusals.add(refusal);
      facts(contact.server).refusedLast = contact;
    }
    contacts.remove(contact.server << 6 | contact.client);
  }

  /**
   * Whether the client acts as that node's master. Polls do not name theirs, so it may be a guess.
   */
  boolean isMaster(Contact contact) {
    if (masters != 0) {
      return (masters >> contact.client & 1) != 0;
    }
    NodeWatch client = nodes.get(contact.client);
    boolean cameLater = master.firstScan != Micros.NEVER && client.firstStart > master.firstScan;
    boolean insists =
        contact.ioRequests >= 3
            || contact.attempts >= 3
            || (master.firstScan != Micros.NEVER
                && (contact.calls >= 5
                    || (contact.refusal != null && contact.refusal.amount >= 3)));
    return insists && !cameLater && client.starts <= 1 && !browses(contact.client);
  }

  boolean browses(int client) {
    return contacts.values().stream()
            .filter(it -> it.client == client && nodes.get(it.server).lastSpoke == Micros.NEVER)
            .count()
        >= BROWSED;
  }
}
