package org.dropline.link.can;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Semaphore;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LinkPortTest {
  /** An unplugged adapter whose every call hangs. */
  private static final class Hung extends CanLink {
    final Semaphore never = new Semaphore(0);

    volatile @Nullable CanFrame frame;

    Hung() {
      super("hung");
    }

    @Override
    protected boolean listen(Baud baud) {
      return false;
    }

    @Override
    protected void join(Baud baud, Mode mode) {}

    @Override
    public @Nullable CanFrame read() {
      never.acquireUninterruptibly();
      return frame;
    }

    @Override
    public void write(CanFrame frame) {
      never.acquireUninterruptibly();
    }

    @Override
    public void close() {
      never.acquireUninterruptibly();
    }
  }

  @Test
  void aReaderThatHasNotRunDoesNotPassForASilentBus() {
    Hung link = new Hung();
    link.frame = CanFrame.parse("001#");
    try (LinkPort port = LinkPort.over(link)) {
      port.join(Baud.K125, CanLink.Mode.LISTEN_ONLY);
      // The reader wakes well after the time that is asked for.
      port.execute(() -> port.after(Duration.ofMillis(300), () -> link.never.release(10)));
      assertThat(port.awaitFrame(Duration.ofMillis(100))).isTrue();
      link.frame = null;
      link.never.release(Integer.MAX_VALUE / 2);
    }
  }

  @Test
  @org.junit.jupiter.api.Timeout(60)
  void aHungDriverNeitherFillsTheHeapNorHoldsUpClosing() throws Exception {
    Hung link = new Hung();
    try (PortProbe port = PortProbe.on(link, Baud.K125, CanLink.Mode.ACTIVE)) {
      Collections.nCopies(20_000, "001#").forEach(port::send);
      assertThat(port.failure()).contains("cannot send");
    } finally {
      link.never.release(100_000);
    }
  }
}
