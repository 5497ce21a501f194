package org.dropline.bench;

import atlantafx.base.theme.PrimerLight;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.dropline.diagnosis.Analyzer;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.online.diagnose.Network;
import org.dropline.ui.diagnose.TimelineView;

/**
 * Pans the timeline of {@link DiagnoseBenchmark}'s ten million frames, 1366 by 700 pixels, at zooms
 * from 2 to 1,024. A step's time is the processor time of the JavaFX thread for the move and the
 * layout, plus that of the thread that paints it in software. 300 steps after 100 to warm up.
 */
public final class TimelineBenchmark implements Benchmark {
  private static final int WARM_UP = 100;
  private static final int SAMPLES = 300;

  private TimelineView view;

  @Override
  public List<String> jvmOptions() {
    return List.of(
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-Dglass.platform=Monocle",
        "-Dmonocle.platform=Headless",
        "-Dprism.order=sw",
        "-Dheadless.geometry=1600x1000-32");
  }

  @Override
  public List<Figure> run() {
    Analyzer analyzer = Network.UNKNOWN.analyzer();
    DiagnoseBenchmark.traffic(analyzer::add);
    Timeline timeline = Network.UNKNOWN.conclude(analyzer, null).timeline();
    Platform.startup(
        () -> {
          Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
          view = new TimelineView((micros, mac) -> {});
          Stage stage = new Stage();
          stage.setScene(new Scene(view, 1366, 700));
          stage.show();
          view.show(timeline, true);
        });
    double[] steps = new double[SAMPLES];
    for (int step = -WARM_UP; step < SAMPLES; step++) {
      double millis = step(step + WARM_UP);
      steps[Math.max(0, step)] = millis;
    }
    return List.of(
        Figure.atMost(
            1,
            "Pan the timeline of 10 million frames, painted without a GPU, 95th percentile",
            Benchmark.percentile(steps, 0.95),
            "a frame",
            1000 / 60.0,
            "ms"));
  }

  private double step(int step) {
    long painted = WindowEditBenchmark.paintedNanos();
    CompletableFuture<Long> pulse = new CompletableFuture<>();
    Platform.runLater(
        () -> {
          long begun = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
          if (step % 10 == 0) {
            view.zoom(step % 100 == 0 ? 1e-9 : 1);
            view.zoom(2);
          }
          view.pan(step % 2 == 0 ? 0.05 : -0.04);
          view.layout();
          long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - begun;
          view.getScene()
              .addPostLayoutPulseListener(
                  new Runnable() {
                    @Override
                    public void run() {
                      Platform.runLater(
                          () -> {
                            view.getScene().removePostLayoutPulseListener(this);
                            pulse.complete(nanos);
                          });
                    }
                  });
          Platform.requestNextPulse();
        });
    long nanos = pulse.join();
    return (nanos + WindowEditBenchmark.paintedNanos() - painted) / 1e6;
  }
}
