package org.dropline.media;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.support.Lists;

/**
 * Where the supplies do best: first without overloading anything, then with the least voltage drop.
 * A plan with no supply is given one.
 *
 * @param better whether this is worth moving for, or is a first supply
 * @param withinLimits whether trunk current and voltage drop are then legal
 */
public record SupplyAdvice(
    List<Cable.Supply> supplies, double volts, boolean better, boolean withinLimits) {
  private static final int GRID = 40;
  private static final int ROUNDS = 4;
  private static final int MAX_SUPPLIES = 16;

  /** Empty when no current is drawn, so that every place is as good. */
  public static Optional<SupplyAdvice> of(RackModule module) {
    Power now = Power.of(module);
    List<Cable.Supply> planned = module.cable().supplies();
    double length = new Trunk(module.cable()).meters();
    if (length == 0
        || planned.size() > MAX_SUPPLIES
        || now.taps().stream().noneMatch(tap -> tap.amps() > 0)) {
      return Optional.empty();
    }
    List<Cable.Supply> given =
        planned.isEmpty() ? List.of(new Cable.Supply(0, Math.ceil(now.totalAmps()))) : planned;
    List<Cable.Supply> best = settle(now, given, length);
    if (given.size() > 1) {
      List<Cable.Supply> spread = settle(now, spread(now, given), length);
      best = cost(now, spread) < cost(now, best) ? spread : best;
    }
    Power then = now.withSupplies(best);
    return Optional.of(
        new SupplyAdvice(
            best,
            then.worstVolts(),
            planned.isEmpty() || cost(now, best) < cost(now, planned) - 0.01,
            then.sides().stream().noneMatch(Power.Side::dropsTooMuch)
                && then.mostLoaded().filter(Power.Stretch::overloaded).isEmpty()));
  }

  /** "at 62.5 m" or "at 20 m and 110 m". */
  public String places(LengthUnit unit) {
    return supplies.stream()
        .map(Cable.Supply::atMeters)
        .sorted()
        .map(unit::show)
        .collect(Collectors.joining(" and ", "at ", ""));
  }

  /** Each supply in the middle of an equal share of the load. */
  private static List<Cable.Supply> spread(Power power, List<Cable.Supply> supplies) {
    double total = power.taps().stream().mapToDouble(Power.Tap::amps).sum();
    List<Cable.Supply> spread = new ArrayList<>();
    double passed = 0;
    for (Power.Tap tap : power.taps()) {
      passed += tap.amps();
      while (spread.size() < supplies.size()
          && passed >= total * (spread.size() + 0.5) / supplies.size()) {
        spread.add(new Cable.Supply(tap.at(), supplies.get(spread.size()).amps()));
      }
    }
    return spread;
  }

  /** Moves one supply at a time: to the best tap or grid point, then closer and closer. */
  private static List<Cable.Supply> settle(Power power, List<Cable.Supply> start, double length) {
    List<Double> coarse = new ArrayList<>(power.taps().stream().map(Power.Tap::at).toList());
    IntStream.rangeClosed(0, GRID).forEach(step -> coarse.add(length * step / GRID));
    List<Cable.Supply> best = start;
    for (int round = 0; round < (start.size() == 1 ? 1 : ROUNDS); round++) {
      for (int supply = 0; supply < start.size(); supply++) {
        best = bestOf(power, best, supply, coarse);
        for (double step = length / GRID; step > 0.05; step /= 2) {
          double at = best.get(supply).atMeters();
          List<Double> near =
              Stream.of(at - step, at + step)
                  .map(place -> Math.max(0, Math.min(length, Math.rint(place * 10) / 10)))
                  .toList();
          best = bestOf(power, best, supply, near);
        }
      }
    }
    return best;
  }

  private static List<Cable.Supply> bestOf(
      Power power, List<Cable.Supply> supplies, int supply, List<Double> places) {
    List<Cable.Supply> best = supplies;
    double least = cost(power, best);
    for (double place : places) {
      List<Cable.Supply> moved =
          Lists.with(
              supplies, supply, new Cable.Supply(Figures.rounded(place), best.get(supply).amps()));
      double cost = cost(power, moved);
      if (cost < least - 1e-9) {
        best = moved;
        least = cost;
      }
    }
    return best;
  }

  /** The small share of every side's drop lets a supply improve while another's is the worst. */
  private static double cost(Power power, List<Cable.Supply> supplies) {
    Power tried = power.withSupplies(supplies);
    double excessAmps = 0;
    double squares = 0;
    for (Power.Feed feed : tried.feeds()) {
      excessAmps += Math.max(0, feed.amps() - feed.ratedAmps());
      for (Power.Side side : feed.sides()) {
        squares += Math.pow(side.farEnd().volts(), 2);
        excessAmps +=
            side.mostLoaded().map(most -> Math.max(0, most.amps() - most.limitAmps())).orElse(0.0);
      }
    }
    return 100_000 * excessAmps + tried.worstVolts() + Math.sqrt(squares) / 1000;
  }
}
