package org.dropline.ui.transfer;

import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** What the transfer dialogs share: the link, a note, progress, the result, and Cancel. */
class TransferDialog extends ThemedDialog<Void> {
  private static final double WIDTH = 540;

  final Workbench workbench;
  final TransferModel model;
  final Form form = new Form();

  private final ProgressBar bar = new ProgressBar(0);
  private final Label status = Widgets.paragraph("Not started.");

  TransferDialog(Workbench workbench, String title, String link) {
    super(workbench, title);
    this.workbench = workbench;
    model = new TransferModel(workbench, title, link);
  }

  /** Adds the row that picks a link or takes a typed one. */
  final void addLinkRow(String name, String example, Runnable search) {
    ComboBox<String> choice = new ComboBox<>(model.links);
    choice.setId("transfer-link");
    Widgets.editable(choice);
    choice.setPromptText(example);
    choice.setAccessibleText(name);
    choice.setMaxWidth(Double.MAX_VALUE);
    choice.getEditor().textProperty().bindBidirectional(model.link);
    choice.setValue(model.link.get());

    HBox.setHgrow(choice, Priority.ALWAYS);
    Button again = Action.of("Look for ports again", search).icon(Icon.REFRESH).iconButton();
    HBox row = new HBox(6, choice, again);
    row.setAlignment(Pos.CENTER_LEFT);
    form.row(name, row);
    search.run();
  }

  /** Lays the dialog out, once its form is filled. */
  final void finish(String heading, String note, String verb, Runnable start) {
    bar.setMaxWidth(Double.MAX_VALUE);
    bar.setAccessibleText("Progress");
    status.setId("transfer-status");
    status.setMaxWidth(Double.MAX_VALUE);
    status.setGraphicTextGap(8);
    ScrollPane scroll = new ScrollPane(status);
    scroll.setFitToWidth(true);
    scroll.setPrefHeight(112);
    scroll.setMinHeight(80);
    scroll.setFocusTraversable(false);
    VBox.setVgrow(scroll, Priority.ALWAYS);
    form.disableProperty().bind(model.running);
    Label remark = Widgets.paragraph(note, "note");
    remark.setMaxWidth(Double.MAX_VALUE);
    VBox content = new VBox(12, Widgets.paragraph(heading, "strong"), form, remark, bar, scroll);
    content.setPrefWidth(WIDTH);
    setContent(content);
    addButtons(verb, start);
    model.result.addListener((property, before, now) -> display(now));
  }

  private void addButtons(String verb, Runnable start) {
    Button go = addButton(verb, ButtonData.OK_DONE);
    go.setId("transfer-start");
    go.disableProperty().bind(model.running);
    go.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          event.consume();
          model.attempt(start);
        });
    Button stop = addButton("Close", ButtonData.CANCEL_CLOSE);
    stop.setId("transfer-stop");
    stop.textProperty().bind(model.running.map(running -> running ? "Cancel" : "Close"));
    setResultConverter(type -> null);
    setOnCloseRequest(
        event -> {
          if (model.running.getValue()) {
            event.consume();
            model.cancel();
          }
        });
  }

  private void display(TransferModel.Result result) {
    revealEnd();
    status.textProperty().unbind();
    bar.progressProperty().unbind();
    status.setText(result.text());
    bar.setProgress(result.state() == TransferModel.State.DONE ? 1 : 0);
    status.setGraphic(
        switch (result.state()) {
          case DONE -> Glyph.of(Icon.CHECK_CIRCLE_OUTLINE, 20, "success");
          case DOUBTFUL -> Glyph.of(Icon.ALERT_OUTLINE, 20, "warning");
          case FAILED -> Glyph.of(Icon.ALERT_CIRCLE_OUTLINE, 20, "danger");
          case IDLE, RUNNING -> null;
        });
    if (result.state() == TransferModel.State.RUNNING) {
      status.textProperty().bind(model.step);
      bar.progressProperty().bind(model.fraction);
    }
  }
}
