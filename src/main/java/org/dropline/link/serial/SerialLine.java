package org.dropline.link.serial;

import java.time.Duration;
import java.util.List;
import org.dropline.support.Clock;
import org.dropline.support.LinkException;

/**
 * An open serial port: 8 data bits and no flow control; by default no parity and 1 stop bit.
 *
 * <p>One thread may read while another writes, and any thread may close. Once the line is lost or
 * closed, reads and writes throw {@link LinkException}. An interrupted wait throws {@link
 * CancelledException}.
 */
public interface SerialLine extends Clock, AutoCloseable {
  /** A port that the system knows, such as COM3. Its USB identity is -1 where it has none. */
  record Port(String name, String description, int usbVendor, int usbProduct) {}

  /** The check bit of each byte. */
  enum Parity {
    NONE,
    ODD,
    EVEN
  }

  /** Opens COM3, /dev/ttyUSB0, a pty or a link to one, for this process alone. */
  static SerialLine open(String port, int bitRate) {
    return open(port, bitRate, Parity.NONE, 1);
  }

  static SerialLine open(String port, int bitRate, Parity parity, int stopBits) {
    return new BufferedLine(port, SystemPort.open(port, bitRate, parity, stopBits));
  }

  /** One spelling for all the names of a port. */
  static String identity(String port) {
    return SystemPort.identity(port);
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

  /** Holds the line at space for so long. A line that has no break, such as a pty, sends none. */
  default void sendBreak(Duration length) {}

  /** Sends what is queued and releases the port. Never hangs and never fails. */
  @Override
  void close();
}
