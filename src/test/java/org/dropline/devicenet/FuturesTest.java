package org.dropline.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class FuturesTest {
  @Test
  void aCallbackThatThrowsIsReportedAndNotSwallowed() throws InterruptedException {
    RuntimeException fault = new IllegalStateException();
    List<Throwable> reported = new CopyOnWriteArrayList<>();
    Thread port =
        new Thread(
            () ->
                Futures.whenEnded(
                    CompletableFuture.completedFuture(true),
                    () -> {
                      throw fault;
                    }));
    port.setUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));

    port.start();
    port.join();

    assertThat(reported).containsExactly(fault);
  }

  @Test
  void noCauseIsLost() {
    Exception checked = new IOException();
    RuntimeException bare = new CompletionException(null);

    assertThat(Futures.cause(checked)).cause().isSameAs(checked);
    assertThat(Futures.cause(bare)).isSameAs(bare);
  }
}
