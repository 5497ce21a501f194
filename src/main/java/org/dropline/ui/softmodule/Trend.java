package org.dropline.ui.softmodule;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import org.dropline.module.memory.PlcMemory;
import org.dropline.module.memory.Point;
import org.jspecify.annotations.Nullable;

/** The last half minute of one point. */
final class Trend {
  static final int SECONDS = 30;
  static final int SAMPLES = SECONDS * 1000 / SoftModuleModel.TICK_MS;

  private final ArrayDeque<Long> samples = new ArrayDeque<>();
  private @Nullable Point point;

  void follow(@Nullable Point chosen) {
    if (!Objects.equals(point, chosen)) {
      point = chosen;
      samples.clear();
    }
  }

  Optional<Point> point() {
    return Optional.ofNullable(point);
  }

  void sample(PlcMemory memory) {
    if (point != null) {
      if (samples.size() == SAMPLES) {
        samples.remove();
      }
      samples.add(memory.get(point));
    }
  }

  /** Oldest first. */
  long[] samples() {
    return samples.stream().mapToLong(Long::longValue).toArray();
  }
}
