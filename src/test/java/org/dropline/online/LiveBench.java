package org.dropline.online;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.dropline.cip.Baud;
import org.dropline.cip.Identity;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.link.can.CanFrame;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.RunningMaster;
import org.dropline.module.slave.Simulation;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.session.Session;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;

/** A bus at 125 kbit/s on a virtual clock, with a record of its frames and a session on it. */
public final class LiveBench implements AutoCloseable {
  public record Heard(long nanos, CanFrame frame) {}

  public final SimulatedBus bus = SimulatedBus.virtual(Baud.K125);
  public final List<Heard> heard = new ArrayList<>();
  public final SimulatedBus.Port port = bus.port();
  public BooleanSupplier cancelled = () -> false;
  private @Nullable Session session;

  public LiveBench() {
    bus.tap(frame -> heard.add(new Heard(bus.nanos(), frame)));
  }

  public OddSlave odd(int mac) {
    return new OddSlave(bus.port(), mac);
  }

  /** A node with Dropline's own server, online and with no I/O, to which a test adds objects. */
  public ExplicitServer server(int mac, Identity identity, BodyFormat format) {
    ServerProfile profile = new ServerProfile(identity, 1, "Box", true, format, false, List.of());
    ExplicitServer server =
        new ExplicitServer(bus.port(), mac, Baud.K125, profile, new ExplicitServer.Listener() {});
    server.startOnline();
    return server;
  }

  public Simulation simulate(List<Station> slaves) {
    Simulation simulation =
        new Simulation(slaves, Baud.K125, Simulation.Bus.of(bus::port, () -> Baud.K125));
    simulation.startOnline(Set.of());
    bus.advance(Duration.ofMillis(1));
    return simulation;
  }

  /** The project's slaves, with its first module scanning them. */
  public Simulation run(Project project) {
    Simulation simulation = simulate(project.module(0).slaves());
    RunningMaster.start(bus.port(), project);
    bus.advance(Duration.ofSeconds(6));
    return simulation;
  }

  public Session session() {
    return session == null ? session(null) : session;
  }

  public Session session(@Nullable Integer as) {
    Progress progress =
        new Progress() {
          @Override
          public boolean cancelled() {
            return cancelled.getAsBoolean();
          }
        };
    session =
        Session.open(
            port,
            "test",
            Baud.K125,
            as,
            progress,
            (future, most) -> bus.runUntil(future::isDone, most));
    return session;
  }

  public List<LiveNode> browse() {
    return Browser.browse(session(), Set.of(), node -> {});
  }

  public List<String> frames() {
    return heard.stream().map(each -> each.frame().toString()).toList();
  }

  public double seconds() {
    return bus.nanos() / 1e9;
  }

  /** The highest share of the bus that any half second took. */
  public double peakLoad() {
    long peak = 0;
    long bits = 0;
    int first = 0;
    for (Heard each : heard) {
      bits += each.frame().wireBits();
      for (; heard.get(first).nanos() <= each.nanos() - 500_000_000L; first++) {
        bits -= heard.get(first).frame().wireBits();
      }
      peak = Math.max(peak, bits);
    }
    return peak / 62_500.0;
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}
