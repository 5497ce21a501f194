package org.dropline.module.host;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.support.LinkException;

/** A tool's station on a link that a soft module holds. It is told when the link is closed. */
final class BorrowedPort extends ForwardingPort {
  private final Set<BorrowedPort> present;
  private final List<Consumer<LinkException>> listeners = new CopyOnWriteArrayList<>();

  /** It stays in {@code present} until it is closed. */
  BorrowedPort(CanPort station, Set<BorrowedPort> present) {
    super(station);
    this.present = present;
    present.add(this);
  }

  @Override
  public Handle onFailure(Consumer<LinkException> listener) {
    Handle real = super.onFailure(listener);
    listeners.add(listener);
    return () -> {
      real.cancel();
      listeners.remove(listener);
    };
  }

  void evict() {
    LinkException cause =
        new LinkException("The soft module has closed the link. Go online again.");
    execute(() -> listeners.forEach(listener -> listener.accept(cause)));
  }

  @Override
  public void close() {
    present.remove(this);
    super.close();
  }
}
