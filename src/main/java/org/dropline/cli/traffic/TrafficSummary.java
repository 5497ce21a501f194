package org.dropline.cli.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dropline.cip.Baud;
import org.dropline.cip.Identity;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.HeardScanList.Ground;
import org.dropline.devicenet.decode.HeardScanList.Value;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.online.traffic.SignalValues;
import org.dropline.online.traffic.TrafficText;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Bus load, nodes, the scan list and its differences from a project, as text and as JSON. */
record TrafficSummary(
    TrafficFigures figures, Baud baud, HeardScanList scanList, SignalValues signals) {
  private static final String NODE_ROW = "  %-30s %10s %10s %10s  %s";

  List<String> lines(@Nullable List<LiveDifference> differences) {
    List<String> lines = new ArrayList<>();
    lines.add(TrafficText.totals(figures) + ".");
    lines.add(
        !figures.timed()
            ? "Bus load: unknown, because no time passes in the capture."
            : "Bus load at "
                + baud
                + ": "
                + TrafficText.percent(figures.perSecond(figures.bits()), baud)
                + ", in the busiest second "
                + TrafficText.percent(figures.peakBitsPerSecond(), baud)
                + ".");
    lines.add(
        "\n"
            + String.format(
                Locale.ROOT, NODE_ROW, "Node", "Frames", "Frames/s", "Time-outs", "Last heard"));
    for (TrafficFigures.Node node : figures.nodes()) {
      lines.add(
          String.format(
              Locale.ROOT,
              NODE_ROW,
              signals.label(node.mac(), node.productName()),
              Numbers.grouped(node.frames()),
              TrafficText.rate(figures, node),
              Numbers.grouped(node.timeouts()),
              TrafficText.lastHeard(figures, node)));
    }
    lines.add("");
    lines.addAll(scanListLines());
    List<SignalValues.Row> rows = signals.rows(scanList);
    if (!rows.isEmpty()) {
      lines.add("\nLatest I/O:");
    }
    for (SignalValues.Row row : rows) {
      lines.add(
          String.format(
              Locale.ROOT,
              "  %-30s %-28s %-15s %s",
              row.node(),
              row.name(),
              row.address(),
              row.value()));
    }
    if (differences != null) {
      lines.add(differences.isEmpty() ? "\nThe traffic agrees with the project." : "");
      differences.forEach(difference -> lines.add(difference.toString()));
    }
    return lines;
  }

  List<String> scanListLines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        scanList.slaves().isEmpty()
            ? "The traffic shows no scan list."
            : TrafficText.master(scanList) + ". Scan list (" + HeardNetwork.LEGEND + "):");
    for (HeardScanList.Slave slave : scanList.slaves()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "  %-30s %s",
              signals.label(slave.mac(), slave.productName()),
              slave.summary()));
    }
    lines.addAll(scanList.notes());
    return lines;
  }

  Map<String, Object> object(@Nullable List<LiveDifference> differences) {
    return JsonText.object(
        "frames", figures.frames(),
        "seconds", figures.timed() ? figures.seconds() : null,
        "problems", figures.problems(),
        "errorFrames", figures.errorFrames(),
        "baud", baud.kbps(),
        "loadPercent", tenths(TrafficFigures.load(figures.perSecond(figures.bits()), baud)),
        "peakLoadPercent", tenths(TrafficFigures.load(figures.peakBitsPerSecond(), baud)),
        "nodes", figures.nodes().stream().map(this::node).toList(),
        "master", number(scanList.master()),
        "masterInferred", scanList.master().ground() == Ground.INFERRED ? true : null,
        "slaves", scanList.slaves().stream().map(TrafficSummary::slave).toList(),
        "notes", scanList.notes(),
        "findings",
            differences == null
                ? null
                : differences.stream().map(TrafficSummary::finding).toList());
  }

  private Map<String, Object> node(TrafficFigures.Node node) {
    return JsonText.object(
        "mac",
        node.mac(),
        "frames",
        node.frames(),
        "framesPerSecond",
        tenths(figures.perSecond(node.frames())),
        "timeouts",
        node.timeouts());
  }

  private static Map<String, Object> slave(HeardScanList.Slave slave) {
    Optional<Identity> identity = Optional.ofNullable(slave.identity());
    return JsonText.object(
        "mac", slave.mac(),
        "answers", slave.answers(),
        "vendorId", identity.map(Identity::vendorId).orElse(null),
        "deviceType", identity.map(Identity::deviceType).orElse(null),
        "productCode", identity.map(Identity::productCode).orElse(null),
        "connections", slave.connections().stream().map(TrafficSummary::connection).toList());
  }

  private static Map<String, Object> connection(HeardScanList.Io io) {
    Map<String, Ground> grounds =
        new TreeMap<>(
            Map.of(
                "type",
                io.typeGround(),
                "inputBytes",
                io.inputBytes().ground(),
                "outputBytes",
                io.outputBytes().ground(),
                "intervalMs",
                io.intervalMs().ground()));
    grounds.values().removeIf(ground -> ground != Ground.INFERRED);
    return JsonText.object(
        "type", io.type().key(),
        "inputBytes", number(io.inputBytes()),
        "outputBytes", number(io.outputBytes()),
        "intervalMs", number(io.intervalMs()),
        "inferred", grounds.keySet());
  }

  private static Map<String, Object> finding(LiveDifference difference) {
    return JsonText.object(
        "severity",
        difference.severity(),
        "rule",
        difference.kind().rule(),
        "mac",
        difference.mac(),
        "message",
        difference.message());
  }

  private static @Nullable Integer number(Value value) {
    return value.known() ? value.number() : null;
  }

  /** A rate; left out where there are no times. */
  private @Nullable Double tenths(double number) {
    return figures.timed() ? Math.rint(number * 10) / 10 : null;
  }
}
