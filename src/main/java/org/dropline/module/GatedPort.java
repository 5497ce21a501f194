package org.dropline.module;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dropline.link.CanFrame;
import org.dropline.link.CanPort;
import org.dropline.support.LinkException;

/** A station that takes part only while its baud rate is that of the bus. */
class GatedPort implements CanPort {
  private final CanPort port;
  private final BooleanSupplier inTune;

  GatedPort(CanPort port, BooleanSupplier inTune) {
    this.port = port;
    this.inTune = inTune;
  }

  @Override
  public void send(CanFrame frame) {
    if (inTune.getAsBoolean()) {
      port.send(frame);
    }
  }

  @Override
  public Handle onFrame(Consumer<CanFrame> listener) {
    return port.onFrame(
        frame -> {
          if (inTune.getAsBoolean()) {
            listener.accept(frame);
          }
        });
  }

  @Override
  public Handle onFailure(Consumer<LinkException> listener) {
    return port.onFailure(listener);
  }

  @Override
  public Handle after(Duration delay, Runnable task) {
    return port.after(delay, task);
  }

  @Override
  public long nanos() {
    return port.nanos();
  }

  @Override
  public void execute(Runnable task) {
    port.execute(task);
  }

  @Override
  public void close() {
    port.close();
  }
}
