package org.dropline.ui.ladder;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.ladder.Explain;
import org.dropline.online.cpu.PlcExplain;
import org.dropline.plc.Reference;
import org.dropline.project.RackModule;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Fills Explain's values from the PLC that the window is connected to. */
final class ExplainFromPlc extends VBox {
  private final Workbench workbench;
  private final ObservableValue<Explain> kind;
  private final TextInputControl values;
  private final TextField address = new TextField();
  private final Button read = Action.of("Read from PLC", this::read).button();
  private final Hyperlink connect;
  private final Label result = Widgets.paragraph("", "muted");

  ExplainFromPlc(Workbench workbench, ObservableValue<Explain> kind, TextInputControl values) {
    super(4);
    this.workbench = workbench;
    this.kind = kind;
    this.values = values;
    connect = Action.of("Connect to a PLC first", () -> workbench.show("plc")).link();
    read.setId("explain-read");
    address.setId("explain-address");
    address.setAccessibleText("First address");
    address.setPrefColumnCount(16);
    address.setOnAction(event -> read.fire());
    result.setId("explain-source");
    result.managedProperty().bind(result.textProperty().isNotEmpty());
    kind.addListener(
        (property, before, now) -> {
          address.clear();
          result.setText("");
        });
    values.textProperty().addListener((property, before, now) -> result.setText(""));
    HBox row = new HBox(6, read, address, connect);
    row.setAlignment(Pos.CENTER_LEFT);
    getChildren().addAll(row, result);
    WhileVisible.follow(
        this, this::refresh, workbench.plc(), workbench.document(), workbench.selection(), kind);
  }

  private void refresh() {
    boolean connected = workbench.plc().client().isPresent();
    Widgets.show(this, PlcExplain.inMemory(kind.getValue()));
    Widgets.show(connect, !connected);
    read.setDisable(!connected);
    address.setDisable(!connected);
    address.setPromptText(
        PlcExplain.located(kind.getValue(), workbench.module())
            ? "At the project's address"
            : "First address, such as %R100");
  }

  private void read() {
    Explain what = kind.getValue();
    Optional<RackModule> module = workbench.module();
    String typed = address.getText();
    workbench
        .plc()
        .client()
        .ifPresent(
            client ->
                workbench
                    .tasks()
                    .run(
                        "Reading from the PLC",
                        progress ->
                            PlcExplain.read(
                                client,
                                what,
                                module,
                                typed.isBlank() ? null : Reference.parse(typed)),
                        found -> show(what, found.text(), found.describe()),
                        failure -> show(what, "", failure.getMessage())));
  }

  private void show(Explain what, String text, String source) {
    if (what == kind.getValue()) {
      values.setText(text);
      result.setText(source);
    }
  }
}
