package org.dropline.link.can;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A station that hears and is heard only while a condition holds, such as the right baud rate. */
public final class GatedPort extends ForwardingPort {
  private final BooleanSupplier open;

  public GatedPort(CanPort port, BooleanSupplier open) {
    super(port);
    this.open = open;
  }

  @Override
  public void send(CanFrame frame) {
    if (open.getAsBoolean()) {
      super.send(frame);
    }
  }

  @Override
  public Handle onFrame(Consumer<CanFrame> listener) {
    return super.onFrame(
        frame -> {
          if (open.getAsBoolean()) {
            listener.accept(frame);
          }
        });
  }
}
