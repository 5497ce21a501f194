package org.dropline.ui.ladder;

import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.ladder.Explain;
import org.dropline.project.ModuleType;
import org.dropline.project.RackModule;
import org.dropline.support.DroplineException;
import org.dropline.ui.widgets.ReadingView;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Pasted PLC values above, and what they mean below. */
final class ExplainPane extends VBox {
  private final Workbench workbench;
  private final ComboBox<Explain> kind =
      new ComboBox<>(FXCollections.observableArrayList(Explain.values()));
  private final CheckBox hex = new CheckBox("Numbers with no prefix are hex");
  private final TextArea pasted = new TextArea();
  private final Label hint = Widgets.paragraph("", "muted");
  private final VBox answer = new VBox(6);

  private final LedChooser leds;

  ExplainPane(Workbench workbench) {
    this.workbench = workbench;
    leds = new LedChooser(workbench.module().map(RackModule::type).orElse(ModuleType.DNM200));
    kind.setId("explain-kind");
    kind.setAccessibleText("What the values are");
    kind.setValue(Explain.STATUS_WORDS);
    kind.setVisibleRowCount(Explain.values().length);
    pasted.setId("explain-values");
    pasted.setAccessibleText("Values");
    pasted.setPromptText("Paste the values, such as 0 -28151 272, or 16#0000 16#9209 16#0110");
    pasted.setPrefRowCount(3);
    pasted.setWrapText(true);
    pasted.getStyleClass().add("mono");
    answer.setId("explain-answer");
    VBox body =
        new VBox(
            8,
            hint,
            new ExplainFromPlc(workbench, kind.valueProperty(), pasted),
            pasted,
            leds,
            answer);
    body.setPadding(new Insets(10));
    ScrollPane scroll = new ScrollPane(body);
    scroll.setFitToWidth(true);
    setVgrow(scroll, Priority.ALWAYS);
    getChildren().addAll(Widgets.bar(kind, hex), scroll);
    WhileVisible.follow(
        this,
        this::refresh,
        workbench.document(),
        workbench.selection(),
        kind.valueProperty(),
        hex.selectedProperty(),
        pasted.textProperty(),
        leds.textProperty());
  }

  private void refresh() {
    boolean lamps = kind.getValue() == Explain.LEDS;
    Widgets.show(leds, lamps);
    Widgets.show(pasted, !lamps);
    Widgets.show(hex, !lamps);
    String values = lamps ? leds.textProperty().get() : pasted.getText();
    hint.setText(
        lamps
            ? "Choose what each LED on the module shows."
            : kind.getValue().hint()
                + "."
                + workbench
                    .module()
                    .map(module -> " Nodes are named as under " + module.label() + ".")
                    .orElse(""));
    answer.getChildren().clear();
    if (values.isBlank()) {
      return;
    }
    try {
      kind.getValue()
          .read(values, hex.isSelected(), workbench.module())
          .forEach(reading -> answer.getChildren().add(new ReadingView(reading)));
    } catch (DroplineException e) {
      answer.getChildren().setAll(Widgets.paragraph(e.getMessage(), "note", "warning"));
    }
  }
}
