package org.dropline.module.scanner;

import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.Watchdog;
import org.dropline.link.can.CanFrame;

/** Sends the strobe command at the scan interval, while any strobed connection runs. */
final class StrobeCycle {
  private final ScanContext context;
  private final List<StrobedIo> all = new ArrayList<>();
  private final Watchdog next;
  private long due;

  StrobeCycle(ScanContext context) {
    this.context = context;
    this.next = new Watchdog(context.port(), this::strobe);
  }

  void add(StrobedIo connection) {
    all.add(connection);
  }

  void start() {
    if (!all.isEmpty()) {
      due = context.port().nanos();
      strobe();
    }
  }

  void stop() {
    next.cancel();
  }

  private void strobe() {
    long now = context.port().nanos();
    for (StrobedIo connection : all) {
      if (connection.running) {
        connection.beforeStrobe(now);
      }
    }
    flush();
    long interval = context.timing().strobeNanos();
    due = (now - due < interval ? due : now) + interval;
    next.feed(due - now);
  }

  /** Sends the command now. */
  void flush() {
    long bits = 0;
    boolean wanted = false;
    for (StrobedIo connection : all) {
      wanted |= connection.running;
      bits |= connection.bit() ? 1L << connection.slave.mac() : 0;
    }
    if (wanted) {
      int id = Identifiers.group2(Identifiers.STROBE_COMMAND, context.module().mac());
      context
          .port()
          .send(new CanFrame(id, LittleEndian.bytes(bits, context.gate().idle() ? 0 : 8)));
    }
  }
}
