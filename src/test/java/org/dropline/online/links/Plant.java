package org.dropline.online.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.SlcanStandIn;

/** A bus with an SLCAN stand-in on it, and the owner of that adapter. */
final class Plant implements AutoCloseable {
  static final LinkName LINK = LinkName.parse("slcan:COM9");
  static final String POLL = "42D#01";

  final SimulatedBus bus;
  final SlcanStandIn adapter;
  final Adapters adapters;
  final List<String> warnings = new CopyOnWriteArrayList<>();
  volatile boolean agrees = true;

  Plant(SlcanStandIn.Firmware firmware, Baud rate, Path home) {
    bus = SimulatedBus.realTime(rate);
    adapter = new SlcanStandIn(firmware, bus, rate);
    adapters = new Adapters(new UserFolder(home), adapter::open);
    adapters.askBeforeRisk(warning -> warnings.add(warning) && agrees);
  }

  /** Starts a master that polls every 10 ms. */
  Plant running() {
    adapter.alwaysHear(CanFrame.parse(POLL));
    CanPort master = bus.port();
    master.execute(() -> poll(master));
    return this;
  }

  private static void poll(CanPort master) {
    master.send(CanFrame.parse(POLL));
    master.after(Duration.ofMillis(10), () -> poll(master));
  }

  BorrowedPort talk(BaudChoice baud) {
    return adapters.talk(LINK, baud, "browse", Progress.NONE);
  }

  BorrowedPort listen(BaudChoice baud) {
    return adapters.listen(LINK, baud, "monitor", Progress.NONE);
  }

  static void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting").isNegative();
      LockSupport.parkNanos(2_000_000);
    }
  }

  @Override
  public void close() {
    adapters.close();
    bus.close();
  }
}
