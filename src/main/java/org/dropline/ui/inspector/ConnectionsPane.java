package org.dropline.ui.inspector;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.cip.Direction;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.support.Numbers;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;

/** Both connections of the selected node side by side, under its bytes against the limit. */
final class ConnectionsPane extends VBox {
  private final Function<Field, FieldRow> newRow;
  private final Map<String, FieldRow> rows = new HashMap<>();
  private final Label title = Widgets.label("", "pane-title");
  private final Map<Direction, ByteCount> counts = new EnumMap<>(Direction.class);
  private final List<Column> columns = List.of(new Column(), new Column());

  ConnectionsPane(Function<Field, FieldRow> newRow) {
    this.newRow = newRow;
    setId("connections");
    setMinWidth(0);
    title.setMinWidth(0);
    HBox header = new HBox(title, Widgets.spacer());
    header.getStyleClass().add("connections-header");
    for (Direction direction : Direction.values()) {
      ByteCount count = new ByteCount(direction);
      counts.put(direction, count);
      header.getChildren().add(count);
    }
    HBox both = new HBox(columns.toArray(Node[]::new));
    both.getStyleClass().add("connection-columns");
    getChildren().addAll(header, both);
  }

  FieldRow row(Field field) {
    return rows.computeIfAbsent(field.key() + " " + field.editor(), key -> newRow.apply(field));
  }

  void show(Subject subject, Station station) {
    title.setText(subject.title());
    counts.forEach((direction, count) -> count.show(station.bytes(direction)));
    List<Section> sections = subject.connections();
    for (int at = 0; at < columns.size(); at++) {
      Widgets.show(columns.get(at), at < sections.size());
      if (at < sections.size()) {
        columns.get(at).show(sections.get(at));
      }
    }
  }

  /** One connection, in up to four lines: its type, its input, its output and its timing. */
  private final class Column extends VBox {
    private final List<HBox> lines = Stream.generate(HBox::new).limit(4).toList();

    Column() {
      getStyleClass().add("connection");
      setMinWidth(0);
      setPrefWidth(0);
      HBox.setHgrow(this, Priority.ALWAYS);
      lines.forEach(line -> line.getStyleClass().add("connection-line"));
    }

    void show(Section section) {
      List<Node> wanted = new ArrayList<>();
      for (int line = 0; line < lines.size(); line++) {
        List<Node> cells = new ArrayList<>();
        List<Node> remarks = new ArrayList<>();
        for (Field field : section.fields()) {
          if (lineOf(field) == line) {
            FieldRow row = row(field);
            row.show(field, section.title(), caption(section, field, cells.isEmpty()));
            Pictures.state(row, "leading", cells.isEmpty());
            Pictures.state(row, "heading", line == 0 && cells.isEmpty());
            cells.add(row);
            remarks.add(row.remarkLine());
          }
        }
        Widgets.arrange(lines.get(line).getChildren(), cells);
        if (!cells.isEmpty()) {
          wanted.add(lines.get(line));
          wanted.addAll(remarks);
        }
      }
      Widgets.arrange(getChildren(), wanted);
    }
  }

  private static int lineOf(Field field) {
    String name = field.key().substring(field.key().indexOf('.') + 1);
    if (name.equals("type") || field.editor() == Field.Editor.FLAG) {
      return 0;
    }
    if (name.startsWith(Direction.INPUT.key())) {
      return 1;
    }
    return name.startsWith(Direction.OUTPUT.key()) ? 2 : 3;
  }

  /** A line reads "Input size [4 bytes] at [%I00081]", so only its first label is whole. */
  private static String caption(Section section, Field field, boolean leading) {
    if (field.key().endsWith(".type")) {
      return section.title().split(",", -1)[0];
    }
    if (field.key().endsWith(ConnectionSettings.ACK_SUPPRESS.key())) {
      return "Ack. suppress";
    }
    return leading
        ? field.label()
        : field.label().replaceFirst("^(In|Out)put ", "").replace("address", "at");
  }

  /** "Inputs 6 / 255 bytes", and a bar. */
  private static final class ByteCount extends HBox {
    private final String name;
    private final Label figure = Widgets.label("");
    private final ProgressBar bar = new ProgressBar(0);

    ByteCount(Direction direction) {
      name = direction == Direction.INPUT ? "Inputs" : "Outputs";
      setId("slave-" + direction.key() + "-bytes");
      getStyleClass().add("byte-count");
      setMinWidth(USE_PREF_SIZE);
      bar.getStyleClass().add("small");
      bar.setAccessibleText(name);
      Tips.install(
          figure,
          () ->
              "Both connections together can have "
                  + Station.MAX_BYTES
                  + " "
                  + direction.key()
                  + " bytes.");
      getChildren().addAll(figure, bar);
    }

    void show(long bytes) {
      long over = bytes - Station.MAX_BYTES;
      figure.setText(
          name
              + " "
              + Numbers.grouped(bytes)
              + " / "
              + Station.MAX_BYTES
              + " bytes"
              + (over > 0 ? ", " + Numbers.grouped(over) + " too many" : ""));
      bar.setProgress(Math.max(0, Math.min(1, (double) bytes / Station.MAX_BYTES)));
      Pictures.state(this, "over", over > 0);
    }
  }
}
