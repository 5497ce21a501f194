package org.dropline.media;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;

/**
 * The current and the voltage drop of a network. Each tap is fed by its nearest supply, as it is
 * when V+ is cut halfway between two supplies.
 */
public final class Power {
  /** The current of one drop, by its index in the plan, and where it is drawn from the trunk. */
  public record Tap(int drop, double at, double amps, double limitAmps) {
    public boolean overloaded() {
      return CableLimits.over(amps, limitAmps);
    }
  }

  /** The volts lost between a supply and a position. */
  public record Point(double at, double volts) {}

  /** A piece of trunk between two taps, and its current. */
  public record Stretch(double from, double to, Cable.Type type, double amps, double limitAmps) {
    public boolean overloaded() {
      return CableLimits.over(amps, limitAmps);
    }

    double share() {
      return amps / limitAmps;
    }
  }

  /** The trunk on one side of a supply, from the supply outwards. */
  public record Side(List<Point> profile, List<Stretch> stretches) {
    public Point farEnd() {
      return profile.get(profile.size() - 1);
    }

    public boolean dropsTooMuch() {
      return CableLimits.tooManyVolts(farEnd().volts());
    }

    public Optional<Stretch> mostLoaded() {
      return stretches.stream().max(Comparator.comparingDouble(Stretch::share));
    }
  }

  /** One supply, by its index in the plan, and what it feeds. */
  public record Feed(int supply, double at, double amps, double ratedAmps, List<Side> sides) {
    public boolean overloaded() {
      return CableLimits.over(amps, ratedAmps);
    }
  }

  private final Cable cable;
  private final Trunk trunk;
  private final List<Tap> taps;
  private final List<Station> undrawn;
  private final double undrawnAmps;
  private final List<Feed> feeds = new ArrayList<>();

  private Power(Cable cable, List<Tap> taps, List<Station> undrawn, double undrawnAmps) {
    this.cable = cable;
    this.taps = taps;
    this.undrawn = undrawn;
    this.undrawnAmps = undrawnAmps;
    trunk = new Trunk(cable);
    List<Integer> order =
        IntStream.range(0, cable.supplies().size())
            .boxed()
            .sorted(Comparator.comparingDouble(this::position))
            .toList();
    double from = -1;
    for (int at = 0; at < order.size(); at++) {
      double to =
          at + 1 < order.size()
              ? (position(order.get(at)) + position(order.get(at + 1))) / 2
              : trunk.meters();
      feeds.add(feed(order.get(at), from, to));
      from = to;
    }
  }

  public static Power of(RackModule module) {
    Map<Integer, Double> unplaced = new HashMap<>();
    for (Station station : module.stations()) {
      unplaced.merge(station.mac(), milliamps(module, station).orElse(0) / 1000.0, Double::sum);
    }
    Cable cable = module.cable();
    Trunk trunk = new Trunk(cable);
    List<Tap> taps = new ArrayList<>();
    for (Cable.Drop drop : cable.drops()) {
      double amps = 0;
      for (Integer mac : drop.macs()) {
        amps += Objects.requireNonNullElse(unplaced.remove(mac), 0.0);
      }
      taps.add(
          new Tap(
              taps.size(),
              trunk.clamp(drop.atMeters()),
              amps,
              CableLimits.dropAmps(drop.meters())));
    }
    taps.sort(Comparator.comparingDouble(Tap::at));
    return new Power(
        cable,
        List.copyOf(taps),
        module.stations().stream()
            .filter(station -> unplaced.containsKey(station.mac()))
            .sorted(Comparator.comparingInt(Station::mac))
            .toList(),
        unplaced.values().stream().mapToDouble(amps -> amps).sum());
  }

  /** What a node draws from the bus: the project's figure, or for a module its maker's. */
  public static OptionalInt milliamps(RackModule module, Station station) {
    OptionalInt entered = station.get(StationSettings.CURRENT);
    if (entered.isPresent()) {
      return OptionalInt.of(Math.max(0, entered.getAsInt()));
    }
    return station.equals(module.self()) ? module.type().busCurrentMa() : OptionalInt.empty();
  }

  /** The same loads on other supplies. */
  Power withSupplies(List<Cable.Supply> supplies) {
    return new Power(cable.withSupplies(supplies), taps, undrawn, undrawnAmps);
  }

  private double position(int supply) {
    return trunk.clamp(cable.supplies().get(supply).atMeters());
  }

  private Feed feed(int supply, double after, double upTo) {
    double at = position(supply);
    // An only supply feeds the nodes that are not drawn, wherever they are.
    double amps = cable.supplies().size() == 1 ? undrawnAmps : 0;
    List<Tap> before = new ArrayList<>();
    List<Tap> beyond = new ArrayList<>();
    for (Tap tap : taps) {
      if (tap.at() > after && tap.at() <= upTo) {
        amps += tap.amps();
        if (tap.at() < at) {
          before.add(0, tap);
        } else if (tap.at() > at) {
          beyond.add(tap);
        }
      }
    }
    return new Feed(
        supply,
        at,
        amps,
        cable.supplies().get(supply).amps(),
        List.of(side(at, before), side(at, beyond)));
  }

  /** Each stretch, with the tap at its end, carries the current of all that lies beyond it. */
  private Side side(double supplyAt, List<Tap> outwards) {
    double amps = outwards.stream().mapToDouble(Tap::amps).sum();
    Point last = new Point(supplyAt, 0);
    List<Point> profile = new ArrayList<>(List.of(last));
    List<Stretch> stretches = new ArrayList<>();
    for (Tap tap : outwards) {
      Optional<Cable.Type> type = trunk.weakest(last.at(), tap.at());
      if (type.isPresent()) {
        double limit = CableLimits.trunkAmps(type.get());
        stretches.add(
            new Stretch(
                Math.min(last.at(), tap.at()),
                Math.max(last.at(), tap.at()),
                type.get(),
                amps,
                cable.class2() ? Math.min(limit, CableLimits.CLASS_2_AMPS) : limit));
      }
      double ohms = trunk.sum(last.at(), tap.at(), CableLimits::ohmsPerMeter);
      last = new Point(tap.at(), last.volts() + (ohms + CableLimits.TAP_OHMS) * amps);
      profile.add(last);
      amps -= tap.amps();
    }
    return new Side(profile, stretches);
  }

  /** In order along the trunk. */
  public List<Tap> taps() {
    return taps;
  }

  /** In order along the trunk. */
  public List<Feed> feeds() {
    return Collections.unmodifiableList(feeds);
  }

  public List<Side> sides() {
    return feeds.stream().flatMap(feed -> feed.sides().stream()).toList();
  }

  /** The nodes on no drop. They load the supplies, but no stretch of trunk. */
  public List<Station> undrawn() {
    return undrawn;
  }

  public double totalAmps() {
    return undrawnAmps + taps.stream().mapToDouble(Tap::amps).sum();
  }

  public double ratedAmps() {
    return feeds.stream().mapToDouble(Feed::ratedAmps).sum();
  }

  public double worstVolts() {
    return sides().stream().mapToDouble(side -> side.farEnd().volts()).max().orElse(0);
  }

  public Optional<Stretch> mostLoaded() {
    return sides().stream()
        .flatMap(side -> side.stretches().stream())
        .max(Comparator.comparingDouble(Stretch::share));
  }
}
