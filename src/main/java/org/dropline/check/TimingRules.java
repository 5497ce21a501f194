package org.dropline.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.media.CableLengths;
import org.dropline.media.Figures;
import org.dropline.media.Timing;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;

/** Warns of intervals that the wire cannot keep, even with nodes that answer at once. */
public final class TimingRules {
  /** A slave times out when it is not polled for this many of its packet rates. */
  private static final int TIMEOUT_RATES = 4;

  private TimingRules() {}

  /** These rules alone. */
  public static List<Finding> of(Project project, int index) {
    Findings findings = new Findings(project);
    check(project, index, findings);
    return findings.list();
  }

  static void check(Project project, int index, Findings findings) {
    RackModule module = project.module(index);
    Timing timing = Timing.of(module);
    // Connections of one type and interval fail together, so they share a finding.
    Map<List<Object>, List<Timing.Exchange>> groups = new LinkedHashMap<>();
    for (Timing.Exchange exchange : timing.exchanges()) {
      groups
          .computeIfAbsent(
              List.of(exchange.type(), exchange.intervalMs()), key -> new ArrayList<>())
          .add(exchange);
    }
    for (List<Timing.Exchange> group : groups.values()) {
      if (!timing.meets(group.get(0))) {
        missed(module, index, timing, group, findings);
      }
    }
    if (module.type().slaveSettings().contains(StationSettings.EXPECTED_PACKET_RATE)) {
      packetRates(project, index, timing.pollWireTimeUs(), findings);
    }
  }

  private static void missed(
      RackModule module, int index, Timing timing, List<Timing.Exchange> group, Findings findings) {
    Timing.Exchange first = group.get(0);
    String why =
        " cannot be met: at "
            + timing.baud()
            + " the messages for that time need "
            + Figures.millis(timing.dueUs(first))
            + ". Make it longer"
            + Arrays.stream(Baud.values())
                .filter(baud -> timing.at(baud).meets(first))
                .filter(baud -> CableLengths.of(module.cable(), baud).legal())
                .findFirst()
                .map(baud -> ", or set every node to " + baud + ".")
                .orElse(", or send less data.");
    if (first.type() == ConnectionType.STROBED) {
      findings.warning(
          "scan-interval",
          NodeRef.ofModule(index),
          ModuleSettings.SCAN_INTERVAL.key(),
          "The scan interval of " + first.intervalMs() + " ms" + why);
      return;
    }
    int number = module.slaves().get(first.slave()).connection1().type() == first.type() ? 1 : 2;
    findings.warning(
        "update-interval",
        new NodeRef(index, first.slave()),
        "connection" + number + "." + ConnectionSettings.UPDATE.key(),
        "The update interval of "
            + first.intervalMs()
            + " ms"
            + (group.size() == 1
                ? ""
                : ", here and on " + Numbers.count(group.size() - 1, "more node") + ",")
            + why);
  }

  private static void packetRates(Project project, int index, long pollUs, Findings findings) {
    for (NodeRef node : project.nodes(index)) {
      int rate = project.station(node).get(StationSettings.EXPECTED_PACKET_RATE);
      if (!node.isModule() && rate > 0 && pollUs > TIMEOUT_RATES * 1000L * rate) {
        findings.warning(
            "packet-rate",
            node,
            StationSettings.EXPECTED_PACKET_RATE.key(),
            "It times out after "
                + TIMEOUT_RATES
                + " times its expected packet rate of "
                + rate
                + " ms, but one scan takes at least "
                + Figures.millis(pollUs)
                + ". Make the expected packet rate longer.");
      }
    }
  }
}
