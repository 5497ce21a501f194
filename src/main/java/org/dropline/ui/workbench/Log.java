package org.dropline.ui.workbench;

import java.time.Instant;
import java.util.concurrent.Executor;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** What happened since the window opened, for the Log pane. May be written from any thread. */
public final class Log {
  private static final int KEPT = 2000;

  /** One line of the log. */
  public record Entry(Instant time, boolean failure, String text) {}

  private final ObservableList<Entry> entries = FXCollections.observableArrayList();
  private final Executor uiThread;

  Log(Executor uiThread) {
    this.uiThread = uiThread;
  }

  /** The newest line also shows in the status bar. */
  public void info(String text) {
    add(false, text);
  }

  public void error(String text) {
    add(true, text);
  }

  public ObservableList<Entry> entries() {
    return entries;
  }

  private void add(boolean failure, String text) {
    Entry entry = new Entry(Instant.now(), failure, text);
    uiThread.execute(
        () -> {
          if (entries.size() == KEPT) {
            entries.remove(0);
          }
          entries.add(entry);
        });
  }
}
