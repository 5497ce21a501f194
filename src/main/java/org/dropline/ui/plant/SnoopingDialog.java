package org.dropline.ui.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.project.NodeRef;
import org.dropline.project.RackModule;
import org.dropline.project.Snoop;
import org.dropline.project.Snooping;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Chooses the source of each of a Control Station's sixteen %AIG words. */
final class SnoopingDialog extends ThemedDialog<List<Snoop>> {
  private final RackModule module;
  private final Station station;
  private final List<Supplier<Optional<Snoop>>> lines = new ArrayList<>();

  private SnoopingDialog(Workbench workbench, NodeRef node) {
    super(workbench, "Snooping of " + workbench.project().label(node));
    module = workbench.project().module(node);
    station = workbench.project().station(node);
    GridPane grid = new GridPane(8, 3);
    grid.addRow(
        0,
        Widgets.label("Into", "strong"),
        Widgets.label("Source", "strong"),
        Widgets.label("Word", "strong"));
    ScrollPane scroll = new ScrollPane(grid);
    for (int aig = 1; aig <= Snoop.WORDS; aig++) {
      addLine(grid, aig, scroll);
    }
    scroll.setFitToWidth(true);
    scroll.setPrefViewportHeight(380);
    VBox.setVgrow(scroll, Priority.ALWAYS);
    VBox content =
        new VBox(
            10,
            Widgets.paragraph(
                "The station copies words from the polled data that it hears. A source is a MAC"
                    + " ID, M for the master, or an ID relative to the station's own, such as +1"
                    + " or -2. Words count from 1."),
            scroll,
            Widgets.paragraph(fragmented(module), "note"));
    content.setPrefWidth(760);
    setContent(content);
    addOkCancel("OK", () -> lines.stream().flatMap(line -> line.get().stream()).toList());
  }

  static void open(Workbench workbench, NodeRef node) {
    String label = "Change snooping of " + workbench.project().label(node);
    new SnoopingDialog(workbench, node)
        .showAndWait()
        .ifPresent(
            map ->
                workbench
                    .document()
                    .edit(label, plc -> plc.withStation(node, slave -> slave.withSnooping(map))));
  }

  private void addLine(GridPane grid, int aig, ScrollPane scroll) {
    Optional<Snoop> stored =
        station.snooping().stream().filter(snoop -> snoop.aig() == aig).findFirst();
    TextField source = field(stored.map(Snoop::sourceText), "Source of %AIG" + aig, scroll);
    TextField word =
        field(stored.map(snoop -> Integer.toString(snoop.word())), "Word for %AIG" + aig, scroll);
    if (aig == 1) {
      focusFirst(source);
    }
    source.setPromptText("none");
    Supplier<Optional<Snoop>> line = () -> read(aig, source.getText(), word.getText());
    Label remark = Widgets.paragraph("");
    Runnable update = () -> LineEditor.say(remark, () -> line.get().map(this::origin).orElse(""));
    source.textProperty().addListener((property, before, now) -> update.run());
    word.textProperty().addListener((property, before, now) -> update.run());
    update.run();
    Label name = Widgets.label("%AIG" + aig);
    name.setMinWidth(Region.USE_PREF_SIZE);
    GridPane.setHgrow(remark, Priority.ALWAYS);
    grid.addRow(aig, name, source, word, remark);
    lines.add(line);
  }

  private static TextField field(Optional<String> text, String name, ScrollPane scroll) {
    TextField field = new TextField(text.orElse(""));
    field.setAccessibleText(name);
    field.setMinWidth(64);
    field.setPrefWidth(64);
    field
        .focusedProperty()
        .addListener(
            (property, before, now) -> {
              if (now) {
                Pictures.reveal(
                    scroll, field.getLayoutY() - 24, field.getLayoutY() + field.getHeight());
              }
            });
    return field;
  }

  /** Empty for a line with nothing typed in it. */
  static Optional<Snoop> read(int aig, String source, String word) {
    if (source.isBlank() && word.isBlank()) {
      return Optional.empty();
    }
    int number = word.isBlank() ? 0 : Numbers.parseInt(word);
    if (source.isBlank() || number < 1 || number > Snoop.WORDS) {
      throw new BadInputException(
          "%AIG" + aig + " needs a source, and a word from 1 to " + Snoop.WORDS + ".");
    }
    return Optional.of(Snoop.of(aig, source, number));
  }

  private String origin(Snoop snoop) {
    Optional<String> problem = Snooping.problem(module, station, snoop);
    if (problem.isPresent()) {
      throw new BadInputException("Will not arrive: " + problem.get());
    }
    OptionalInt mac = snoop.sourceMac(station.mac());
    return mac.isEmpty()
        ? "From the master's poll of this station"
        : "From " + module.slave(mac.getAsInt()).orElseThrow().label();
  }

  static String fragmented(RackModule module) {
    List<Integer> macs = module.fragmentedMacs();
    return "Enter this map in Cscape; Dropline does not send it to the station. "
        + (macs.isEmpty()
            ? "Mark no node as fragmented."
            : "Mark these MAC IDs as fragmented, because they send more than 8 bytes: "
                + macs.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + ".");
  }
}
