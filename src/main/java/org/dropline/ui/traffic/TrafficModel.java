package org.dropline.ui.traffic;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Futures;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.online.traffic.LiveCapture;
import org.dropline.online.traffic.TrafficFilter;
import org.dropline.online.traffic.TrafficLog;
import org.dropline.plc.Cpu;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.SaveTask;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** What the Traffic tab does: listening, recording, opening and saving captures. */
final class TrafficModel {
  final ObjectProperty<Baud> baud = new SimpleObjectProperty<>(Baud.K125);
  final ObjectProperty<TrafficFilter> filter = new SimpleObjectProperty<>(TrafficFilter.ALL);
  final BooleanProperty comparing = new SimpleBooleanProperty();
  final BooleanProperty busy = new SimpleBooleanProperty();
  final BooleanProperty live = new SimpleBooleanProperty();

  /** The link or file that the frames come from; empty before the first. */
  final StringProperty source = new SimpleStringProperty("");

  final ObservableList<String> notices = FXCollections.observableArrayList();
  final ObjectProperty<TrafficView> view;

  /** The open capture; null while the frames come from a link. */
  final ObjectProperty<TrafficLog.@Nullable Opened> capture = new SimpleObjectProperty<>();

  private final Workbench workbench;
  private final Executor uiThread;
  private TrafficLog log = new TrafficLog();
  private @Nullable Job job;
  private Baud projectBaud = Baud.K125;
  private boolean refreshing;
  private boolean refreshAgain;

  TrafficModel(Workbench workbench, Executor uiThread) {
    this.workbench = workbench;
    this.uiThread = uiThread;
    view = new SimpleObjectProperty<>(nextView().get());
    followProjectBaud();
    workbench.document().addListener(document -> followProjectBaud());
    workbench.selection().addListener(selection -> followProjectBaud());
  }

  /** A rate that the user chose stays until the project's own changes. */
  private void followProjectBaud() {
    Baud now = workbench.module().map(RackModule::baud).orElse(projectBaud);
    if (now != projectBaud && !live.get()) {
      projectBaud = now;
      baud.set(now);
    }
  }

  void listen() {
    listen(null);
  }

  void record() {
    workbench
        .dialogs()
        .saveFile("Record Traffic", "traffic.pcap", CaptureFiles.written())
        .ifPresent(this::listen);
  }

  private void listen(@Nullable Path recording) {
    if (busy.get()) {
      return;
    }
    if (recording != null) {
      CaptureWriter.requireCaptureName(recording);
    }
    LinkName link = workbench.chosenLink();
    String title = link.label();
    BaudChoice asked = BaudChoice.exactly(baud.get());
    TrafficLog fresh = new TrafficLog();
    live.set(true);
    start(
        "Listening on " + title,
        progress -> {
          BorrowedPort port = workbench.adapters().listen(link, asked, "Listen", progress);
          try (LiveCapture capture = new LiveCapture(port);
              CaptureWriter writer = recording == null ? null : CaptureWriter.create(recording)) {
            uiThread.execute(
                () -> {
                  baud.set(port.baud());
                  show(
                      fresh,
                      title
                          + (recording == null ? "" : ", recorded to " + recording.getFileName()));
                });
            capture.run(observer(fresh, port), writer, progress::cancelled);
          }
          return () -> {};
        });
  }

  private LiveCapture.Observer observer(TrafficLog into, BorrowedPort port) {
    return new LiveCapture.Observer() {
      @Override
      public void frame(CapturedFrame captured) {
        into.add(captured);
      }

      @Override
      public void trouble(BusTrouble kind, long micros) {
        into.mark(CaptureMark.of(kind, micros));
      }

      @Override
      public void notice(String text) {
        // A change of rate always comes with a notice.
        uiThread.execute(
            () -> {
              notices.add(text);
              baud.set(port.baud());
            });
      }

      @Override
      public void tick(long nowMicros) {
        into.tick(nowMicros);
      }
    };
  }

  void stop() {
    if (job != null) {
      job.cancel();
    }
  }

  void chooseCapture() {
    workbench.dialogs().openFile("Open Capture", CaptureFiles.read()).ifPresent(this::open);
  }

  void open(Path file) {
    open(file, "", List.of());
  }

  void openFirst(List<Path> files) {
    open(
        files.get(0),
        "",
        files.size() == 1
            ? List.of()
            : List.of("The tab shows one capture at a time, so only the first file was opened."));
  }

  /** Reads the open capture again, for another of its channels. */
  void showChannel(String channel) {
    TrafficLog.Opened opened = capture.get();
    if (opened != null && !opened.channel().equals(channel)) {
      open(opened.file(), channel, List.of());
    }
  }

  private void open(Path file, String channel, List<String> notes) {
    if (busy.get()) {
      throw new RefusedException(
          "The Traffic tab is busy. Stop it, then open " + file.getFileName() + ".");
    }
    start(
        "Reading " + file.getFileName(),
        progress -> {
          TrafficLog read = new TrafficLog();
          TrafficLog.Opened opened = read.read(file, channel, progress);
          return () -> {
            show(read, String.valueOf(file.getFileName()));
            capture.set(opened);
            notices.addAll(notes);
            notices.addAll(opened.warnings());
          };
        });
  }

  /** The work returns what to do on the JavaFX thread afterwards. */
  private void start(String title, Function<Progress, Runnable> work) {
    busy.set(true);
    job = workbench.tasks().run(title, work, Runnable::run);
    job.running()
        .addListener(
            (property, before, running) -> {
              busy.set(false);
              live.set(false);
              refresh();
            });
  }

  private void show(TrafficLog frames, String from) {
    log = frames;
    capture.set(null);
    notices.clear();
    source.set(from);
    refresh();
  }

  void save() {
    long frames = view.get().figures().frames();
    if (frames > TrafficLog.KEPT
        && !workbench
            .dialogs()
            .confirm(
                "Save Capture",
                "Only the newest "
                    + Numbers.grouped(TrafficLog.KEPT)
                    + " of "
                    + Numbers.count(frames, "frame")
                    + " are still in memory. Record writes every frame to a file.",
                "Save the Newest")) {
      return;
    }
    TrafficLog frozen = log;
    SaveTask.ask(
        workbench,
        "Save Capture",
        "traffic.pcap",
        (file, progress) ->
            new SaveTask.Saved(
                "Saved " + Numbers.count(frozen.save(file), "frame") + " to " + file + "."),
        CaptureFiles.written());
  }

  /** Opens the recovered scan list as a new project, once the open one is saved or closed. */
  void openAsProject() {
    HeardNetwork heard = new HeardNetwork(view.get().scanList(), baud.get());
    Cpu cpu = workbench.project().cpu();
    workbench
        .catalog()
        .ask(
            "Recovering the scan list",
            catalog -> heard.toProject("Recovered network", cpu, catalog),
            project -> {
              workbench.files().openUnsaved(project);
              workbench
                  .log()
                  .info(
                      "Recovered a scan list. Its PLC addresses are new: the traffic does not show"
                          + " the PLC's own.");
            });
  }

  /** Builds the next view in the background. Calls that come meanwhile are served by one more. */
  void refresh() {
    refreshAgain = refreshing;
    if (refreshing) {
      return;
    }
    refreshing = true;
    CompletableFuture<TrafficView> next = CompletableFuture.supplyAsync(nextView());
    Futures.whenEnded(
        next,
        () ->
            uiThread.execute(
                () -> {
                  refreshing = false;
                  view.set(next.join());
                  if (refreshAgain) {
                    refresh();
                  }
                }));
  }

  private Supplier<TrafficView> nextView() {
    TrafficLog frames = log;
    TrafficFilter wanted = filter.get();
    Project project = workbench.project();
    OptionalInt module = workbench.selection().module();
    boolean compare = comparing.get();
    Baud rate = baud.get();
    return () -> TrafficView.of(frames, wanted, project, module, compare, rate);
  }
}
