package org.dropline.link.can;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.dropline.support.LinkException;

/** A port that passes everything on to another, for one that changes a little of it. */
public class ForwardingPort implements CanPort {
  private final CanPort port;

  protected ForwardingPort(CanPort port) {
    this.port = port;
  }

  @Override
  public void send(CanFrame frame) {
    port.send(frame);
  }

  @Override
  public Handle onFrame(Consumer<CanFrame> listener) {
    return port.onFrame(listener);
  }

  @Override
  public Handle onFailure(Consumer<LinkException> listener) {
    return port.onFailure(listener);
  }

  @Override
  public Handle onTrouble(Consumer<BusTrouble> listener) {
    return port.onTrouble(listener);
  }

  @Override
  public long frameNanos() {
    return port.frameNanos();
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
  public List<String> notices() {
    return port.notices();
  }

  @Override
  public void close() {
    port.close();
  }
}
