package org.dropline.link.can;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dropline.support.LinkException;

/**
 * Lets several stations share one adapter. They hear the bus and each other, and all run on the
 * adapter's thread. Any thread may call the hub.
 */
public final class CanHub implements AutoCloseable {
  private static final int MAX_EARLY = 16_384;

  private final CanPort shared;
  private final List<Branch> branches = new CopyOnWriteArrayList<>();

  public CanHub(CanPort shared) {
    this.shared = shared;
    shared.execute(
        () -> {
          shared.onFrame(
              frame -> branches.forEach(branch -> branch.take(frame, shared.frameNanos())));
          shared.onTrouble(this::spread);
        });
  }

  /** A new station. Closing it leaves the adapter open. */
  public Branch port() {
    return add(new Branch(false));
  }

  /** A station that keeps what it hears for its first listener, which so misses nothing. */
  public Branch recordingPort() {
    return add(new Branch(true));
  }

  private Branch add(Branch branch) {
    branches.add(branch);
    shared.execute(() -> branch.watch = shared.onFailure(branch::lose));
    return branch;
  }

  /** Tells every station that the adapter was off the bus for a moment. */
  public void reportGap() {
    shared.execute(() -> spread(BusTrouble.LOST_FRAMES));
  }

  private void spread(BusTrouble kind) {
    branches.forEach(branch -> branch.report(kind));
  }

  /** Closes the adapter. */
  @Override
  public void close() {
    shared.close();
  }

  /** One station of the hub. */
  public final class Branch extends AbstractPort {
    private final Queue<Runnable> early = new ArrayDeque<>();
    private boolean keeping;
    private Handle watch = () -> {};

    private Branch(boolean keeping) {
      this.keeping = keeping;
    }

    private void take(CanFrame frame, long time) {
      if (!keeping) {
        hear(frame, time);
      } else if (early.size() < MAX_EARLY) {
        early.add(() -> hear(frame, time));
      } else if (early.size() == MAX_EARLY) {
        early.add(() -> report(BusTrouble.LOST_FRAMES));
      }
    }

    @Override
    void listenerAdded() {
      post(this::stopKeeping);
    }

    private void stopKeeping() {
      keeping = false;
      while (!early.isEmpty()) {
        early.remove().run();
      }
    }

    /** Ends this station alone, as a lost link would. */
    public void fail(LinkException cause) {
      post(() -> lose(cause));
    }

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
      long time = nanos();
      shared.execute(
          () -> {
            for (Branch other : branches) {
              if (!other.equals(this)) {
                other.take(frame, time);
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
