package org.dropline.check;

import java.util.List;
import java.util.Optional;
import org.dropline.cip.Baud;
import org.dropline.media.CableLengths;
import org.dropline.media.CableLimits;
import org.dropline.media.CableRanges;
import org.dropline.media.CableSummary;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.media.Power;
import org.dropline.media.SupplyAdvice;
import org.dropline.project.Cable;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.RefusedException;

/** The length and the power of one module's cable plan. */
public final class CableRules {
  private static final String FIELD = "cable";

  private final Project project;
  private final NodeRef master;
  private final RackModule module;
  private final LengthUnit unit;
  private final Findings findings;

  private CableRules(Project project, int index, LengthUnit unit, Findings findings) {
    this.unit = unit;
    this.project = project;
    this.findings = findings;
    master = NodeRef.ofModule(index);
    module = project.module(index);
  }

  /** These rules alone, with lengths in the reader's unit. */
  public static List<Finding> of(Project project, int index, LengthUnit unit) {
    Findings findings = new Findings(project);
    check(project, index, unit, findings);
    return findings.list();
  }

  static void check(Project project, int index, LengthUnit unit, Findings findings) {
    if (!project.module(index).cable().equals(Cable.NONE)) {
      CableRules rules = new CableRules(project, index, unit, findings);
      for (String problem : CableRanges.problems(rules.module, unit)) {
        findings.error("value-range", rules.master, FIELD, problem);
      }
      Power power = Power.of(rules.module);
      rules.lengths();
      if (rules.module.type().hasHornerCableLimits()) {
        HornerCableRules.check(rules.module, rules.master, unit, findings);
      }
      rules.drops(power);
      rules.supplies(power);
      power.feeds().forEach(feed -> feed.sides().forEach(side -> rules.side(feed, side)));
      rules.unknownCurrents();
    }
  }

  private void lengths() {
    CableLengths lengths = CableLengths.of(module.cable(), module.baud());
    if (lengths.trunkTooLong()) {
      Figures.Pair trunk = unit.against(lengths.farthestMeters(), lengths.trunkLimit());
      tooLong(
          "trunk-length",
          "The two farthest points of the cable are " + trunk.value() + " apart",
          trunk.limit() + " for such a trunk",
          "Shorten the trunk"
              + (module.cable().trunk().stream().allMatch(part -> part.type() == Cable.Type.THICK)
                  ? ""
                  : " or use more thick cable"));
    }
    if (lengths.allDropsTooLong()) {
      Figures.Pair drops =
          unit.against(lengths.allDrops(), CableLimits.allDropsMeters(module.baud()));
      tooLong(
          "drop-total", "The drops add up to " + drops.value(), drops.limit(), "Shorten the drops");
    }
  }

  private void tooLong(String rule, String fact, String limit, String remedy) {
    Optional<Baud> slower = CableLengths.fastest(module.cable());
    findings.error(
        rule,
        master,
        FIELD,
        fact
            + "; the limit at "
            + module.baud()
            + " is "
            + limit
            + ". "
            + remedy
            + slower.map(baud -> ", or set every node to " + baud + ".").orElse("."),
        slower.stream()
            .map(
                baud ->
                    new Finding.Fix(
                        "Use " + baud,
                        edited -> edited.withModule(master.module(), it -> it.withBaud(baud))))
            .toArray(Finding.Fix[]::new));
  }

  private void drops(Power power) {
    for (Power.Tap tap : power.taps()) {
      Cable.Drop drop = module.cable().drops().get(tap.drop());
      String name = "The " + CableSummary.name(drop) + " at " + unit.show(drop.atMeters());
      if (CableLimits.over(drop.meters(), CableLimits.DROP_METERS)) {
        Figures.Pair length = unit.against(drop.meters(), CableLimits.DROP_METERS);
        findings.error(
            "drop-length",
            owner(drop),
            FIELD,
            name
                + " is "
                + length.value()
                + " long; the limit is "
                + length.limit()
                + ". Move the trunk closer to the node.");
      }
      if (tap.overloaded()) {
        Figures.Pair current = Figures.ampsAgainst(tap.amps(), tap.limitAmps());
        findings.error(
            "current-limit",
            owner(drop),
            FIELD,
            name
                + " carries "
                + current.value()
                + "; the limit for its length is "
                + current.limit()
                + ". Shorten it, or put fewer nodes on it.");
      }
    }
  }

  private NodeRef owner(Cable.Drop drop) {
    return drop.macs().stream()
        .flatMap(mac -> project.find(master.module(), mac).stream())
        .findFirst()
        .orElse(master);
  }

  private void supplies(Power power) {
    List<Power.Feed> overloaded = power.feeds().stream().filter(Power.Feed::overloaded).toList();
    for (Power.Feed feed : overloaded) {
      overloaded(
          "The supply at " + unit.show(feed.at()) + " feeds ", feed.amps(), feed.ratedAmps());
    }
    if (overloaded.isEmpty()
        && !power.feeds().isEmpty()
        && CableLimits.over(power.totalAmps(), power.ratedAmps())) {
      overloaded("The supplies together give ", power.totalAmps(), power.ratedAmps());
    }
  }

  private void overloaded(String subject, double amps, double rated) {
    Figures.Pair current = Figures.ampsAgainst(amps, rated);
    findings.error(
        "current-limit",
        master,
        FIELD,
        subject
            + current.value()
            + "; the rating is "
            + current.limit()
            + ". Choose a larger supply, or add one.");
  }

  private void side(Power.Feed feed, Power.Side side) {
    side.mostLoaded()
        .filter(Power.Stretch::overloaded)
        .ifPresent(
            most ->
                findings.error(
                    "current-limit",
                    master,
                    FIELD,
                    "The "
                        + most.type().key()
                        + " trunk from "
                        + unit.show(most.from())
                        + " to "
                        + unit.show(most.to())
                        + " carries "
                        + overLimit(Figures.ampsAgainst(most.amps(), most.limitAmps()))
                        + ". Move the supply closer to the loads, or add a supply.",
                    moveSupplies()));
    if (side.dropsTooMuch()) {
      findings.error(
          "voltage-drop",
          master,
          FIELD,
          "The voltage drops by "
              + Figures.volts(side.farEnd().volts())
              + " from the supply at "
              + unit.show(feed.at())
              + " to the tap at "
              + unit.show(side.farEnd().at())
              + "; it must stay under "
              + Figures.volts(CableLimits.VOLTS)
              + ". Move the supply closer to the loads, or add a supply.",
          moveSupplies());
    }
  }

  private static String overLimit(Figures.Pair figures) {
    return figures.value() + "; the limit is " + figures.limit();
  }

  /** The search for the best place is too slow for a check, so it waits until the fix is taken. */
  private Finding.Fix moveSupplies() {
    return new Finding.Fix(
        "Move the supply", edited -> edited.withModule(master.module(), CableRules::bestSupplied));
  }

  private static RackModule bestSupplied(RackModule module) {
    SupplyAdvice advice =
        SupplyAdvice.of(module)
            .filter(SupplyAdvice::withinLimits)
            .orElseThrow(
                () -> new RefusedException("No place on the trunk is good enough. Add a supply."));
    return module.withCable(module.cable().withSupplies(advice.supplies()));
  }

  /**
   * Slaves only: GE publishes no figure for its own modules, so nobody could clear that warning.
   */
  private void unknownCurrents() {
    for (NodeRef node : project.nodes(master.module())) {
      if (!node.isModule() && project.station(node).get(StationSettings.CURRENT).isEmpty()) {
        findings.warning(
            "current-unknown",
            node,
            StationSettings.CURRENT.key(),
            "Its bus current is not known, so the cable plan counts it as 0. Enter it from the"
                + " device's manual.");
      }
    }
  }
}
