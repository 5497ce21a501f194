package org.dropline.support;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What must happen before the process ends, on Ctrl-C too: releasing nodes, stopping outputs. The
 * serial library closes its ports in a shutdown hook of its own, so it runs these first.
 */
public final class ExitTasks {
  private static final List<Runnable> TASKS = new CopyOnWriteArrayList<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(ExitTasks::runAll, "exit-tasks"));
  }

  private ExitTasks() {}

  /** Returns what withdraws the task. The task must end within seconds. */
  public static Runnable add(Runnable task) {
    TASKS.add(0, task);
    return () -> TASKS.remove(task);
  }

  /** Runs each task once, the newest first. A second caller waits for the first. */
  public static synchronized void runAll() {
    List<Runnable> due = List.copyOf(TASKS);
    TASKS.removeAll(due);
    due.forEach(Runnable::run);
  }
}
