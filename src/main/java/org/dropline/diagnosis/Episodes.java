package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Episodes in order of time, in bounded memory: when they get too many, close ones are joined. */
final class Episodes {
  private static final int MAX_KEPT = 1024;

  private List<Episode> kept = new ArrayList<>();

  Episode add(Episode episode) {
    if (kept.size() >= MAX_KEPT) {
      joinClosest();
    }
    kept.add(episode);
    return episode;
  }

  /** Lengthens the newest episode to {@code end} if it is within {@code reach}, or adds one. */
  Episode extend(long start, long end, long reach) {
    Episode last = last();
    if (last == null || start - last.end > reach) {
      return add(Episode.between(start, end));
    }
    last.end = Math.max(last.end, end);
    return last;
  }

  private void joinClosest() {
    long[] gaps = new long[kept.size() - 1];
    Arrays.setAll(gaps, at -> kept.get(at + 1).start - kept.get(at).end);
    long[] sorted = gaps.clone();
    Arrays.sort(sorted);
    long reach = sorted[sorted.length / 4];
    List<Episode> fewer = new ArrayList<>(List.of(kept.get(0)));
    boolean justJoined = false;
    for (int at = 0; at < gaps.length; at++) {
      justJoined = !justJoined && gaps[at] <= reach;
      if (justJoined) {
        fewer.get(fewer.size() - 1).join(kept.get(at + 1));
      } else {
        fewer.add(kept.get(at + 1));
      }
    }
    kept = fewer;
  }

  @Nullable Episode last() {
    return kept.isEmpty() ? null : kept.get(kept.size() - 1);
  }

  void removeLast() {
    kept.remove(kept.size() - 1);
  }

  void forgetBefore(long time) {
    kept.removeIf(episode -> episode.end < time);
  }

  List<Episode> all() {
    return kept;
  }

  /** Whether any of them lies between two times. */
  boolean touch(long from, long to) {
    int low = 0;
    int high = kept.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (kept.get(middle).end < from) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < kept.size() && kept.get(low).start <= to;
  }
}
