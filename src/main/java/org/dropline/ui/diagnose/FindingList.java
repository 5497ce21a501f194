package org.dropline.ui.diagnose;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.VBox;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.media.CableSummary;
import org.dropline.online.diagnose.Network;
import org.dropline.report.diagnosis.DiagnosisReport;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** The ranked findings, beside the whole text of the selected one. */
final class FindingList extends SplitPane {
  private final FindingsModel model;
  private final ListView<DiagnosisFinding> list = new ListView<>();
  private final VBox detail = new VBox();
  private final Label what = Widgets.paragraph("", "strong");
  private final Label cause = Widgets.paragraph("");
  private final Label next = Widgets.paragraph("");
  private final Label notes = Widgets.paragraph("", "muted");
  private final MarkView cable = new MarkView();
  private final Node healthy =
      Widgets.empty(Icon.CHECK_CIRCLE_OUTLINE, "No findings", "Nothing wrong was seen.");
  private final Node unheard =
      Widgets.empty(Icon.HELP_CIRCLE_OUTLINE, "Nothing heard", "No frame has come.");
  private boolean heard;
  private Network network = Network.UNKNOWN;

  FindingList(FindingsModel model) {
    this.model = model;
    list.setId("findings-list");
    list.setAccessibleText("Findings, the most serious first. Enter shows the frames.");
    list.getStyleClass().add("edge-to-edge");
    list.setCellFactory(unused -> new Entry());

    list.getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> describe(now));
    list.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            showSelectedFrames();
          }
        });
    what.setId("findings-what");
    cause.setId("findings-cause");
    notes.setId("findings-notes");
    cable.setId("findings-cable");
    detail.getStyleClass().add("finding-detail");
    detail.getChildren().addAll(what, cause, next, cable, notes);
    ScrollPane scroll = new ScrollPane(detail);
    scroll.setFitToWidth(true);
    getItems().addAll(list, scroll);
    setDividerPositions(0.33);
  }

  /** A live finding changes its words, and stays selected. */
  void show(FindingsModel.Result result, boolean fresh) {
    network = result.evidence().network();
    heard = result.diagnosis().heardAnything();
    list.setPlaceholder(heard ? healthy : unheard);
    List<DiagnosisFinding> all = result.diagnosis().findings();
    DiagnosisFinding selected = fresh ? null : list.getSelectionModel().getSelectedItem();
    if (fresh || !all.equals(list.getItems())) {
      list.getItems().setAll(all);
      all.stream()
          .filter(
              it ->
                  selected != null
                      && it.rule() == selected.rule()
                      && it.macs().equals(selected.macs()))
          .findFirst()
          .ifPresentOrElse(list.getSelectionModel()::select, list.getSelectionModel()::selectFirst);
    }
    describe(list.getSelectionModel().getSelectedItem());
    notes.setText(
        result.diagnosis().notes().stream()
            .map(note -> "Note: " + note)
            .collect(Collectors.joining("\n")));
    Widgets.show(notes, !notes.getText().isEmpty());
  }

  void showSelectedFrames() {
    DiagnosisFinding selected = list.getSelectionModel().getSelectedItem();
    if (selected != null) {
      model.showFrames(selected);
    }
  }

  private void describe(@Nullable DiagnosisFinding finding) {
    String nothing =
        heard ? "The network shows no fault in this time." : "A silent bus cannot be diagnosed.";
    what.setText(finding == null ? nothing : finding.what());
    Widgets.show(cause, finding != null || heard);
    cause.setText(
        finding == null
            ? "If the fault is rare, leave the flight recorder running."
            : finding.cause());
    next.setText(finding == null ? "" : "Next: " + finding.next());
    Widgets.show(next, finding != null);
    Widgets.show(cable, finding != null && finding.stretch() != null);
    Network shown = network;
    cable.show(
        width ->
            Optional.ofNullable(finding).flatMap(it -> DiagnosisReport.cable(shown, it, width)));
  }

  private final class Entry extends ListCell<DiagnosisFinding> {
    Entry() {
      setMnemonicParsing(false);
      setPrefWidth(0);
      setWrapText(true);
      setOnMouseClicked(
          event -> {
            if (getItem() != null && event.getButton() == MouseButton.PRIMARY) {
              model.showFrames(getItem());
            }
          });
    }

    @Override
    protected void updateItem(@Nullable DiagnosisFinding finding, boolean empty) {
      super.updateItem(finding, empty);
      setGraphic(finding == null ? null : Glyph.ofSeverity(finding.error()));
      setText(
          finding == null
              ? null
              : (getIndex() + 1)
                  + ". "
                  + finding.rule().title()
                  + (finding.rule().ofNodes() && !finding.macs().isEmpty()
                      ? ": " + CableSummary.macs(finding.macs())
                      : ""));
    }
  }
}
