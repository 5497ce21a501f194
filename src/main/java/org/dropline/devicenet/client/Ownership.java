package org.dropline.devicenet.client;

import java.util.Optional;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.Identifiers;
import org.jspecify.annotations.Nullable;

/**
 * What a slave says of its Predefined Master/Slave Connection Set: attribute 5 of its DeviceNet
 * Object.
 *
 * @param choice the allocated connections, as in an Allocate request
 * @param master null where it names none
 */
public record Ownership(int choice, @Nullable Integer master) {
  static final ExplicitRequest REQUEST = ExplicitRequest.get(Classes.DEVICENET, 1, 5);

  private static final int RESERVED = 0x80;
  private static final int COS_AND_CYCLIC =
      ConnectionType.COS.allocationBit() | ConnectionType.CYCLIC.allocationBit();

  static Optional<Ownership> of(ExplicitReply reply) {
    byte[] data = reply.data();
    return data.length < 2
        ? Optional.empty()
        : Optional.of(
            new Ownership(
                data[0] & 0xFF,
                (data[1] & 0xFF) <= Identifiers.MAX_MAC ? Integer.valueOf(data[1]) : null));
  }

  /** Some firmware sets every bit after a Release. */
  public boolean plausible() {
    return (choice & RESERVED) == 0 && (choice & COS_AND_CYCLIC) != COS_AND_CYCLIC;
  }

  public boolean has(ConnectionType type) {
    return (choice & type.allocationBit()) != 0;
  }

  boolean hasIo() {
    return (choice & ~Allocation.EXPLICIT) != 0;
  }

  /** Whether nothing is allocated but what the client at {@code mac} holds. */
  boolean freeFor(int mac, int held) {
    return choice == 0
        || ((choice & ~held & ~Allocation.SUPPRESS_ACKS) == 0 && (master == null || master == mac));
  }
}
