package org.dropline.ui.workbench;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.dropline.support.Progress;

/** One piece of background work. Its properties change on the JavaFX thread. */
public final class Job {
  private final String title;
  private final Executor uiThread;
  private final ReadOnlyStringWrapper step = new ReadOnlyStringWrapper("");
  private final ReadOnlyDoubleWrapper fraction = new ReadOnlyDoubleWrapper(-1);
  private final ReadOnlyBooleanWrapper running = new ReadOnlyBooleanWrapper(true);
  private final AtomicBoolean updateQueued = new AtomicBoolean();
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final long begun = System.nanoTime();
  private volatile String latestStep = "";
  private volatile double latestFraction = -1;
  private volatile boolean cancelled;

  Job(String title, Executor uiThread) {
    this.title = title;
    this.uiThread = uiThread;
  }

  public String title() {
    return title;
  }

  public ReadOnlyStringProperty step() {
    return step.getReadOnlyProperty();
  }

  /** From 0 to 1, or -1 while unknown, as a ProgressBar takes it. */
  public ReadOnlyDoubleProperty fraction() {
    return fraction.getReadOnlyProperty();
  }

  public ReadOnlyBooleanProperty running() {
    return running.getReadOnlyProperty();
  }

  /** False for the brief look-ups that come and go all the time. */
  public boolean lengthy() {
    return System.nanoTime() - begun > TimeUnit.SECONDS.toNanos(1);
  }

  /** Asks the work to stop. It is not interrupted, so it can release what it holds. */
  public void cancel() {
    cancelled = true;
  }

  CountDownLatch stopped() {
    return stopped;
  }

  void finish() {
    running.set(false);
  }

  Progress progress() {
    return new Progress() {
      @Override
      public void step(String text) {
        latestStep = text;
        latestFraction = -1;
        publish();
      }

      @Override
      public void advance(long done, long total) {
        latestFraction = total <= 0 ? -1 : (double) done / total;
        publish();
      }

      @Override
      public boolean cancelled() {
        return cancelled;
      }
    };
  }

  private void publish() {
    if (updateQueued.compareAndSet(false, true)) {
      uiThread.execute(
          () -> {
            updateQueued.set(false);
            step.set(latestStep);
            fraction.set(latestFraction);
          });
    }
  }
}
