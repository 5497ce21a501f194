package org.dropline.ui.workbench;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dropline.catalog.Catalog;
import org.dropline.support.UserFolder;
import org.dropline.ui.document.Changes;
import org.jspecify.annotations.Nullable;

/** The window's one catalog. It opens when first needed, and never on the JavaFX thread. */
public final class SharedCatalog extends Changes {
  private final UserFolder folder;
  private final Tasks tasks;
  private final Log log;
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Catalog catalog;

  SharedCatalog(UserFolder folder, Tasks tasks, Log log) {
    this.log = log;
    this.folder = folder;
    this.tasks = tasks;
  }

  /** For background work: it may have to read the disk. */
  public synchronized Catalog get() {
    Catalog open = catalog;
    if (open == null) {
      open = Catalog.open(folder);
      catalog = open;
      logProblems();
    }
    return open;
  }

  /** Asks in the background, and answers on the JavaFX thread. */
  public <T> Job ask(String title, Function<Catalog, T> question, Consumer<T> answer) {
    return tasks.run(title, progress -> question.apply(get()), answer);
  }

  /** Tells the listeners that entries were added or removed. */
  public void changed() {
    logProblems();
    fire();
  }

  private void logProblems() {
    Catalog open = catalog;
    if (open != null) {
      open.problems().stream().filter(told::add).forEach(log::error);
    }
  }
}
