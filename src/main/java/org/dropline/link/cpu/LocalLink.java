package org.dropline.link.cpu;

import java.time.Duration;
import java.util.function.Supplier;

/** The mailbox of a simulated CPU in this process. */
record LocalLink(Supplier<CpuImage> cpu, Runnable release) implements CpuLink {
  private static final Duration REST = Duration.ofMillis(1);

  @Override
  public Mailbox exchange(Request request, int sequence) {
    return CpuResponder.answer(Mailbox.request(request, sequence, 0, 0), cpu.get());
  }

  @Override
  public Duration rest(Duration exchange) {
    return REST;
  }

  @Override
  public Duration readTime(int bytes) {
    return REST;
  }

  @Override
  public void close() {
    release.run();
  }
}
