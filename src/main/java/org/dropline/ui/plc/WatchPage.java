package org.dropline.ui.plc;

import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.support.Numbers;
import org.dropline.ui.watch.WatchTable;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;

/** The project's inputs and outputs as the PLC holds them, and any other reference on request. */
final class WatchPage extends BorderPane {
  private final PlcModel model;
  private final WatchTable<PlcModel.Row> table;
  private final TextField reference = new TextField();
  private final TextField count = new TextField();
  private final Button remove;

  WatchPage(PlcModel model) {
    this.model = model;
    table = new WatchTable<>("plc-watch", model, model.trend());
    reference.setId("plc-reference");
    reference.setAccessibleText("Another reference");
    reference.setPromptText("Another reference, such as %R100");
    reference.setPrefColumnCount(19);
    reference.setOnAction(event -> add());
    count.setId("plc-count");
    count.setAccessibleText("How many");
    count.setPromptText("Count: 1");
    count.setPrefColumnCount(6);
    count.setOnAction(event -> add());
    remove = Action.of("Remove Added", model::removeAsked).button();
    setCenter(table);
    setBottom(Widgets.bar(reference, count, Action.of("Add", this::add).button(), remove));
  }

  private void add() {
    table.select(
        model.ask(
            CpuAddress.parse(reference.getText()),
            count.getText().isBlank() ? 1 : Numbers.parseInt(count.getText())));
    reference.clear();
    count.clear();
  }

  void refresh() {
    remove.setDisable(!model.anyAsked());
    table.refresh();
  }
}
