package org.dropline.module;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dropline.link.CanFrame;
import org.dropline.link.CanPort;
import org.dropline.link.ForwardingPort;

/** A station that hears and is heard only while a condition holds, such as the right baud rate. */
final class GatedPort extends ForwardingPort {
  private final BooleanSupplier open;

  GatedPort(CanPort port, BooleanSupplier open) {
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
