package org.dropline.link.can;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Lets several stations share one adapter. They hear the bus and each other, and all run on the
 * adapter's thread.
 */
public final class CanHub implements AutoCloseable {
  private final CanPort shared;
  private final List<Branch> branches = new CopyOnWriteArrayList<>();

  public CanHub(CanPort shared) {
    this.shared = shared;
    shared.execute(() -> shared.onFrame(frame -> branches.forEach(branch -> branch.hear(frame))));
  }

  /** A new station. Closing it leaves the adapter open. May be called from any thread. */
  public CanPort port() {
    Branch branch = new Branch();
    branches.add(branch);
    shared.execute(() -> branch.watch = shared.onFailure(branch::lose));
    return branch;
  }

  /** Closes the adapter. */
  @Override
  public void close() {
    shared.close();
  }

  private final class Branch extends AbstractPort {
    private Handle watch = () -> {};

    @Override
    public long nanos() {
      return shared.nanos();
    }

    @Override
    public List<String> notices() {
      return shared.notices();
    }

    @Override
    protected void transmit(CanFrame frame) {
      shared.send(frame);
      shared.execute(
          () -> {
            for (Branch other : branches) {
              if (!other.equals(this)) {
                other.hear(frame);
              }
            }
          });
    }

    @Override
    protected Handle schedule(Duration delay, Runnable task) {
      return shared.after(delay, task);
    }

    @Override
    protected void post(Runnable task) {
      shared.execute(task);
    }

    @Override
    public void close() {
      post(
          () -> {
            markClosed();
            watch.cancel();
            branches.remove(this);
          });
    }
  }
}
