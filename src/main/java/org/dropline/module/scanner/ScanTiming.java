package org.dropline.module.scanner;

import java.util.concurrent.TimeUnit;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.devicenet.IoFragments;
import org.dropline.link.can.CanFrame;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;

/** The packet rates and waits that follow from a scan list. GE publishes none; they are ours. */
public final class ScanTiming {
  static final int MISSES_TO_LOSE = 3;

  private static final int ANSWER_MS = 100;
  private static final int FASTEST_CYCLIC_MS = 25;

  /** The default packet rate in the manual's table of the Connection Object. */
  private static final int HEARTBEAT_MS = 250;

  private static final int LONGEST_RATE_MS = 0xFFFF;

  private final Baud baud;
  private final int answerMs;
  private final int allWireMs;
  private final int strobeMs;

  public ScanTiming(RackModule module) {
    baud = module.baud();
    long longest = 0;
    long all = 0;
    long strobed = 0;
    long unsolicited = 0;
    for (Station slave : module.slaves()) {
      for (Connection connection : slave.connections()) {
        long wire = wireNanos(connection);
        longest = Math.max(longest, wire);
        all += wire;
        unsolicited += connection.type().unsolicited() ? wire : 0;
        strobed += connection.type() == ConnectionType.STROBED ? wire : 0;
      }
    }
    // What slaves send unasked wins arbitration over a poll, and can all come at once.
    answerMs = ANSWER_MS + millis(4 * longest + unsolicited + strobed);
    allWireMs = millis(all);
    strobeMs = Math.max(module.get(ModuleSettings.SCAN_INTERVAL), millis(strobed) + 1);
  }

  private static int millis(long nanos) {
    return (int) TimeUnit.NANOSECONDS.toMillis(nanos);
  }

  static long nanos(int millis) {
    return TimeUnit.MILLISECONDS.toNanos(millis);
  }

  /** One exchange on the wire, without stuffing. */
  long wireNanos(Connection connection) {
    long bits = 0;
    for (Direction direction : Direction.values()) {
      int size = connection.bytes(direction);
      bits +=
          IoFragments.split(0, new byte[size], size).stream().mapToInt(CanFrame::wireBits).sum();
    }
    return bits * baud.bitNanos();
  }

  /** How long a slave gets to answer before the scan counts as missed. */
  long answerNanos() {
    return nanos(answerMs);
  }

  /** The scan interval, or the least that the wire can carry. */
  long strobeNanos() {
    return nanos(strobeMs);
  }

  /** What a slave is told to expect. On COS it is the heartbeat, and on cyclic the period. */
  public int packetRateMs(Connection connection) {
    int update = connection.get(ConnectionSettings.UPDATE);
    int rate =
        switch (connection.type()) {
          case POLLED, DISABLED -> Math.max(update, answerMs + allWireMs);
          case STROBED -> Math.max(strobeMs, answerMs);
          case CYCLIC -> update > 0 ? update : Math.max(FASTEST_CYCLIC_MS, 3 * allWireMs);
          // A slave refuses a heartbeat that its inhibit time would hold back.
          case COS ->
              Math.max(
                  connection.get(ConnectionSettings.INHIBIT),
                  update > 0 ? update : Math.max(HEARTBEAT_MS, 3 * allWireMs));
        };
    return Math.min(rate, LONGEST_RATE_MS);
  }
}
