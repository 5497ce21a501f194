package org.dropline.online.locate;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One read of a page, and what the bus allows it to hold. */
final class PageRead {
  /** How late a frame may reach Dropline through the adapter. */
  static final long ADAPTER_DELAY = 100_000_000;

  /** How long the module may take between the bus and the PLC's table, besides two sweeps. */
  private static final long MODULE_DELAY = 200_000_000;

  private static final long LONGEST_PERIOD = 2_000_000_000;

  final MemoryPage page;
  final long start;
  final long end;
  private final byte[] data;
  private final long delay;
  private final Map<DataStream, Optional<BusValues>> read = new HashMap<>();
  private final Map<DataStream, Optional<BusValues>> written = new HashMap<>();

  /** The PLC took the data at some time from {@code start} to {@code end}. */
  PageRead(MemoryPage page, long start, long end, byte[] data, long sweepNanos) {
    this.page = page;
    this.start = start;
    this.end = end;
    this.data = data;
    delay = MODULE_DELAY + 2 * sweepNanos;
  }

  /** When an output that was read here must have been on the bus. */
  long due(long period) {
    return end + delay + Math.min(period, LONGEST_PERIOD) + ADAPTER_DELAY;
  }

  /** An input reaches the PLC after the bus shows it, and an output before. */
  @Nullable BusValues values(DataStream stream, boolean plcReads) {
    return (plcReads ? read : written)
        .computeIfAbsent(
            stream,
            it ->
                Optional.ofNullable(
                    plcReads
                        ? it.between(start - delay, end + ADAPTER_DELAY)
                        : it.between(start - ADAPTER_DELAY, due(it.period()))))
        .orElse(null);
  }

  /** The page's bytes, which the caller must not change. */
  byte[] data() {
    return data;
  }
}
