package org.dropline.ui.traffic;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.online.traffic.TrafficFilter;
import org.dropline.online.traffic.TrafficText;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/**
 * The list of frames, with its filters. It follows the newest until the user scrolls or selects.
 */
final class FramesPage extends BorderPane {
  private static final String ALL_NODES = "All nodes";
  private static final PseudoClass PROBLEM = PseudoClass.getPseudoClass("problem");

  private enum Show {
    ALL("All frames"),
    IO("I/O"),
    EXPLICIT("Explicit"),
    NETWORK("Network"),
    PROBLEMS("Problems");

    private final String label;

    Show(String label) {
      this.label = label;
    }

    Set<DecodedFrame.Kind> kinds() {
      return switch (this) {
        case ALL, PROBLEMS -> Set.of();
        case IO -> Set.of(DecodedFrame.Kind.IO);
        case EXPLICIT -> Set.of(DecodedFrame.Kind.EXPLICIT);
        case NETWORK -> Set.of(DecodedFrame.Kind.NETWORK);
      };
    }

    @Override
    public String toString() {
      return label;
    }
  }

  private final TrafficModel model;
  private final TableView<DecodedFrame> table =
      Tables.table("traffic-frames", "Frames", "No frames to show.");
  private final ComboBox<String> node = new ComboBox<>();
  private final ComboBox<Show> kind =
      new ComboBox<>(FXCollections.observableArrayList(Show.values()));
  private final TextField words = new TextField();
  private final CheckBox follow = new CheckBox("Follow");
  private final Label count = Widgets.label("", "muted");
  private final Label detail = Widgets.label("", "traffic-detail");
  private TrafficView shown;

  FramesPage(TrafficModel model) {
    this.model = model;
    shown = model.view.get();
    Tables.column(
        table,
        "Time (s)",
        96,
        frame ->
            shown.figures().timed()
                ? TrafficText.seconds(frame.captured().micros() - shown.log().zeroMicros())
                : TrafficText.UNKNOWN,
        "mono",
        "number");
    Tables.column(table, "Frame", 166, frame -> frame.frame().toString(), "mono");
    Tables.column(table, "MAC", 50, TrafficText::mac);
    Tables.column(table, "Meaning", 0, this::meaning);
    table.setRowFactory(unused -> new Row());
    table.addEventFilter(ScrollEvent.SCROLL, event -> follow.setSelected(false));
    table.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> follow.setSelected(false));
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, frame) -> select(frame));
    detail.setWrapText(true);
    detail.setMaxSize(Double.MAX_VALUE, 76);
    Widgets.show(detail, false);
    setTop(filterBar());
    setCenter(table);
    setBottom(detail);
  }

  private HBox filterBar() {
    node.getItems().add(ALL_NODES);
    IntStream.rangeClosed(0, Identifiers.MAX_MAC)
        .forEach(mac -> node.getItems().add("MAC " + Numbers.twoDigits(mac)));
    node.setValue(ALL_NODES);
    node.setAccessibleText("Node to show");
    kind.setValue(Show.ALL);
    kind.setId("traffic-kind");
    kind.setAccessibleText("Kind of frame to show");
    words.setId("traffic-words");
    words.setPromptText("Find text or bytes");
    words.setAccessibleText("Find text or bytes");
    words.setPrefColumnCount(12);
    Stream.<ObservableValue<?>>of(node.valueProperty(), kind.valueProperty(), words.textProperty())
        .forEach(value -> value.addListener((property, before, now) -> applyFilter()));
    applyFilter();
    follow.setId("traffic-follow");
    follow.setSelected(true);
    follow.setMinWidth(USE_PREF_SIZE);
    follow.visibleProperty().bind(model.live);
    follow.selectedProperty().addListener((property, before, now) -> show(model.view.get()));
    model.live.addListener(
        (property, before, live) -> follow.setSelected(live || follow.isSelected()));
    return Widgets.bar(node, kind, words, Widgets.spacer(), count, follow);
  }

  private void applyFilter() {
    int mac = node.getItems().indexOf(node.getValue()) - 1;
    model.filter.set(
        new TrafficFilter(
            mac < 0 ? Set.of() : Set.of(mac),
            kind.getValue().kinds(),
            kind.getValue() == Show.PROBLEMS,
            words.getText()));
  }

  /** Narrows the list to one node's frames. */
  void showNode(int mac) {
    node.getSelectionModel().select(mac + 1);
  }

  void show(TrafficView view) {
    boolean sameList =
        view.filter().equals(shown.filter()) && view.log().zeroMicros() == shown.log().zeroMicros();
    List<DecodedFrame> frames = view.log().frames();
    boolean unchanged =
        sameList
            && view.figures().frames() == shown.figures().frames()
            && newest(frames).equals(newest(shown.log().frames()));
    if (sameList && model.live.get() && (unchanged || !follow.isSelected())) {
      return;
    }
    if (unchanged) {
      // Only the project's names can have changed, and the user's place in the list stays.
      shown = view;
      table.refresh();
      return;
    }
    shown = view;
    table.getSelectionModel().clearSelection();
    table.getFocusModel().focus(-1);

    table.setItems(FXCollections.observableList(frames));
    boolean fromLink = model.capture.get() == null;
    table.scrollTo((sameList && fromLink) || model.live.get() ? frames.size() : 0);
    count.setText(
        frames.size() == view.figures().frames() ? "" : Numbers.grouped(frames.size()) + " shown");
  }

  /** Tells apart two captures of one length that both start at time 0. */
  private static List<DecodedFrame> newest(List<DecodedFrame> frames) {
    return frames.subList(Math.max(0, frames.size() - 1), frames.size());
  }

  private String meaning(DecodedFrame frame) {
    return (frame.problem() ? "! " : "") + TrafficText.meaning(frame, shown.signals());
  }

  private void select(@Nullable DecodedFrame frame) {
    Widgets.show(detail, frame != null);
    if (frame != null) {
      follow.setSelected(false);
      detail.setText(meaning(frame));
    }
  }

  private static final class Row extends TableRow<DecodedFrame> {
    @Override
    protected void updateItem(@Nullable DecodedFrame frame, boolean empty) {
      super.updateItem(frame, empty);
      pseudoClassStateChanged(PROBLEM, frame != null && frame.problem());
    }
  }
}
