package org.dropline.ui.traffic;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import javafx.util.StringConverter;
import org.dropline.cip.Baud;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.link.capture.CaptureReader;
import org.dropline.media.Timing;
import org.dropline.online.traffic.SignalValues;
import org.dropline.online.traffic.TrafficLog;
import org.dropline.online.traffic.TrafficText;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The Traffic tab. While it is hidden, frames are still taken in but nothing is drawn. */
final class TrafficPane extends BorderPane {
  private static final int REFRESH_MS = 200;

  private record NodeRow(
      String label, String perSecond, String lastHeard, TrafficFigures.Node node) {}

  private final TrafficModel model;
  private final FramesPage frames;
  private final ScanListPage scanList;
  private final TableView<NodeRow> nodes =
      Tables.table("traffic-nodes", "Nodes", "No node has been heard.");
  private final TableView<SignalValues.Row> io =
      Tables.table("traffic-io", "Live I/O", "No I/O has been heard.");
  private final TabPane pages = new TabPane();
  private final Label status = Widgets.label("", "muted");
  private final Label planned = Widgets.paragraph("", "muted");
  private final Label load = Widgets.label("");
  private final ProgressBar loadBar = new ProgressBar(0);
  private final Label notices = Widgets.paragraph("", "note", "warning");
  private final ComboBox<String> channels = new ComboBox<>();
  private final Timeline clock;
  private final Node empty;
  private boolean showingChannels;

  TrafficPane(Workbench workbench, TrafficModel model) {
    this.model = model;
    getStylesheets()
        .add(Objects.requireNonNull(TrafficPane.class.getResource("traffic.css")).toExternalForm());
    setId("traffic-pane");
    frames = new FramesPage(model);
    scanList = new ScanListPage(workbench, model);
    empty =
        Widgets.empty(
            Icon.PULSE,
            "No traffic yet",
            "Listen decodes the frames on the link chosen in the toolbar, and sends nothing. Open"
                + " Capture reads a file from Dropline or another CAN tool."
                + " You can also drop the file on the window.");
    defineTables();
    pages.setId("traffic-pages");
    pages.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    pages.getStyleClass().add("dense");
    pages
        .getTabs()
        .addAll(
            new Tab("Frames", frames),
            new Tab("Nodes", nodes),
            new Tab("Live I/O", io),
            new Tab("Scan list heard", scanList));
    notices.setId("traffic-notices");
    notices.setMaxWidth(Double.MAX_VALUE);
    VBox.setMargin(notices, new Insets(0, 10, 6, 10));
    status.setId("traffic-status");
    setTop(new VBox(toolBar(), notices));
    planned.setId("traffic-planned");
    setBottom(Widgets.bar(new VBox(2, status, planned)));
    WhileVisible.follow(
        this,
        () -> {
          Optional<Timing> plan =
              workbench.module().map(Timing::of).filter(it -> !it.exchanges().isEmpty());
          planned.setText(plan.map(Timing::explainLoad).orElse(""));
          Widgets.show(planned, plan.isPresent());
        },
        workbench.document(),
        workbench.selection());
    clock = new Timeline(new KeyFrame(Duration.millis(REFRESH_MS), event -> model.refresh()));
    clock.setCycleCount(Animation.INDEFINITE);
    sceneProperty().addListener((property, before, now) -> runClock());
    model.live.addListener((property, before, now) -> runClock());
    WhileVisible.follow(
        this,
        model::refresh,
        workbench.document(),
        workbench.selection(),
        model.filter,
        model.comparing,
        model.live);
    WhileVisible.follow(
        this,
        this::show,
        model.view,
        model.source,
        model.notices,
        model.baud,
        pages.getSelectionModel().selectedIndexProperty());
  }

  private HBox toolBar() {
    ObservableValue<Boolean> noFrames = model.view.map(view -> view.figures().frames() == 0);
    Button listen =
        Action.of("Listen", model::listen).icon(Icon.PLAY).disabledWhen(model.busy).button();
    listen.setId("traffic-listen");
    listen.getStyleClass().add("accent");
    ComboBox<Baud> baud = new ComboBox<>(FXCollections.observableArrayList(Baud.values()));
    baud.setAccessibleText("Baud rate");
    baud.setMinWidth(USE_PREF_SIZE);
    baud.valueProperty().bindBidirectional(model.baud);
    baud.disableProperty().bind(model.live);
    loadBar.setAccessibleText("Bus load");
    loadBar.setPrefWidth(70);
    load.setMinWidth(USE_PREF_SIZE);
    return Widgets.bar(
        listen,
        Action.of("Record…", model::record)
            .tip("Listen, and write every frame to a file")
            .disabledWhen(model.busy)
            .button(),
        Action.of("Stop", model::stop).icon(Icon.STOP).disabledWhen(model.busy.not()).button(),
        baud,
        Action.of("Open Capture…", model::chooseCapture)
            .icon(Icon.FOLDER_OPEN_OUTLINE)
            .disabledWhen(model.busy)
            .iconButton(),
        Action.of("Save Capture…", model::save)
            .icon(Icon.CONTENT_SAVE_OUTLINE)
            .disabledWhen(noFrames)
            .iconButton(),
        channelChooser(),
        Widgets.spacer(),
        load,
        loadBar);
  }

  private ComboBox<String> channelChooser() {
    channels.setId("traffic-channel");
    channels.setAccessibleText("Channel");
    channels.setMinWidth(USE_PREF_SIZE);
    channels.setConverter(
        new StringConverter<>() {
          @Override
          public String toString(@Nullable String name) {
            return CaptureReader.ALL_CHANNELS.equals(name) ? "All channels" : "Channel " + name;
          }

          @Override
          public String fromString(String text) {
            return text;
          }
        });
    channels.disableProperty().bind(model.busy);
    channels
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null && !showingChannels) {
                model.showChannel(now);
              }
            });
    model.capture.addListener((property, before, now) -> showChannels());
    model.busy.addListener((property, before, now) -> showChannels());
    showChannels();
    return channels;
  }

  private void showChannels() {
    TrafficLog.Opened opened = model.capture.get();
    Widgets.show(channels, opened != null && opened.channels().size() > 1);
    if (opened != null && !model.busy.get()) {
      showingChannels = true;
      channels.getItems().setAll(opened.channels());
      channels.getItems().add(CaptureReader.ALL_CHANNELS);
      channels.setValue(opened.channel());
      showingChannels = false;
    }
  }

  private void defineTables() {
    Tables.column(nodes, "Node", 230, NodeRow::label);
    Tables.column(nodes, "Frames", 100, row -> Numbers.grouped(row.node.frames()), "number");
    Tables.column(nodes, "Frames/s", 90, NodeRow::perSecond, "number");
    Tables.column(nodes, "Time-outs", 90, row -> Numbers.grouped(row.node.timeouts()), "number");
    Tables.column(nodes, "Last heard", 0, NodeRow::lastHeard);
    nodes
        .getContextMenu()
        .getItems()
        .add(Action.of("Show Its Frames", this::showFramesOfNode).menuItem());
    Tables.column(io, "Node", 170, SignalValues.Row::node);
    Tables.column(io, "Data", 220, SignalValues.Row::name);
    Tables.column(io, "Address", 120, SignalValues.Row::address);
    Tables.column(io, "Value", 0, SignalValues.Row::value, "mono");
  }

  private void showFramesOfNode() {
    NodeRow row = nodes.getSelectionModel().getSelectedItem();
    if (row != null) {
      frames.showNode(row.node.mac());
      pages.getSelectionModel().selectFirst();
    }
  }

  private List<NodeRow> nodeRows(TrafficView view) {
    return view.figures().nodes().stream()
        .map(
            node ->
                new NodeRow(
                    view.signals().label(node.mac(), node.productName()),
                    model.live.get()
                        ? TrafficText.oneDecimal(node.recentPerSecond())
                        : TrafficText.rate(view.figures(), node),
                    TrafficText.lastHeard(view.figures(), node),
                    node))
        .toList();
  }

  private void runClock() {
    if (getScene() != null && model.live.get()) {
      clock.play();
    } else {
      clock.stop();
    }
  }

  private void show() {
    TrafficView view = model.view.get();
    TrafficFigures figures = view.figures();
    boolean started = !model.source.get().isEmpty();
    setCenter(started ? pages : empty);
    double bits =
        model.live.get() ? figures.recentBitsPerSecond() : figures.perSecond(figures.bits());
    Baud baud = model.baud.get();
    load.setText("Measured load " + TrafficText.percent(bits, baud));
    loadBar.setProgress(TrafficFigures.load(bits, baud) / 100);
    Stream.of(load, loadBar).forEach(part -> Widgets.show(part, started && figures.timed()));
    Widgets.show(getBottom(), started);
    status.setText(
        TrafficText.totals(figures)
            + (figures.timed()
                ? ". Peak load " + TrafficText.percent(figures.peakBitsPerSecond(), baud)
                : "")
            + ". From "
            + model.source.get()
            + ".");
    notices.setText(String.join("\n", model.notices));
    Widgets.show(notices, !model.notices.isEmpty());
    switch (pages.getSelectionModel().getSelectedIndex()) {
      case 1 -> Tables.update(nodes, nodeRows(view));
      case 2 -> Tables.update(io, view.io());
      case 3 -> scanList.show(view);
      default -> frames.show(view);
    }
  }
}
