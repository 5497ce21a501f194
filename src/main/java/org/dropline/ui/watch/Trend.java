package org.dropline.ui.watch;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The last half minute of one row of a watch table.
 *
 * @param <T> the table's rows
 */
public final class Trend<T> {
  /** How often its owner adds a sample. */
  public static final int TICK_MS = 100;

  static final int SECONDS = 30;
  static final int SAMPLES = SECONDS * 1000 / TICK_MS;

  private final ArrayDeque<Long> samples = new ArrayDeque<>();
  private @Nullable T row;

  public void follow(@Nullable T chosen) {
    if (!Objects.equals(row, chosen)) {
      row = chosen;
      samples.clear();
    }
  }

  public Optional<T> row() {
    return Optional.ofNullable(row);
  }

  /** A missing value starts the plot again, since a line across the gap would be made up. */
  public void sample(Function<T, OptionalLong> values) {
    if (samples.size() == SAMPLES) {
      samples.remove();
    }
    row().map(values).orElse(OptionalLong.empty()).ifPresentOrElse(samples::add, samples::clear);
  }

  /** Oldest first. */
  long[] samples() {
    return samples.stream().mapToLong(Long::longValue).toArray();
  }
}
