package org.dropline.online.recorder;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.diagnose.Network;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.traffic.LiveCapture;
import org.dropline.support.BadInputException;
import org.dropline.support.DroplineException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/** Runs the recorder on a link, and opens the link again whenever it is lost. It sends nothing. */
public final class Recording {
  public static final int USUAL_MEGABYTES = 1000;
  private static final long RETRY_MICROS = 1_000_000;

  /** Hears from the recorder, on its thread. */
  public interface Listener {
    /** The whole list, each time that it changes. It begins with what the folder held. */
    void events(List<RecordedEvent> all);

    /** Something to tell the user. The same text may come again. */
    void notice(String text);
  }

  /** A link that is open, as the recorder needs it. */
  interface Link extends AutoCloseable {
    Baud baud();

    void run(LiveCapture.Observer observer, BooleanSupplier stop);

    @Override
    void close();
  }

  /** The computer's time of day, in microseconds, which goes on while it sleeps. */
  interface WallClock {
    WallClock REAL = new WallClock() {};

    default long micros() {
      return System.currentTimeMillis() * 1000;
    }

    default void rest() {
      LockSupport.parkNanos(100_000_000);
    }
  }

  private final Recorder recorder;
  private final Listener listener;
  private final WallClock clock;
  private boolean behind;

  Recording(Recorder recorder, Listener listener, WallClock clock) {
    this.recorder = recorder;
    this.listener = listener;
    this.clock = clock;
  }

  /**
   * Records until {@code stop} holds, and returns how many frames it heard. A folder or a link that
   * fails at the start throws; later failures are marked as gaps.
   */
  public static long run(
      Supplier<BorrowedPort> link,
      Network network,
      Path folder,
      int megabytes,
      Listener listener,
      BooleanSupplier stop) {
    if (megabytes < 1) {
      throw new BadInputException("The limit of the folder must be 1 MB or more.");
    }
    EventFolder events = new EventFolder(folder, megabytes * 1_000_000L, Disk.REAL);
    try (Recorder recorder = new Recorder(network, events, listener)) {
      listener.events(events.events());
      new Recording(recorder, listener, WallClock.REAL).run(() -> borrowed(link.get()), stop);
      return recorder.frames();
    }
  }

  private static Link borrowed(BorrowedPort port) {
    LiveCapture capture = new LiveCapture(port);
    return new Link() {
      @Override
      public Baud baud() {
        return port.baud();
      }

      @Override
      public void run(LiveCapture.Observer observer, BooleanSupplier stop) {
        capture.run(observer, null, stop);
      }

      @Override
      public void close() {
        capture.close();
      }
    };
  }

  void run(Supplier<Link> opener, BooleanSupplier asked) {
    BooleanSupplier stop = () -> asked.getAsBoolean() || Thread.currentThread().isInterrupted();
    Link next = opener.get();
    while (next != null) {
      behind = false;
      try (Link link = next) {
        link.run(observer(link), () -> behind || stop.getAsBoolean());
      } catch (LinkException lost) {
        waitToRetry(lost, stop);
      }
      next = reopen(opener, stop);
    }
  }

  private @Nullable Link reopen(Supplier<Link> opener, BooleanSupplier stop) {
    while (!stop.getAsBoolean()) {
      try {
        return opener.get();
      } catch (DroplineException still) {
        waitToRetry(still, stop);
      }
    }
    return null;
  }

  private void waitToRetry(DroplineException why, BooleanSupplier stop) {
    long from = clock.micros();
    recorder.linkDown(from, String.valueOf(why.getMessage()));
    while (Math.abs(clock.micros() - from) < RETRY_MICROS && !stop.getAsBoolean()) {
      clock.rest();
    }
  }

  private LiveCapture.Observer observer(Link link) {
    return new LiveCapture.Observer() {
      private long lastWall = clock.micros();
      private long lastTick = -1;

      @Override
      public void frame(CapturedFrame captured) {
        recorder.add(captured);
      }

      @Override
      public void trouble(BusTrouble kind, long micros) {
        recorder.add(CaptureMark.of(kind, micros));
      }

      @Override
      public void notice(String text) {
        listener.notice(text);
      }

      /** On some systems the link's clock stands still in sleep. A new link has the right time. */
      @Override
      public void tick(long nowMicros) {
        long wall = clock.micros();
        behind |=
            lastTick >= 0 && (wall - lastWall) - (nowMicros - lastTick) > Recorder.LONGEST_STEP;
        lastWall = wall;
        lastTick = nowMicros;
        recorder.tick(nowMicros, link.baud());
      }
    };
  }
}
