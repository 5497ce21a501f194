package org.dropline.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.LinkPort;

/** Collects what a real-time port hears, for a test thread to wait on. */
public final class PortProbe implements AutoCloseable {
  private static final long WAIT_SECONDS = 20;

  private final CanPort port;
  private final List<Long> times = new CopyOnWriteArrayList<>();
  private final BlockingQueue<String> troubles = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> frames = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> failures = new LinkedBlockingQueue<>();

  public PortProbe(CanPort port) {
    this.port = port;
    port.execute(
        () -> {
          port.onFrame(frame -> times.add(port.frameNanos()));
          port.onFrame(frame -> frames.add(frame.toString()));
          port.onTrouble(kind -> troubles.add(kind.name()));
          port.onFailure(failure -> failures.add(failure.getMessage()));
        });
  }

  /** An adapter on the bus. Listening is confirmed where the adapter can, and else asked for. */
  public static PortProbe on(CanLink link, Baud baud, CanLink.Mode mode) {
    LinkPort port = LinkPort.over(link);
    PortProbe probe = new PortProbe(port);
    try {
      if (mode == CanLink.Mode.ACTIVE || !port.listen(baud)) {
        port.join(baud, mode);
      }
      return probe;
    } catch (RuntimeException e) {
      port.close();
      throw e;
    }
  }

  public String trouble() throws InterruptedException {
    return next(troubles);
  }

  /** When each frame so far was on the wire. */
  public List<Long> times() {
    return times;
  }

  public void send(String frame) {
    port.execute(() -> port.send(CanFrame.parse(frame)));
  }

  public String frame() throws InterruptedException {
    return next(frames);
  }

  public String failure() throws InterruptedException {
    return next(failures);
  }

  public List<String> notices() {
    return port.notices();
  }

  /** Waits until some notice holds the words. */
  public void awaitNotice(String words) throws InterruptedException {
    for (int tries = 0;
        tries < WAIT_SECONDS * 100 && !notices().toString().contains(words);
        tries++) {
      Thread.sleep(10);
    }
    assertThat(notices().toString()).contains(words);
  }

  public static String next(BlockingQueue<String> queue) throws InterruptedException {
    return Objects.requireNonNull(queue.poll(WAIT_SECONDS, TimeUnit.SECONDS), "nothing came");
  }

  @Override
  public void close() {
    port.close();
  }
}
