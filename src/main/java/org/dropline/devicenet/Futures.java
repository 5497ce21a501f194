package org.dropline.devicenet;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What chains of futures on a port's thread need beyond the JDK's. */
public final class Futures {
  private Futures() {}

  /** The exception that was thrown, without the wrapper that a chain gives it. */
  public static RuntimeException cause(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    return cause instanceof RuntimeException known ? known : new IllegalStateException(cause);
  }

  /** Goes on another way after one kind of failure. */
  public static <T, E extends RuntimeException> CompletableFuture<T> recover(
      CompletableFuture<T> first, Class<E> kind, Function<E, CompletableFuture<T>> instead) {
    return first.exceptionallyCompose(
        failure ->
            kind.isInstance(cause(failure))
                ? instead.apply(kind.cast(cause(failure)))
                : CompletableFuture.failedFuture(cause(failure)));
  }

  /** Runs {@code last} however {@code first} ends, and then ends as {@code first} did. */
  public static <T> CompletableFuture<T> andFinally(
      CompletableFuture<T> first, Supplier<CompletableFuture<?>> last) {
    return ended(first).thenCompose(done -> ended(last.get())).thenCompose(done -> first);
  }

  /** True when the future succeeds, false when it fails. */
  public static CompletableFuture<Boolean> ended(CompletableFuture<?> future) {
    return future.handle((result, failure) -> failure == null);
  }

  /** Completes when all have ended, well or badly. */
  public static CompletableFuture<Boolean> allEnded(List<? extends CompletableFuture<?>> futures) {
    return ended(CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new)));
  }

  /** The end of a chain. A callback that throws is reported, where the JDK would swallow it. */
  public static <T> void whenDone(
      CompletableFuture<T> future, Consumer<T> succeeded, Consumer<RuntimeException> failed) {
    future
        .handle(
            (result, failure) -> {
              if (failure == null) {
                succeeded.accept(result);
              } else {
                failed.accept(cause(failure));
              }
              return true;
            })
        .exceptionally(
            thrown -> {
              Thread self = Thread.currentThread();
              self.getUncaughtExceptionHandler().uncaughtException(self, cause(thrown));
              return false;
            });
  }

  /** Runs a task however the future ends. */
  public static void whenEnded(CompletableFuture<?> future, Runnable task) {
    whenDone(future, result -> task.run(), failure -> task.run());
  }
}
