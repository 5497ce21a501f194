package org.dropline.link.serial;

import java.time.Duration;
import java.util.List;
import org.dropline.support.Clock;

/**
 * An open serial port: 8 data bits, no parity, 1 stop bit, no flow control.
 *
 * <p>One thread may read while another writes, and any thread may close. Once the line is lost or
 * closed, reads and writes throw {@link LinkException}. An interrupted wait throws {@link
 * CancelledException}.
 */
public interface SerialLine extends Clock, AutoCloseable {
  /** A port that the system knows, such as COM3 with "USB Serial Port". */
  record Port(String name, String description) {}

  /** Opens COM3, /dev/ttyUSB0, a pty or a link to one, for this process alone. */
  static SerialLine open(String port, int bitRate) {
    return new BufferedLine(port, SystemPort.open(port, bitRate));
  }

  static List<Port> ports() {
    return SystemPort.list();
  }

  /** The port's name, for messages. */
  String name();

  /** Waits for at least one byte and returns how many were stored, or 0 when the time is up. */
  int read(byte[] buffer, Duration timeout);

  /** Queues the bytes. Waits only while the queue is full, and fails if it stays so. */
  void write(byte[] bytes);

  /** Queues all the bytes or none, and never waits. False when there is no room. */
  default boolean offer(byte[] bytes) {
    write(bytes);
    return true;
  }

  /** Sends what is queued and releases the port. Never hangs and never fails. */
  @Override
  void close();
}
