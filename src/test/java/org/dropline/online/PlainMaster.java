package org.dropline.online;

import java.time.Duration;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.support.Numbers;

/**
 * A master at MAC ID 0, written frame by frame apart from Dropline's scanner. It allocates each
 * slave once and polls it. It answers no explicit message and passes none on.
 */
public final class PlainMaster {
  private final CanPort port;
  public boolean idle;
  public boolean off;

  public PlainMaster(CanPort port) {
    this.port = port;
  }

  /** {@code outputBytes} is at most 8. */
  public void scan(int mac, int outputBytes, Duration interval) {
    int id = 0x400 | mac << 3;
    port.send(new CanFrame(id | 6, Numbers.parseHex("004b03010300")));
    // A slave with the 16/16 body format refuses the first spelling, and the other way round.
    port.after(
        Duration.ofMillis(100),
        () -> port.send(new CanFrame(id | 4, Numbers.parseHex("00100502090000"))));
    port.after(
        Duration.ofMillis(150),
        () -> port.send(new CanFrame(id | 4, Numbers.parseHex("8000100500020009"))));
    port.after(
        Duration.ofMillis(200),
        () -> port.send(new CanFrame(id | 4, Numbers.parseHex("80810000"))));
    port.after(Duration.ofMillis(300), () -> poll(id | 5, outputBytes, interval));
  }

  private void poll(int id, int outputBytes, Duration interval) {
    if (!off) {
      port.send(new CanFrame(id, new byte[idle ? 0 : outputBytes]));
      port.after(interval, () -> poll(id, outputBytes, interval));
    }
  }
}
