package org.dropline.media;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;

/**
 * The wire time and bus load of a master's scan list at one baud rate. These are minimums: the time
 * that nodes take to answer, and explicit messages, add to them.
 */
public record Timing(Baud baud, List<Exchange> exchanges) {
  /**
   * One round of one connection: request and response, or data and acknowledge.
   *
   * @param slave its position in the module's list, or -1 for the strobe that all slaves share
   * @param intervalMs the configured time between rounds, or 0 for none
   * @param inhibitMs the least time between two changes of state, or 0 for none
   */
  public record Exchange(
      int slave, ConnectionType type, WireBits wire, int intervalMs, int inhibitMs) {
    /** Empty for the shared strobe. */
    public Optional<Station> of(RackModule module) {
      return slave < 0 ? Optional.empty() : Optional.of(module.slaves().get(slave));
    }

    /** Whether it repeats as fast as the bus allows. A COS connection waits for a change. */
    public boolean freeRunning() {
      return intervalMs == 0 && (type == ConnectionType.POLLED || type == ConnectionType.CYCLIC);
    }
  }

  public static Timing of(RackModule module) {
    int scanInterval = Math.max(0, module.get(ModuleSettings.SCAN_INTERVAL));
    List<Exchange> exchanges = new ArrayList<>();
    for (int slave = 0; slave < module.slaves().size(); slave++) {
      for (Connection connection : module.slaves().get(slave).connections()) {
        boolean strobed = connection.type() == ConnectionType.STROBED;
        exchanges.add(
            new Exchange(
                slave,
                connection.type(),
                wire(connection),
                strobed ? scanInterval : Math.max(0, connection.get(ConnectionSettings.UPDATE)),
                Math.max(0, connection.get(ConnectionSettings.INHIBIT))));
      }
    }
    exchanges.sort(Comparator.comparingInt(each -> module.slaves().get(each.slave()).mac()));
    if (exchanges.stream().anyMatch(each -> each.type() == ConnectionType.STROBED)) {
      exchanges.add(
          0, new Exchange(-1, ConnectionType.STROBED, WireBits.ofMessage(8), scanInterval, 0));
    }
    return new Timing(module.baud(), List.copyOf(exchanges));
  }

  private static WireBits wire(Connection connection) {
    WireBits input = WireBits.ofMessage(connection.bytes(Direction.INPUT));
    WireBits output = WireBits.ofMessage(connection.bytes(Direction.OUTPUT));
    WireBits ack =
        connection.get(ConnectionSettings.ACK_SUPPRESS) ? WireBits.NONE : WireBits.ofMessage(0);
    return switch (connection.type()) {
      case DISABLED -> WireBits.NONE;
      case POLLED -> output.plus(input);
      case STROBED -> input;
      case COS, CYCLIC ->
          input
              .plus(ack)
              .plus(connection.bytes(Direction.OUTPUT) > 0 ? output.plus(ack) : WireBits.NONE);
    };
  }

  /** The same scan list at another rate. */
  public Timing at(Baud other) {
    return new Timing(other, exchanges);
  }

  public WireBits wire(Predicate<Exchange> which) {
    return exchanges.stream()
        .filter(which)
        .map(Exchange::wire)
        .reduce(WireBits.NONE, WireBits::plus);
  }

  /** Every polled request and response, once. */
  public WireBits poll() {
    return wire(exchange -> exchange.type() == ConnectionType.POLLED);
  }

  /** One round of every connection. */
  public WireBits scan() {
    return wire(exchange -> true);
  }

  public long pollWireTimeUs() {
    return poll().micros(baud);
  }

  public long scanWireTimeUs() {
    return scan().micros(baud);
  }

  /** The share of the bus that one connection takes at its interval; 0 when it has none. */
  public double load(Exchange exchange) {
    return share(exchange, exchange.intervalMs());
  }

  public double load(ConnectionType type) {
    return exchanges.stream().filter(each -> each.type() == type).mapToDouble(this::load).sum();
  }

  private double share(Exchange exchange, int everyMs) {
    return everyMs == 0 ? 0 : exchange.wire().micros(baud) / (1000.0 * everyMs);
  }

  /** The share of the bus that the connections with an interval ask for. It can pass 1. */
  public double timedLoad() {
    return exchanges.stream().mapToDouble(this::load).sum();
  }

  /** The same while COS data changes as often as it may; empty when no inhibit time bounds that. */
  public OptionalDouble peakLoad() {
    double load = 0;
    for (Exchange exchange : exchanges) {
      if (exchange.type() == ConnectionType.COS && exchange.inhibitMs() == 0) {
        return OptionalDouble.empty();
      }
      load += Math.max(load(exchange), share(exchange, exchange.inhibitMs()));
    }
    return OptionalDouble.of(load);
  }

  public boolean hasFreeRunning() {
    return exchanges.stream().anyMatch(Exchange::freeRunning);
  }

  /** "12.0 %", or "4.0 % to 100 %" where connections at update 0 can take all that is left. */
  public String loadRange() {
    return Figures.percent(timedLoad()) + (hasFreeRunning() && timedLoad() < 1 ? " to 100 %" : "");
  }

  /** Why the bus load is what {@link #loadRange} says, and how a measured load compares with it. */
  public String explainLoad() {
    String planned = "The planned bus load is " + loadRange() + ". ";
    if (!hasFreeRunning()) {
      return planned + "Changes of COS data and explicit messages add to it.";
    }
    return planned
        + "Connections with a set interval need "
        + Figures.percent(timedLoad())
        + ". Connections at update 0 repeat as fast as the master and the slaves can, so they use"
        + " some or all of the rest.";
  }

  /** How often the free-running connections come round in the time that the others leave. */
  public OptionalDouble freeCycleUs() {
    double left = 1 - timedLoad();
    return hasFreeRunning() && left > 0
        ? OptionalDouble.of(wire(Exchange::freeRunning).micros(baud) / left)
        : OptionalDouble.empty();
  }

  /**
   * The wire time that falls due in one interval of a connection: that of every connection that is
   * to run at least as often. A poll also waits for one round of the polls at update 0.
   */
  public long dueUs(Exchange exchange) {
    int ms = exchange.intervalMs();
    double load =
        exchanges.stream().filter(each -> each.intervalMs() <= ms).mapToDouble(this::load).sum();
    WireBits round =
        exchange.type() == ConnectionType.POLLED
            ? wire(each -> each.freeRunning() && each.type() == ConnectionType.POLLED)
            : WireBits.NONE;
    return Math.round(load * ms * 1000) + round.micros(baud);
  }

  public boolean meets(Exchange exchange) {
    return exchange.intervalMs() == 0 || dueUs(exchange) <= exchange.intervalMs() * 1000L;
  }

  public boolean meetsAll() {
    return exchanges.stream().allMatch(this::meets);
  }
}
