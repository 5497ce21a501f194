package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.slave.Simulation;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.project.Station;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.SlcanStandIn;

/**
 * Browses a simulated bus that is paced to 125 kbit/s in real time, through an SLCAN stand-in, from
 * the search for the baud rate and the duplicate MAC ID check to closing the adapter. The full
 * network is the slow case: 63 Group 2 Only slaves with no master, each with a polled connection to
 * allocate and measure and every other type that its sheet offers. The load is the busiest second's
 * bits, without stuffing.
 */
public final class BrowseBenchmark implements Benchmark {
  private record Run(double seconds, double peakPercent) {}

  @Override
  public List<Figure> run() throws InterruptedException {
    Run empty = browse(List.of());
    Run full = browse(Projects.full().module(0).slaves());
    return List.of(
        Figure.atMost(1, "Browse an empty network", empty.seconds(), "target", 6.5, "s"),
        Figure.atMost(1, "Browse 63 nodes", full.seconds(), "target", 12, "s"),
        Figure.atMost(1, "Bus load added by that browse", full.peakPercent(), "target", 30, "%"));
  }

  private static Run browse(List<Station> slaves) throws InterruptedException {
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K125)) {
      Simulation simulation =
          new Simulation(slaves, Baud.K125, Simulation.Bus.of(bus::port, () -> Baud.K125));
      simulation.start();
      simulation.slaves().forEach(slave -> slave.setUcmm(false));
      Thread.sleep(3000);
      AtomicLong peakBits = watchLoad(bus);
      SlcanStandIn adapter = new SlcanStandIn(SlcanStandIn.Firmware.LAWICEL, bus, Baud.K125);
      Adapters adapters = new Adapters(new UserFolder(Path.of("target")), adapter::open);
      long start = System.nanoTime();
      List<LiveNode> nodes;
      try (Session session =
          Session.open(
              adapters.talk(LinkName.parse("slcan:bench"), BaudChoice.ANY, "browse", Progress.NONE),
              new OwnAddress(null, Set.of()),
              Progress.NONE)) {
        nodes = Browser.browse(session, Set.of(), node -> {});
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      assertThat(nodes)
          .hasSameSizeAs(slaves)
          .allMatch(node -> node.problem().isEmpty() && !node.sizes().isEmpty());
      return new Run(seconds, peakBits.get() / 1250.0);
    }
  }

  private static AtomicLong watchLoad(SimulatedBus bus) {
    AtomicLong peak = new AtomicLong();
    AtomicLong bits = new AtomicLong();
    CanPort observer = bus.port();
    observer.onFrame(
        frame -> {
          peak.accumulateAndGet(bits.addAndGet(frame.wireBits()), Math::max);
          observer.after(Duration.ofSeconds(1), () -> bits.addAndGet(-frame.wireBits()));
        });
    return peak;
  }
}
