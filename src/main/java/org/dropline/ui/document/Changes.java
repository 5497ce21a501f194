package org.dropline.ui.document;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import org.dropline.ui.widgets.WhileVisible;

/** Shared state that tells its listeners once it is whole again after a change. */
public abstract class Changes implements Observable {
  private final List<InvalidationListener> listeners = new CopyOnWriteArrayList<>();

  @Override
  public final void addListener(InvalidationListener listener) {
    listeners.add(listener);
  }

  @Override
  public final void removeListener(InvalidationListener listener) {
    listeners.remove(listener);
  }

  /** For what lives as long as the window. A pane uses {@link WhileVisible#follow}. */
  public final void onChange(Runnable listener) {
    addListener(source -> listener.run());
  }

  protected final void fire() {
    listeners.forEach(listener -> listener.invalidated(this));
  }
}
