package org.dropline.link.can;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Listeners that may come and go while they are being called. A withdrawn one hears no more. */
public final class Listeners<T> {
  private volatile List<Entry<T>> entries = List.of();

  public synchronized CanPort.Handle add(Consumer<T> listener) {
    Entry<T> entry = new Entry<>(listener);
    List<Entry<T>> more = new ArrayList<>(entries);
    more.add(entry);
    entries = more;
    return () -> remove(entry);
  }

  private synchronized void remove(Entry<T> entry) {
    entry.active = false;
    List<Entry<T>> fewer = new ArrayList<>(entries);
    fewer.remove(entry);
    entries = fewer;
  }

  public void tell(T event) {
    List<Entry<T>> now = entries;
    for (int at = 0; at < now.size(); at++) {
      Entry<T> entry = now.get(at);
      if (entry.active) {
        entry.listener.accept(event);
      }
    }
  }

  private static final class Entry<T> {
    final Consumer<T> listener;
    volatile boolean active = true;

    Entry(Consumer<T> listener) {
      this.listener = listener;
    }
  }
}
