package org.dropline.diagnosis;

import java.util.List;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Services;
import org.dropline.devicenet.DuplicateMacMessage;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.TrafficDecoder;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.media.LengthUnit;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.jspecify.annotations.Nullable;

/**
 * Takes a network's traffic and the PLC's readings in order of time, in bounded memory, and can
 * give its conclusion at any moment. It is for one thread at a time.
 */
public final class Analyzer {
  private static final long CHECK_EVERY = 50 * Micros.MILLI;
  private static final long SHORTEST_PAUSE = 40 * Micros.MILLI;
  private static final int HEARTBEAT = Services.RESPONSE | Services.HEARTBEAT;

  final @Nullable RackModule module;
  final List<NodeWatch> nodes = IntStream.range(0, 64).mapToObj(NodeWatch::new).toList();
  final MasterWatch master = new MasterWatch();
  final BusWatch bus = new BusWatch();
  final SetUps setUps = new SetUps(nodes, master);
  final PlcWatch plc = new PlcWatch();
  final TrafficDecoder decoder = new TrafficDecoder();
  final CaptureClock clock = new CaptureClock();
  long frames;
  long now;
  long lastFrame;
  boolean timed = true;

  private final NodeWatch[] byMac = nodes.toArray(NodeWatch[]::new);
  private long nextCheck;
  private long longestQuiet = Long.MAX_VALUE;
  private long longestWithoutMaster = Long.MAX_VALUE;
  private long strobed;
  private long strobers;

  /** {@code module} is the project's network, where there is a project. */
  public Analyzer(@Nullable RackModule module) {
    this.module = module;
    decoder.onReply(
        (client, server, request, reply) -> setUps.reply(now, client, server, request, reply));
    if (module != null && module.type().master()) {
      setUps.masters = 1L << module.mac();
      module.slaves().stream()
          .filter(slave -> slave.mac() >= 0 && slave.mac() <= Identifiers.MAX_MAC)
          .forEach(slave -> plan(module, slave));
    }
  }

  private void plan(RackModule planned, Station slave) {
    NodeWatch node = byMac[slave.mac()];
    long asked = Long.MAX_VALUE;
    long sent = 0;
    for (Connection io : slave.connections()) {
      long micros =
          Micros.MILLI
              * (io.type() == ConnectionType.STROBED
                  ? planned.get(ModuleSettings.SCAN_INTERVAL)
                  : io.get(ConnectionSettings.UPDATE));
      if (io.type().unsolicited()) {
        node.cyclic = io.type() == ConnectionType.CYCLIC;
        node.unasked.promise(micros, !node.cyclic, false);
        sent = node.cyclic ? micros : 0;
      } else {
        asked = Math.min(asked, micros);
      }
    }
    node.pace.plan(asked == Long.MAX_VALUE ? sent : asked);
  }

  /** The capture has no times, so only the order of its frames counts. */
  public void untimed() {
    timed = false;
  }

  public void add(CaptureEvent event) {
    now = clock.since(event.micros());
    if (event instanceof CapturedFrame captured) {
      frame(captured);
      return;
    }
    CaptureMark mark = (CaptureMark) event;
    decoder.mark(mark);
    if (mark.kind() == CaptureMark.Kind.ERROR_FRAME) {
      bus.errors.extend(now, now, 20 * Micros.MILLI).amount++;
    } else {
      missing(lastFrame, now);
    }
  }

  private void frame(CapturedFrame captured) {
    if (now - lastFrame > longestQuiet) {
      bus.pauses++;
      for (NodeWatch node : byMac) {
        node.pause(now, now - lastFrame > longestWithoutMaster);
      }
    }
    lastFrame = now;
    frames++;
    if (now >= nextCheck) {
      check();
    }
    CanFrame frame = captured.frame();
    bus.frame(now, frame.wireBits());
    int id = frame.id();
    if (id < 0x400) {
      fromSlave(byMac[id & 0x3F], id >> 6, frame);
    } else if (id < 0x600) {
      group2(byMac[id >> 3 & 0x3F], id & 7, frame);
    } else if (id < 0x7C0) {
      group3(byMac[id & 0x3F], id >> 6 & 7, frame);
    }
    decoder.decode(captured);
  }

  private void fromSlave(NodeWatch node, int message, CanFrame frame) {
    switch (message) {
      case Identifiers.POLL_RESPONSE -> node.response(now, frame);
      case Identifiers.STROBE_RESPONSE -> {
        strobed |= 1L << node.mac;
        node.strobeResponse(now);
      }
      case Identifiers.SLAVE_COS -> master.slave(now, node.inputs(now, frame));
      default -> node.spoke(now);
    }
  }

  private void group2(NodeWatch node, int message, CanFrame frame) {
    switch (message) {
      case Identifiers.POLL_COMMAND -> {
        master.scan(now);
        if (node.command(now, frame) == MessageStarts.Place.FIRST) {
          master.outputs(now, node.mac, node.emptyCommand(frame));
        }
      }
      case Identifiers.STROBE_COMMAND -> strobe(node, frame);
      case Identifiers.COS_ACK -> {
        master.scan(now);
        node.acknowledge(now);
      }
      case Identifiers.EXPLICIT_RESPONSE -> announcement(node, frame);
      case Identifiers.UNCONNECTED_REQUEST -> {
        if (frame.length() >= 5 && frame.at(1) == Services.ALLOCATE) {
          setUps.call(now, frame.at(0) & 0x3F, node.mac, frame.at(4));
        }
      }
      case Identifiers.DUPLICATE_MAC ->
          DuplicateMacMessage.parse(frame).ifPresent(check -> duplicateCheck(node, check));
      default -> {}
    }
  }

  private void strobe(NodeWatch sender, CanFrame frame) {
    strobers |= 1L << sender.mac;
    setUps.masters |= 1L << sender.mac;
    sender.spoke(now);
    master.scan(now);
    master.outputs(now, sender.mac, frame.length() == 0);
    // With two masters that strobe, an answer does not say whose it is.
    if (Long.bitCount(strobers) == 1) {
      for (long rest = strobed; rest != 0; rest &= rest - 1) {
        byMac[Long.numberOfTrailingZeros(rest)].strobe(now);
      }
    }
  }

  private void group3(NodeWatch node, int message, CanFrame frame) {
    if (message == Identifiers.UCMM_REQUEST
        && frame.length() >= 2
        && frame.at(1) == Services.OPEN) {
      node.spoke(now);
      setUps.call(now, node.mac, frame.at(0) & 0x3F, 0);
    } else {
      announcement(node, frame);
    }
  }

  private void announcement(NodeWatch node, CanFrame frame) {
    node.spoke(now);
    if (frame.length() == 8 && frame.at(1) == HEARTBEAT && (frame.at(0) & 0xBF) == node.mac) {
      node.heartbeat.heard(now, true);
    }
  }

  private void duplicateCheck(NodeWatch node, DuplicateMacMessage check) {
    node.duplicateCheck(now, check);
    boolean maybeMaster =
        setUps.masters == 0 ? node.lastIo == Micros.NEVER : (setUps.masters >> node.mac & 1) != 0;
    if (!check.response() && maybeMaster) {
      master.checked();
    }
  }

  /** Looks for what is overdue, and works out how long the bus may be quiet. */
  private void check() {
    nextCheck = now + CHECK_EVERY;
    // Nodes are late only while the bus is heard. With no polls due, a long silence is theirs too.
    boolean unpolled = longestWithoutMaster == Long.MAX_VALUE;
    long until = unpolled && now - lastFrame > 2 * Micros.SECOND ? now : lastFrame;
    long cycle = Long.MAX_VALUE;
    long fastest = Long.MAX_VALUE;
    long second = Long.MAX_VALUE;
    for (NodeWatch node : byMac) {
      if (node.lastIo == Micros.NEVER) {
        continue;
      }
      if (timed) {
        node.check(until);
      }
      Episode away = node.absence;
      if (away != null && !away.overdue && away.amount > 1) {
        continue;
      }
      if (node.scanned() && (away == null || !away.overdue)) {
        cycle = Math.min(cycle, node.answers.usual());
      } else if (away == null && node.unasked.period() > 0) {
        second = Math.min(second, Math.max(fastest, node.unasked.period()));
        fastest = Math.min(fastest, node.unasked.period());
      }
    }
    // One node that pauses is that node's fault; it takes the master, or two nodes, to excuse it.
    long beat = Math.min(cycle, second);
    longestQuiet = allowance(beat);
    longestWithoutMaster = allowance(cycle);
    setUps.settle();
    if (timed) {
      master.check(now, cycle == Long.MAX_VALUE ? 0 : cycle);
      bus.check(now, nodes);
    }
  }

  private static long allowance(long beat) {
    return beat == Long.MAX_VALUE ? beat : Math.max(SHORTEST_PAUSE, beat * 5 / 4);
  }

  private void missing(long from, long to) {
    bus.losses.extend(from, to, 0);
    master.gap(from, to);
    for (NodeWatch node : byMac) {
      node.forgive(to);
      if (to - from > Micros.SECOND) {
        node.heartbeat.restart(to);
      }
    }
    lastFrame = to;
  }

  /** Tells the time on a live bus, where it goes on while nothing is heard. */
  public void tick(long micros) {
    now = clock.atLeast(micros);
    if (now >= nextCheck) {
      check();
    }
  }

  public void plc(PlcReading reading) {
    now = clock.atLeast(reading.micros());
    plc.add(now, clock.origin(), reading);
  }

  /** Adds only the fault tables, to a capture that was made earlier. */
  public void plcFaults(PlcReading reading) {
    plc.addFaults(clock.origin(), reading);
  }

  /** Drops what ended more than so long ago, so that old causes do not hide new ones. */
  public void forgetOlderThan(long micros) {
    long time = now - micros;
    for (NodeWatch node : byMac) {
      node.forgetBefore(time);
      setUps.facts(node.mac).refusals.forgetBefore(time);
    }
    master.silences.forgetBefore(time);
    master.idles.forgetBefore(time);
    bus.forgetBefore(time);
    plc.forgetBefore(time);
  }

  /** For how long a node's I/O was heard. */
  public double secondsOfIo(int mac) {
    return (double) (byMac[mac].lastIo - byMac[mac].firstIo) / Micros.SECOND;
  }

  /** Whether it has had no frame and no error frame. */
  public boolean empty() {
    return frames == 0 && bus.errors.all().isEmpty();
  }

  public HeardScanList scanList() {
    return decoder.scanList(module == null ? -1 : module.mac());
  }

  /** The given rate, else the project's, else the slowest that could carry the traffic. */
  public Baud baud(@Nullable Baud given) {
    if (given != null) {
      return given;
    }
    return module != null ? module.baud() : decoder.figures().slowestBaud();
  }

  /** The conclusion so far. {@code mismatches} are the scan list's differences from the project. */
  public Diagnosis conclude(Baud baud, LengthUnit unit, List<Mismatch> mismatches) {
    check();
    return new Inquiry(this, baud, unit).conclude(mismatches);
  }
}
