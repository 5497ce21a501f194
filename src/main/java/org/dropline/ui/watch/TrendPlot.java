package org.dropline.ui.watch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polyline;
import org.dropline.ui.widgets.Widgets;

/** A row's value over time, newest on the right. */
final class TrendPlot<T> extends BorderPane {
  private static final double MARGIN = 4;

  private final Trend<T> trend;
  private final Function<T, Caption> captions;
  private final Label title = Widgets.label("", "strong");
  private final Label top = Widgets.label("", "muted", "mono");
  private final Label bottom = Widgets.label("", "muted", "mono");
  private final Polyline line = new Polyline();
  private final Pane plot = new Pane(line);

  TrendPlot(Trend<T> trend, Function<T, Caption> captions) {
    this.captions = captions;
    this.trend = trend;
    getStyleClass().add("trend");
    line.getStyleClass().add("trend-line");
    line.setManaged(false);
    plot.getStyleClass().add("trend-plot");
    plot.setAccessibleText("Trend of the selected point");
    BorderPane scale = new BorderPane(null, top, null, bottom, null);
    scale.setMinWidth(52);
    setTop(
        new HBox(title, Widgets.spacer(), Widgets.label("last " + Trend.SECONDS + " s", "muted")));
    setLeft(scale);
    setCenter(plot);
  }

  void refresh() {
    long[] samples = trend.samples();
    Optional<Caption> caption = trend.row().map(captions);
    boolean bit = caption.filter(row -> row.bits() == 1).isPresent();
    long least = bit ? 0 : Arrays.stream(samples).min().orElse(0);
    long most = Math.max(least + 1, Arrays.stream(samples).max().orElse(1));
    title.setText(caption.map(Caption::title).orElse("Select a row to plot it"));
    top.setText(Long.toString(most));
    bottom.setText(Long.toString(least));
    double step = plot.getWidth() / Trend.SAMPLES;
    List<Double> corners = new ArrayList<>();
    for (int at = 0; at < samples.length; at++) {
      double x = plot.getWidth() - step * (samples.length - at);
      double y = MARGIN + (plot.getHeight() - 2 * MARGIN) * (most - samples[at]) / (most - least);
      corners.addAll(List.of(x, y, x + step, y));
    }
    line.getPoints().setAll(corners);
  }
}
