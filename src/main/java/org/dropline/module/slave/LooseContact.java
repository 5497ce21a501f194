package org.dropline.module.slave;

import java.util.function.BooleanSupplier;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;

/** A slave's port that loses its I/O for a moment every two seconds, while a condition holds. */
final class LooseContact extends ForwardingPort {
  private static final long EVERY_NANOS = 2_000_000_000L;

  /** Too short for the soft module to count the slave as lost. */
  private static final long OPEN_NANOS = 80_000_000L;

  private final BooleanSupplier loose;
  private long openedAt;

  LooseContact(CanPort port, BooleanSupplier loose) {
    super(port);
    this.loose = loose;
    openedAt = port.nanos() - EVERY_NANOS;
  }

  @Override
  public void send(CanFrame frame) {
    if (loose.getAsBoolean() && Identifiers.group(frame.id()) == 1) {
      if (nanos() - openedAt >= EVERY_NANOS) {
        openedAt = nanos();
      }
      if (nanos() - openedAt < OPEN_NANOS) {
        return;
      }
    }
    super.send(frame);
  }
}
