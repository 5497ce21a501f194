package org.dropline.devicenet.decode;

import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;

/** Everything that a listener has learned about one MAC ID. */
final class NodeTraffic {
  private static final int IO_CHOICES = 0x36;
  private static final int PRODUCED_SIZE = 7;
  private static final int CONSUMED_SIZE = 8;
  private static final int PACKET_RATE = 9;
  private static final int INHIBIT_TIME = 17;
  private static final int POLL_INSTANCE = Allocation.instance(ConnectionType.POLLED);
  private static final int COS_INSTANCE = Allocation.instance(ConnectionType.COS);

  final int mac;
  final Rate frames = new Rate();
  final NodeFacts facts = new NodeFacts();

  /** Poll commands, which share their identifier with the master's COS or cyclic data. */
  IoStream outputs = new IoStream();

  /** Poll responses, which share theirs with the acknowledgements of that data. */
  IoStream pollInputs = new IoStream();

  IoStream strobeInputs = new IoStream();
  IoStream unsolicitedInputs = new IoStream();
  boolean acknowledged;
  boolean multicast;
  boolean pollOpen;
  boolean strobeOpen;
  long timeouts;

  /** When it last sent a frame of its own, or -1. */
  long lastSpoke = -1;

  /** A bit for each MAC ID that tried to connect to it. */
  long askedBy;

  /** The last MAC ID that used its predefined explicit connection, or -1. */
  int explicitMaster = -1;

  int unsolicitedRateMs = -1;
  int inhibitMs;
  private int allocated;
  private int allocator = -1;
  private int running;
  private int master = -1;

  NodeTraffic(int mac) {
    this.mac = mac;
  }

  /** Takes note of a request that this node carried out. */
  void learn(int client, ExplicitRequest request, byte[] reply) {
    byte[] data = request.data();
    if (request.classId() == Classes.IDENTITY && request.instance() == 1) {
      facts.learn(request, reply);
    } else if (request.classId() == Classes.CONNECTION && request.attribute().isPresent()) {
      boolean set = request.service() == Services.SET;
      byte[] value = set && reply.length == 0 ? request.value() : reply;
      if (value.length == 2
          && request.instance() >= POLL_INSTANCE
          && request.instance() <= COS_INSTANCE) {
        learnConnection(
            request.instance(), request.attribute().getAsInt(), LittleEndian.uint(value, 0), set);
      }
    } else if (Allocation.choice(request, Services.ALLOCATE) != 0) {
      boolean afresh = (data[0] & Allocation.EXPLICIT) != 0 || client != allocator;
      allocated = (afresh ? 0 : allocated) | (data[0] & 0xFF);
      allocator = client;
    } else {
      allocated &= ~Allocation.choice(request, Services.RELEASE);
    }
  }

  private void learnConnection(int instance, int attribute, int value, boolean set) {
    if (attribute == PACKET_RATE && set) {
      started();
    }
    if (attribute == PRODUCED_SIZE) {
      inputsOf(instance).state(value);
    } else if (attribute == CONSUMED_SIZE && instance == POLL_INSTANCE) {
      outputs.state(value);
    } else if (attribute == PACKET_RATE && instance == COS_INSTANCE && set) {
      unsolicitedRateMs = value;
    } else if (attribute == INHIBIT_TIME && instance == COS_INSTANCE) {
      inhibitMs = value;
    }
  }

  private IoStream inputsOf(int instance) {
    if (instance == POLL_INSTANCE) {
      return pollInputs;
    }
    return instance == COS_INSTANCE ? unsolicitedInputs : strobeInputs;
  }

  /**
   * What is allocated now runs. A tool that only reads sizes allocates too, but never gets here.
   */
  void started() {
    if ((allocated & IO_CHOICES) == 0) {
      return;
    }
    if ((running & ~allocated & IO_CHOICES) != 0) {
      // The scan list has changed, and what ran before is history.
      outputs = outputs.afresh();
      pollInputs = pollInputs.afresh();
      strobeInputs = strobeInputs.afresh();
      unsolicitedInputs = unsolicitedInputs.afresh();
      pollOpen = false;
      strobeOpen = false;
    }
    running = allocated;
    master = allocator;
  }

  /** Whether its master was heard to set up that type. */
  boolean stated(ConnectionType type) {
    return (running & type.allocationBit()) != 0;
  }

  boolean statedAckSuppress() {
    return (running & Allocation.SUPPRESS_ACKS) != 0;
  }

  /** -1 unless the set-up was heard. */
  int statedMaster() {
    return master;
  }

  boolean unsolicited() {
    return stated(ConnectionType.COS) || stated(ConnectionType.CYCLIC) || unsolicitedInputs.heard();
  }

  /** Beside COS or cyclic, outputs that get only empty answers are taken as that connection's. */
  boolean polled() {
    return stated(ConnectionType.POLLED)
        || pollInputs.messages().size() > 0
        || (!unsolicited() && (outputs.heard() || pollInputs.heard()));
  }

  boolean strobed() {
    return stated(ConnectionType.STROBED) || strobeInputs.heard();
  }
}
