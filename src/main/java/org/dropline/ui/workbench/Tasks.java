package org.dropline.ui.workbench;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.support.DroplineException;
import org.dropline.support.Progress;

/** Runs slow work off the JavaFX thread. The status bar shows each job with a Cancel button. */
public final class Tasks {
  private final ObservableList<Job> jobs = FXCollections.observableArrayList();
  private final Executor uiThread;
  private final Failures failures;

  Tasks(Executor uiThread, Failures failures) {
    this.uiThread = uiThread;
    this.failures = failures;
  }

  /** Calls {@code done} on the JavaFX thread. A failure is shown, and Cancel is only logged. */
  public <T> Job run(String title, Function<Progress, T> work, Consumer<T> done) {
    return run(title, work, done, failure -> failures.show(title, failure));
  }

  /** The same, where the caller shows expected failures itself, CancelledException included. */
  public <T> Job run(
      String title,
      Function<Progress, T> work,
      Consumer<T> done,
      Consumer<DroplineException> failed) {
    Job job = new Job(title, uiThread);
    jobs.add(job);
    Thread thread =
        new Thread(
            () -> {
              Runnable outcome = attempt(job, work, done, failed);
              job.stopped().countDown();
              uiThread.execute(
                  () -> {
                    jobs.remove(job);
                    job.finish();
                    outcome.run();
                  });
            },
            title);
    thread.setDaemon(true);
    thread.start();
    return job;
  }

  private <T> Runnable attempt(
      Job job, Function<Progress, T> work, Consumer<T> done, Consumer<DroplineException> failed) {
    try {
      T result = work.apply(job.progress());
      return () -> done.accept(result);
    } catch (DroplineException expected) {
      return () -> failed.accept(expected);
    } catch (RuntimeException | Error unexpected) {
      return () -> failures.show(job.title(), unexpected);
    }
  }

  public ObservableList<Job> jobs() {
    return jobs;
  }

  /** Cancels every job and gives them a few seconds to release ports and devices. */
  public void stopAll() {
    List<Job> stopping = List.copyOf(jobs);
    stopping.forEach(Job::cancel);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
    try {
      for (Job job : stopping) {
        if (!job.stopped().await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
