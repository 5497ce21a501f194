package org.dropline.cli.module;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.traffic.LiveCapture;

/** Writes the traffic on the soft module's link to a capture, on a thread of its own. */
final class ModuleRecording implements AutoCloseable, LiveCapture.Observer {
  private final Consumer<String> log;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean stopping;

  /** Takes the port over. */
  ModuleRecording(
      BorrowedPort port, Path file, Consumer<String> log, Consumer<RuntimeException> onFailure) {
    this.log = log;
    LiveCapture capture = new LiveCapture(port);
    Thread thread =
        new Thread(
            () -> {
              try (capture;
                  CaptureWriter writer = CaptureWriter.create(file)) {
                capture.run(this, writer, () -> stopping);
              } catch (RuntimeException e) {
                onFailure.accept(e);
              } finally {
                ended.complete(true);
              }
            },
            "module-capture");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void frame(CapturedFrame captured) {}

  @Override
  public void notice(String text) {
    log.accept(text);
  }

  @Override
  public void tick(long nowMicros) {}

  @Override
  public void close() {
    stopping = true;
    ended.join();
  }
}
