package org.dropline.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;

/** A bare station on a virtual bus that sends frames as written and collects what comes back. */
public final class Probe {
  private final SimulatedBus bus;
  private final CanPort port;
  private final List<String> heard = new ArrayList<>();

  public Probe(SimulatedBus bus) {
    this.bus = bus;
    this.port = bus.port();
    port.onFrame(frame -> heard.add(frame.toString()));
  }

  /** Sends "42C#3E0E010101" and returns the frames of the next 5 ms. */
  public List<String> send(String... frames) {
    for (String frame : frames) {
      port.send(CanFrame.parse(frame));
    }
    return listen(5);
  }

  public List<String> listen(long millis) {
    heard.clear();
    bus.advance(Duration.ofMillis(millis));
    return List.copyOf(heard);
  }
}
