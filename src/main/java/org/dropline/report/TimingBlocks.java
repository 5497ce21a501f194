package org.dropline.report;

import static org.dropline.report.document.Block.Column.number;
import static org.dropline.report.document.Block.Column.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.media.CableLengths;
import org.dropline.media.Figures;
import org.dropline.media.Timing;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.report.document.Block;

/** The timing of one network, for the report, the Timing pane and the timing command. */
public final class TimingBlocks {
  private static final String CAVEAT =
      "All times are times on the wire. A real scan takes longer, because nodes need time to"
          + " answer. Explicit messages and the PLC's sweep also add time.";

  private TimingBlocks() {}

  public static List<Block> of(RackModule module) {
    return Timing.of(module).exchanges().isEmpty()
        ? List.of(new Block.Paragraph("No slave has an I/O connection."))
        : List.of(
            new Block.Paragraph(headline(module)),
            rates(module),
            new Block.Paragraph(notes(module)),
            connections(module));
  }

  /** The one figure that the Network tab shows too. */
  public static String headline(RackModule module) {
    Timing timing = Timing.of(module);
    return "Scan time: " + Figures.millis(timing.scanWireTimeUs()) + " at " + timing.baud();
  }

  /** How to read the other figures. */
  public static String notes(RackModule module) {
    return Timing.of(module).explainLoad() + " " + CAVEAT;
  }

  /** What each baud rate would give. */
  public static Block.Grid rates(RackModule module) {
    Timing timing = Timing.of(module);
    Map<String, Function<Timing, String>> lines = new LinkedHashMap<>();
    lines.put(
        "Scan time: one round of every connection", at -> Figures.millis(at.scanWireTimeUs()));
    lines.put(
        "With stuff bits (worst case)", at -> Figures.millis(at.scan().stuffedMicros(at.baud())));
    if (!timing.poll().equals(timing.scan()) && timing.poll().frames() > 0) {
      lines.put("Polled connections only", at -> Figures.millis(at.pollWireTimeUs()));
    }
    lines.put("Planned bus load", Timing::loadRange);
    for (ConnectionType type : ConnectionType.ACTIVE) {
      if (timing.load(type) > 0) {
        lines.put(
            "Load of the " + type.label() + " intervals", at -> Figures.percent(at.load(type)));
      }
    }
    if (timing.hasFreeRunning()) {
      lines.put(
          "Poll cycle at update 0 (minimum)",
          at ->
              at.freeCycleUs().isEmpty()
                  ? "never"
                  : Figures.millis(Math.round(at.freeCycleUs().getAsDouble())));
    }
    if (timing.exchanges().stream().anyMatch(each -> each.type() == ConnectionType.COS)) {
      lines.put(
          "Load of all intervals if COS data always changes",
          at ->
              at.peakLoad().isEmpty() ? "no limit" : Figures.percent(at.peakLoad().getAsDouble()));
    }
    if (timing.timedLoad() > 0) {
      lines.put("Every interval can be met", at -> at.meetsAll() ? "yes" : "NO");
    }
    if (!module.cable().trunk().isEmpty()) {
      lines.put(
          "The cable allows this rate",
          at -> CableLengths.of(module.cable(), at.baud()).legal() ? "yes" : "NO");
    }
    List<Block.Column> columns = new ArrayList<>(List.of(text("Baud rate")));
    for (Baud baud : Baud.values()) {
      columns.add(number(baud + (baud == timing.baud() ? " (set)" : "")));
    }
    List<List<String>> rows = new ArrayList<>();
    lines.forEach(
        (name, figure) ->
            rows.add(
                Stream.concat(
                        Stream.of(name), Arrays.stream(Baud.values()).map(timing::at).map(figure))
                    .toList()));
    return new Block.Grid(columns, rows, false);
  }

  /** One row for each of {@link Timing#exchanges}, in the same order. */
  public static Block.Grid connections(RackModule module) {
    Timing timing = Timing.of(module);
    List<List<String>> rows = new ArrayList<>();
    for (Timing.Exchange exchange : timing.exchanges()) {
      Optional<Station> slave = exchange.of(module);
      rows.add(
          List.of(
              slave.map(Station::label).orElse("All strobed slaves"),
              slave
                  .flatMap(station -> station.connection(exchange.type()))
                  .map(Connection::summary)
                  .orElse("Strobe request"),
              Long.toString(exchange.wire().frames()),
              Figures.millis(exchange.wire().micros(timing.baud())),
              Figures.millis(exchange.wire().stuffedMicros(timing.baud())),
              interval(exchange) + (timing.meets(exchange) ? "" : ", NOT MET"),
              exchange.intervalMs() == 0 ? "" : Figures.percent(timing.load(exchange))));
    }
    return Block.Grid.of(
        rows,
        text("Node"),
        text("Connection"),
        number("Frames"),
        number("Wire time"),
        number("Worst case"),
        number("Interval"),
        number("Bus load"));
  }

  private static String interval(Timing.Exchange exchange) {
    if (exchange.intervalMs() > 0) {
      return exchange.intervalMs() + " ms";
    }
    if (exchange.freeRunning()) {
      return "fastest";
    }
    return exchange.type() == ConnectionType.COS ? "on change" : "not set";
  }
}
