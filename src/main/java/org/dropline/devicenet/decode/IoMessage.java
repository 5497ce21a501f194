package org.dropline.devicenet.decode;

import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;

/** The data of one whole I/O message. */
public final class IoMessage {
  private final ConnectionType type;
  private final Direction direction;
  private final byte[] data;

  IoMessage(ConnectionType type, Direction direction, byte[] data) {
    this.type = type;
    this.direction = direction;
    this.data = data;
  }

  public ConnectionType type() {
    return type;
  }

  public Direction direction() {
    return direction;
  }

  public byte[] data() {
    return data.clone();
  }
}
