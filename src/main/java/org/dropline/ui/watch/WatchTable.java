package org.dropline.ui.watch;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.dropline.ui.widgets.Widgets;

/**
 * Live values by name, with a filter and a trend of the selected row.
 *
 * @param <T> its rows
 */
public final class WatchTable<T> extends BorderPane {
  /**
   * Where the rows and their values come from.
   *
   * @param <T> the rows
   */
  public interface Source<T> {
    List<T> rows();

    Caption caption(T row);

    /** Empty where it has not been read. */
    OptionalLong value(T row);

    /**
     * Why the value must not pass for a live one, such as "out of date"; empty where it is live.
     */
    String doubt(T row);
  }

  private final Source<T> source;
  private final TableView<T> table;
  private final TextField filter = new TextField();
  private final ComboBox<String> kind =
      new ComboBox<>(FXCollections.observableArrayList("Inputs and outputs", "Inputs", "Outputs"));
  private final CheckBox namedOnly = new CheckBox("Named only");
  private final TrendPlot<T> plot;
  private final LongProperty refreshes = new SimpleLongProperty();
  private List<T> listed = List.of();

  /** The table's id is {@code id} with "-table", and the filter's with "-filter". */
  public WatchTable(String id, Source<T> source, Trend<T> trend) {
    this.source = source;
    table = Columns.table(id + "-table", "Live inputs and outputs", "No input or output matches.");
    plot = new TrendPlot<>(trend, source::caption);
    filter.setId(id + "-filter");
    filter.setPromptText("Filter by node, signal or reference");
    filter.setAccessibleText("Filter");
    HBox.setHgrow(filter, Priority.ALWAYS);
    kind.setAccessibleText("Show");
    kind.getSelectionModel().selectFirst();
    Stream.of(filter.textProperty(), kind.valueProperty(), namedOnly.selectedProperty())
        .forEach(property -> property.addListener((changed, before, now) -> list()));
    table.getColumns().add(Columns.text("Node", 175, row -> source.caption(row).node()));
    table.getColumns().add(Columns.text("Reference", 125, row -> source.caption(row).place()));
    table.getColumns().add(Columns.text("Signal", 175, row -> source.caption(row).name()));
    table.getColumns().add(Columns.live("Value", 170, refreshes, this::text));
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null) {
                trend.follow(now);
              }
            });
    getStylesheets()
        .add(Objects.requireNonNull(WatchTable.class.getResource("watch.css")).toExternalForm());
    setTop(Widgets.bar(filter, kind, namedOnly));
    setCenter(table);
    setBottom(plot);
  }

  /**
   * A last column, in which each row has the control that {@code control} makes for it, or none.
   */
  public void addControls(String title, Function<T, Optional<Node>> control) {
    table.getColumns().add(Columns.controls(title, 110, control));
  }

  /** Changes with each {@link #refresh}, for controls that follow a value. */
  public Observable refreshes() {
    return refreshes;
  }

  public void refresh() {
    if (!listed.equals(source.rows())) {
      listed = source.rows();
      list();
    }
    refreshes.set(refreshes.get() + 1);
    plot.refresh();
  }

  /** Clears the filter, so that the row is in sight. */
  public void select(T row) {
    filter.clear();
    refresh();
    table.getSelectionModel().select(row);
    table.scrollTo(row);
  }

  private void list() {
    String words = filter.getText().strip().toLowerCase(Locale.ROOT);
    table
        .getItems()
        .setAll(listed.stream().filter(row -> shown(source.caption(row), words)).toList());
  }

  private boolean shown(Caption caption, String words) {
    int chosen = kind.getSelectionModel().getSelectedIndex();
    boolean wanted =
        (chosen == 0 || (caption.kind() == Caption.Kind.OUTPUT) == (chosen == 2))
            && (!namedOnly.isSelected() || !caption.name().isEmpty());
    return (wanted || caption.kind() == Caption.Kind.OTHER) && caption.matches(words);
  }

  private String text(T row) {
    OptionalLong read = source.value(row);
    if (read.isEmpty()) {
      return "not read";
    }
    long value = read.getAsLong();
    String doubt = source.doubt(row);
    if (!doubt.isEmpty()) {
      return value + ", " + doubt;
    }
    return source.caption(row).bits() == 1
        ? value + (value == 0 ? " off" : " ON")
        : String.format(Locale.ROOT, "%d (0x%X)", value, value);
  }
}
