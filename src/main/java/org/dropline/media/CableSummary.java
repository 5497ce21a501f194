package org.dropline.media;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/** A cable plan in words, the same in the window, the terminal and the report. */
public final class CableSummary {
  /** One figure beside its limit. */
  public record Reading(String name, String value, String limit, boolean within) {}

  private final RackModule module;
  private final LengthUnit unit;
  private final Power power;

  public CableSummary(RackModule module, LengthUnit unit) {
    this.module = module;
    this.unit = unit;
    power = Power.of(module);
  }

  /** "drop of 03, 04". */
  public static String name(Cable.Drop drop) {
    return drop.macs().isEmpty() ? "spare drop" : "drop of " + macs(drop.macs());
  }

  /** "03, 04". */
  public static String macs(List<Integer> macs) {
    return macs.stream().map(Numbers::twoDigits).collect(Collectors.joining(", "));
  }

  /** The nodes of a drop by MAC ID and name. */
  public static String nodes(RackModule module, Cable.Drop drop) {
    return drop.macs().isEmpty()
        ? "Spare"
        : drop.macs().stream().map(mac -> node(module, mac)).collect(Collectors.joining(", "));
  }

  /** "05 Valve island". */
  public static String node(RackModule module, int mac) {
    return mac == module.mac()
        ? Numbers.twoDigits(mac) + " " + module.title()
        : module.slave(mac).map(Station::label).orElse(Numbers.twoDigits(mac));
  }

  public List<Reading> readings() {
    CableLengths lengths = CableLengths.of(module.cable(), module.baud());
    List<Reading> readings = new ArrayList<>();
    readings.add(length("Trunk, end to end", lengths.farthestMeters(), lengths.trunkLimit()));
    readings.add(length("Longest drop", lengths.longestDrop(), CableLimits.DROP_METERS));
    readings.add(
        length("All drops", lengths.allDrops(), CableLimits.allDropsMeters(module.baud())));
    power.taps().stream()
        .filter(tap -> Double.isFinite(tap.limitAmps()))
        .max(Comparator.comparingDouble(tap -> tap.amps() / tap.limitAmps()))
        .ifPresent(tap -> readings.add(current("Drop current", tap.amps(), tap.limitAmps())));
    power
        .mostLoaded()
        .ifPresent(most -> readings.add(current("Trunk current", most.amps(), most.limitAmps())));
    for (Power.Feed feed : power.feeds()) {
      readings.add(current("Supply at " + unit.show(feed.at()), feed.amps(), feed.ratedAmps()));
    }
    if (power.feeds().size() > 1) {
      readings.add(current("All supplies", power.totalAmps(), power.ratedAmps()));
    }
    if (!power.feeds().isEmpty()) {
      readings.add(
          new Reading(
              "Voltage drop",
              Figures.volts(power.worstVolts()),
              Figures.volts(CableLimits.VOLTS),
              !CableLimits.tooManyVolts(power.worstVolts())));
    }
    return readings;
  }

  private Reading length(String name, double meters, double limit) {
    return reading(name, unit.against(meters, limit), CableLimits.over(meters, limit));
  }

  private static Reading current(String name, double amps, double limit) {
    return reading(name, Figures.ampsAgainst(amps, limit), CableLimits.over(amps, limit));
  }

  private static Reading reading(String name, Figures.Pair figures, boolean over) {
    return new Reading(name, figures.value(), figures.limit(), !over);
  }

  public String baudAdvice() {
    return CableLengths.fastest(module.cable())
        .map(
            baud ->
                "The fastest legal baud rate is "
                    + baud
                    + (baud == module.baud() ? ", as set." : "; " + module.baud() + " is set."))
        .orElse("The cable is too long for every baud rate.");
  }

  public String supplyAdvice(SupplyAdvice advice) {
    boolean one = advice.supplies().size() == 1;
    String verdict = advice.withinLimits() ? "" : " That is not enough: add a supply.";
    if (!advice.better()) {
      return (one ? "The supply is" : "The supplies are") + " well placed." + verdict;
    }
    return (one ? "The best place for the supply is " : "A better place for the supplies is ")
        + advice.places(unit)
        + ", with a voltage drop of "
        + Figures.volts(advice.volts())
        + "."
        + verdict;
  }

  /** What the figures leave out or take for granted. */
  public List<String> assumptions() {
    List<String> notes = new ArrayList<>();
    if (power.feeds().isEmpty()) {
      notes.add("No supply is planned, so trunk current and voltage drop are not checked.");
    } else if (power.feeds().size() > 1) {
      notes.add("Each tap is fed by its nearest supply: cut V+ halfway between supplies.");
    }
    if (!power.undrawn().isEmpty()) {
      notes.add(
          "Not on the plan, so not counted in trunk current and voltage drop: "
              + macs(power.undrawn().stream().map(Station::mac).toList())
              + ".");
    }
    List<Integer> unknown =
        module.stations().stream()
            .filter(station -> Power.milliamps(module, station).isEmpty())
            .map(Station::mac)
            .sorted()
            .toList();
    if (!unknown.isEmpty()) {
      notes.add("Counted as 0 A, because their bus current is not known: " + macs(unknown) + ".");
    }
    return notes;
  }
}
