package org.dropline.link.can;

import static org.assertj.core.api.Assertions.assertThat;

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
      return null;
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
