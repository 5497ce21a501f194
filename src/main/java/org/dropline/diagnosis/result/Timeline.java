package org.dropline.diagnosis.result;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * What each node did across a whole capture. Times are microseconds since its start.
 *
 * @param rows the PLC and the master first, where they are known, then the slaves by MAC ID
 * @param gaps where nothing was recorded
 */
public record Timeline(Times times, long length, Load load, List<Row> rows, List<Span> gaps) {

  /** What a row shows. Later ones are drawn on top of earlier ones. */
  public enum State {
    ANSWERING("answering"),
    SCANNING("scanning"),
    RUNNING("running"),
    SLIPPED("missed an answer"),
    IDLE("idle"),
    MISSING("missing"),
    SILENT("silent"),
    STOPPED("stopped"),
    REFUSING("refusing"),
    RESTARTING("restarting"),
    DUPLICATE("duplicate MAC ID"),
    STATUS_BIT_OFF("status bit 0"),
    FAULT_ENTRY("fault table entry"),
    ERROR_FRAMES("error frames");

    private final String label;

    State(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** From a start to an end. */
  public record Span(long start, long end) {}

  /** {@code mac} is -1 where the row is not a slave's. Each state's spans are in order of time. */
  public record Row(String label, int mac, Map<State, List<Span>> spans) {
    public Row {
      spans = Collections.unmodifiableMap(new TreeMap<>(spans));
    }

    /** When the first thing began, between two times, that is not normal work. */
    public OptionalLong eventBetween(long from, long to) {
      return spans.entrySet().stream()
          .filter(entry -> entry.getKey().compareTo(State.RUNNING) > 0)
          .flatMap(entry -> entry.getValue().stream())
          .mapToLong(Span::start)
          .filter(start -> start >= from && start <= to)
          .min();
    }
  }

  /** The share of the bus that was used in each bin of time, from 0 to 1. Empty with no frames. */
  public record Load(long binMicros, List<Float> shares) {
    public Load {
      shares = List.copyOf(shares);
    }

    /** The busiest bin between two times. */
    public double peak(long from, long to) {
      double peak = 0;
      long last = Math.min(shares.size() - 1L, Math.max(from, to - 1) / binMicros);
      for (long at = Math.max(0, from / binMicros); at <= last; at++) {
        peak = Math.max(peak, shares.get((int) at));
      }
      return peak;
    }
  }

  public Timeline {
    rows = List.copyOf(rows);
    gaps = List.copyOf(gaps);
  }

  /** The index of the first span that ends at or after a time; the list's size if none does. */
  public static int firstEndingAfter(List<Span> spans, long time) {
    int low = 0;
    int high = spans.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (spans.get(middle).end < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
