package org.dropline.testing;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.dropline.online.links.Adapters;
import org.dropline.project.Project;
import org.dropline.support.UserFolder;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;

/** A workbench with no window and no JavaFX thread, for tests of view models. */
public final class Desk {
  public final ScriptedDialogs dialogs = new ScriptedDialogs();
  public final Workbench workbench;
  private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();

  public Desk(Path home) {
    UserFolder folder = new UserFolder(home);
    workbench =
        new Workbench(
            folder,
            new Adapters(folder),
            new UserSettings(folder.settingsFile()),
            dialogs,
            posted::add);
  }

  public Desk(Path home, Project project) {
    this(home);
    workbench.document().open(project, null, project);
  }

  /** Waits for every background job, and runs on this thread what they hand back. */
  public void settle() {
    try {
      while (!workbench.tasks().jobs().isEmpty() || !posted.isEmpty()) {
        Objects.requireNonNull(posted.poll(60, TimeUnit.SECONDS), "a job never ended").run();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Stands in for the JavaFX thread. {@link #settle} runs the work. */
  public void post(Runnable work) {
    posted.add(work);
  }

  /** Also waits for work that is no job, until the condition holds. */
  public void settleUntil(BooleanSupplier condition) {
    settle();
    try {
      while (!condition.getAsBoolean()) {
        Objects.requireNonNull(posted.poll(60, TimeUnit.SECONDS), "the condition never held").run();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
