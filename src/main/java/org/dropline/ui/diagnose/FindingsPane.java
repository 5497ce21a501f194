package org.dropline.ui.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.online.diagnose.Evidence;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The Findings tab: the conclusion above, and what shows it below. */
final class FindingsPane extends BorderPane {
  private final FindingsModel model;
  private final FindingList findings;
  private final TimelinePage timeline;
  private final TabPane pages = new TabPane();
  private final Tab timelineTab;
  private final Tab framesTab;
  private final Tab plcTab;
  private final Tab recorderTab;
  private final TableView<Diagnosis.PlcFault> plcFaults =
      TextTables.table(
          "findings-plc",
          "PLC fault tables",
          Widgets.label("The fault tables are empty.", "muted"));
  private final BorderPane upper = new BorderPane();
  private final Label status = Widgets.label("", "muted");
  private final ComboBox<String> channel = new ComboBox<>();
  private final CheckBox useProject = new CheckBox("Use project");
  private final Node empty;
  private @Nullable Evidence shown;

  FindingsPane(Workbench workbench, FindingsModel model) {
    this.model = model;
    setId("findings-pane");
    getStylesheets()
        .add(
            Objects.requireNonNull(FindingsPane.class.getResource("findings.css"))
                .toExternalForm());
    findings = new FindingList(model);
    timeline = new TimelinePage(model);
    empty =
        Widgets.empty(
            Icon.STETHOSCOPE,
            "Find out why the line stopped",
            "Listen on the link that is chosen in the toolbar, or open a capture. Nothing is sent."
                + " With no adapter, connect in the PLC tab and choose Read PLC.");
    plcFaults
        .getColumns()
        .add(TextTables.column("By the PLC's clock", 170, Diagnosis.PlcFault::stamp));
    plcFaults.getColumns().add(TextTables.column("Fault", 700, Diagnosis.PlcFault::text));
    timelineTab = new Tab("Timeline", timeline);
    framesTab = new Tab("Frames", new ExcerptPage(model));
    framesTab.setOnSelectionChanged(
        event -> {
          if (framesTab.isSelected() && model.place.get() == null) {
            findings.showSelectedFrames();
          }
        });
    plcTab = new Tab("PLC faults", plcFaults);
    recorderTab = new Tab("Flight recorder", new RecorderPage(model.recorder));
    pages.setId("findings-pages");
    pages.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    pages.getStyleClass().add("dense");
    pages.getTabs().addAll(List.of(timelineTab, framesTab, recorderTab));
    pages.setMinHeight(130);
    upper.setMinHeight(150);
    SplitPane split = new SplitPane(upper, pages);
    split.setOrientation(Orientation.VERTICAL);
    split.setDividerPositions(0.44);
    status.setId("findings-status");
    setTop(toolBar());
    setCenter(split);
    setBottom(Widgets.bar(status));
    model.frames.addListener((property, before, now) -> showFrames());
    model.place.addListener((property, before, now) -> showFrames());
    model.recorder.folder.addListener(
        (property, before, now) -> pages.getSelectionModel().select(recorderTab));
    WhileVisible.follow(
        this,
        this::show,
        model.result,
        model.live,
        model.channels,
        workbench.document(),
        workbench.selection());
  }

  private void showFrames() {
    if (model.place.get() != null) {
      pages.getSelectionModel().select(framesTab);
    }
  }

  private Node toolBar() {
    Button listen =
        Action.of("Listen", model::listen)
            .icon(Icon.PLAY)
            .disabledWhen(model.live)
            .tip("Listen on the chosen link. If a PLC is connected, it is read too.")
            .button();
    listen.setId("findings-listen");
    listen.getStyleClass().add("accent");
    Button stop =
        Action.of("Stop", model::stop).icon(Icon.STOP).disabledWhen(model.busy.not()).button();
    stop.setId("findings-stop");
    List<Optional<Baud>> rates = new ArrayList<>(List.of(Optional.empty()));
    Arrays.stream(Baud.values()).map(Optional::of).forEach(rates::add);
    ComboBox<Optional<Baud>> baud =
        Widgets.chooser("Baud rate", rates, rate -> rate.map(Baud::toString).orElse("Auto rate"));
    baud.valueProperty().bindBidirectional(model.baud);
    baud.setOnAction(event -> model.reopen(model.channel.get()));
    useProject.setId("findings-use-project");
    useProject.selectedProperty().bindBidirectional(model.useProject);
    useProject.setOnAction(event -> model.reopen(model.channel.get()));
    Tips.install(
        useProject,
        () -> "Take the names, the scan list and the cable plan from the open project.");
    baud.disableProperty().bind(model.live);
    channel.setAccessibleText("Channel of the capture");
    channel.setOnAction(
        event -> {
          if (channel.getValue() != null && !channel.getValue().equals(model.channel.get())) {
            model.reopen(channel.getValue());
          }
        });
    FlowPane bar =
        new FlowPane(
            6,
            4,
            listen,
            stop,
            Action.of("Open Capture…", model::chooseCapture)
                .icon(Icon.FOLDER_OPEN_OUTLINE)
                .button(),
            Action.of("Read PLC", model::readPlc)
                .tip("Diagnose from the PLC alone, with no adapter")
                .disabledWhen(model.live)
                .button(),
            baud,
            channel,
            useProject,
            Action.of("Save Report…", model::saveReport)
                .icon(Icon.FILE_DOCUMENT_OUTLINE)
                .disabledWhen(model.result.isNull())
                .button());
    bar.getStyleClass().add("pane-bar");
    return bar;
  }

  private void show() {
    FindingsModel.Result result = model.result.get();
    useProject.setDisable(model.live.get() || !model.hasProject());
    Widgets.show(channel, model.channels.size() > 1);
    if (!channel.getItems().equals(model.channels)) {
      channel.getItems().setAll(model.channels);
    }
    channel.setValue(model.channel.get());
    Widgets.show(getBottom(), result != null);
    upper.setCenter(result == null ? empty : findings);
    if (result == null) {
      return;
    }
    Diagnosis found = result.diagnosis();
    boolean fresh = !result.evidence().equals(shown);
    shown = result.evidence();
    status.setText(
        found.summary()
            + (model.live.get() ? " Listening to " : " From ")
            + result.evidence().source()
            + ".");
    findings.show(result, fresh);
    timeline.show(found.timeline(), fresh);
    if (!plcFaults.getItems().equals(found.plcFaults())) {
      plcFaults.getItems().setAll(found.plcFaults());
    }
    if (found.plcFaults().isEmpty()) {
      pages.getTabs().remove(plcTab);
    } else if (!pages.getTabs().contains(plcTab)) {
      pages.getTabs().add(2, plcTab);
    }
    if (fresh && model.place.get() == null) {
      pages.getSelectionModel().select(timelineTab);
    }
  }
}
