package org.dropline.devicenet.server;

import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;

/** The data behind one I/O connection that a slave offers. Called on the port's thread. */
public interface SlaveIo {
  ConnectionType type();

  /** What the slave produces. */
  int inputBytes();

  /** What the slave consumes. A strobed connection gets its one bit as one byte. */
  int outputBytes();

  /** The data that the connection carries, as a path; empty where it has none to name. */
  default byte[] path(Direction direction) {
    return new byte[0];
  }

  /** The present inputs, or none at all to signal idle. */
  byte[] produce();

  /** Takes a whole message of outputs. */
  void consume(byte[] outputs);

  /** The master sent an idle message in place of outputs. */
  void idle();

  /** The connection timed out or was released. */
  void lost();
}
