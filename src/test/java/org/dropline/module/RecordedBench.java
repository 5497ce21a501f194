package org.dropline.module;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.project.Project;

/** Records the soft module and its simulated slaves on a virtual clock. */
public final class RecordedBench {
  private RecordedBench() {}

  /** The first module's network from power-up. Its outputs run from 5.5 s on. */
  public static List<CapturedFrame> fromPowerUp(Project project, Duration length) {
    Bench bench = new Bench(project);
    List<CapturedFrame> frames = new ArrayList<>();
    bench.bus.tap(frame -> frames.add(new CapturedFrame(bench.bus.nanos() / 1000, frame)));
    bench.started().node.run(false);
    bench.bus.advance(length.minusNanos(bench.bus.nanos()));
    return frames;
  }

  /** What a listener hears who comes once the network runs. */
  public static List<CapturedFrame> joinedLate(Project project, Duration length) {
    return fromPowerUp(project, length.plusSeconds(10)).stream()
        .filter(it -> it.micros() > 10_000_000)
        .toList();
  }
}
