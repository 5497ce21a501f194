package org.dropline.ui.diagnose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.link.capture.CaptureReader;
import org.dropline.link.cpu.CpuClient;
import org.dropline.media.LengthUnit;
import org.dropline.online.diagnose.CaptureEvidence;
import org.dropline.online.diagnose.Evidence;
import org.dropline.online.diagnose.Excerpt;
import org.dropline.online.diagnose.LiveEvidence;
import org.dropline.online.diagnose.Network;
import org.dropline.online.diagnose.PlcReader;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.recorder.EventList;
import org.dropline.project.RackModule;
import org.dropline.report.Report;
import org.dropline.report.diagnosis.DiagnosisReport;
import org.dropline.report.document.Paper;
import org.dropline.report.document.Rendered;
import org.dropline.support.CancelledException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.ui.cable.Units;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.traffic.CaptureFiles;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.SaveTask;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** What the Findings tab does: listening, reading a capture or the PLC, and fetching frames. */
final class FindingsModel {
  private static final String MARKS = "diagnosis";
  private static final int FRAMES_EACH_SIDE = 500;
  private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** A diagnosis, and what it was made from. */
  record Result(Evidence evidence, Diagnosis diagnosis) {}

  /** A moment whose frames are wanted: those of some nodes, or with none named, of all. */
  record Place(long at, List<Integer> macs) {}

  /** The frames around a place. */
  record Frames(Place place, List<Excerpt.Line> lines) {}

  final ObjectProperty<@Nullable Result> result = new SimpleObjectProperty<>();
  final ObjectProperty<@Nullable Place> place = new SimpleObjectProperty<>();
  final ObjectProperty<@Nullable Frames> frames = new SimpleObjectProperty<>();
  final BooleanProperty allNodes = new SimpleBooleanProperty();
  final BooleanProperty useProject = new SimpleBooleanProperty(true);

  /** Empty leaves the rate to the project or the traffic. */
  final ObjectProperty<Optional<Baud>> baud = new SimpleObjectProperty<>(Optional.empty());

  final BooleanProperty busy = new SimpleBooleanProperty();
  final BooleanProperty live = new SimpleBooleanProperty();

  /** The channels of the open capture, and the one that was read. */
  final ObservableList<String> channels = FXCollections.observableArrayList();

  final StringProperty channel = new SimpleStringProperty("");
  final RecorderModel recorder;

  private final Workbench workbench;
  private final Executor uiThread;
  private @Nullable Job job;
  private @Nullable Job frameJob;
  private @Nullable Path capture;
  private @Nullable Path simulated;

  /** Counts the jobs, so that one which was replaced shows nothing. */
  private int generation;

  /** Counts the projects, so that the next one gets no marks from the last one's network. */
  private int generationOfProject;

  FindingsModel(Workbench workbench, Executor uiThread) {
    this.workbench = workbench;
    this.uiThread = uiThread;
    recorder = new RecorderModel(workbench, this, uiThread);
    allNodes.addListener((property, before, now) -> fetchFrames());
    workbench.document().onReplaced(() -> generationOfProject++);
  }

  /** The selected module's network, unless the project is switched off or has no slaves. */
  Network network() {
    LengthUnit unit = Units.chosen(workbench);
    OptionalInt module = workbench.selection().module();
    return useProject.get() && hasProject()
        ? new Network(workbench.project(), module.getAsInt(), unit)
        : new Network(null, 0, unit);
  }

  boolean hasProject() {
    return workbench.module().filter(module -> !module.slaves().isEmpty()).isPresent();
  }

  /** Opens the chosen link when it is called, on any thread. */
  Function<Progress, BorrowedPort> opener(Network network, String jobName) {
    LinkName link = workbench.chosenLink();
    RackModule module = network.module();
    BaudChoice rate = BaudChoice.of(baud.get().orElse(null), module == null ? null : module.baud());
    return progress -> workbench.adapters().listen(link, rate, jobName, progress);
  }

  /** It reads the PLC too, if the user has connected to one. */
  void listen() {
    Network network = network();
    workbench.plc().requireSamePlant(workbench.chosenLink());
    String link = workbench.chosenLink().label();
    Function<Progress, BorrowedPort> opener = opener(network, "Diagnose");
    PlcReader plc =
        workbench.plc().client().map(client -> new PlcReader(client, network)).orElse(null);
    follow(
        new LiveEvidence(network, plc == null ? link : link + " and the PLC " + plc.name()),
        (evidence, progress, stop) -> evidence.listen(opener.apply(progress), plc, stop));
  }

  void readPlc() {
    Optional<CpuClient> client = workbench.plc().client();
    if (client.isEmpty()) {
      workbench.show("plc");
      throw new RefusedException(
          "No PLC is connected. Connect to it in the PLC tab, then diagnose again.");
    }
    Network network = network();
    PlcReader plc = new PlcReader(client.get(), network);
    follow(
        new LiveEvidence(network, "the PLC " + plc.name()),
        (evidence, progress, stop) -> evidence.watch(plc, stop));
  }

  private interface Source {
    void run(LiveEvidence evidence, Progress progress, BooleanSupplier stop);
  }

  private void follow(LiveEvidence evidence, Source source) {
    start(
        "Diagnosing " + evidence.source(),
        null,
        (progress, publish) -> {
          AtomicLong due = new AtomicLong(System.nanoTime());
          AtomicBoolean began = new AtomicBoolean();
          try {
            source.run(
                evidence,
                progress,
                () -> {
                  began.set(true);
                  if (System.nanoTime() - due.get() >= 0) {
                    publish.accept(evidence);
                    due.set(System.nanoTime() + REFRESH_NANOS);
                  }
                  return progress.cancelled();
                });
          } finally {
            if (began.get()) {
              publish.accept(evidence);
            }
          }
        });
  }

  void chooseCapture() {
    workbench
        .dialogs()
        .openFile("Diagnose a Capture", CaptureFiles.read())
        .ifPresent(file -> open(file, ""));
  }

  void openSimulated(Path file) {
    simulated = file;
    useProject.set(true);
    open(file, "");
  }

  /** Reads the open capture again, after a change of channel, baud rate or project. */
  void reopen(String wanted) {
    if (capture != null && !live.get()) {
      open(capture, wanted);
    }
  }

  void open(Path file, String wanted) {
    Network network = network();
    Baud rate = baud.get().orElse(null);
    // No PLC took part in a simulated fault, so the connected one's entries do not belong to it.
    Optional<CpuClient> plc = file.equals(simulated) ? Optional.empty() : workbench.plc().client();
    start(
        "Diagnosing " + file.getFileName(),
        file,
        (progress, publish) -> {
          try (CaptureReader reader = CaptureReader.open(file, wanted)) {
            CaptureEvidence evidence = new CaptureEvidence(file, reader, network, rate, progress);
            EventList.listenedUntil(file).ifPresent(evidence::listenedUntil);
            plc.ifPresent(client -> evidence.addFaults(new PlcReader(client, network)));
            publish.accept(evidence);
            List<String> all = reader.channels();
            String read = reader.channel();
            uiThread.execute(
                () -> {
                  channel.set(read);
                  channels.setAll(all);
                });
          }
        });
  }

  /** Replaces whatever runs. {@code file} is null for a live source. */
  private void start(
      String title, @Nullable Path file, BiConsumer<Progress, Consumer<Evidence>> work) {
    stop();
    int mine = ++generation;
    int project = generationOfProject;
    busy.set(true);
    live.set(file == null);
    Consumer<Evidence> publish =
        evidence -> {
          Result next = new Result(evidence, evidence.diagnosis());
          uiThread.execute(
              () -> {
                if (mine == generation) {
                  capture = file;
                  show(next, project == generationOfProject);
                }
              });
        };
    job =
        workbench
            .tasks()
            .run(
                title,
                progress -> {
                  work.accept(progress, publish);
                  return true;
                },
                done -> {});
    job.running()
        .addListener(
            (property, before, running) -> {
              if (mine == generation) {
                busy.set(false);
                live.set(false);
              }
            });
  }

  void stop() {
    if (job != null) {
      job.cancel();
    }
  }

  private void show(Result next, boolean sameProject) {
    Result before = result.get();
    if (before == null || !before.evidence.equals(next.evidence)) {
      place.set(null);
      frames.set(null);
      channels.clear();
    }
    result.set(next);
    Network network = next.evidence.network();
    if (network.project() == null || !sameProject) {
      workbench.marks().clear(MARKS);
      workbench.marks().suspect(0, List.of());
      return;
    }
    Map<Integer, LiveMarks.Mark> marks = new HashMap<>();
    List<LiveMarks.Stretch> stretches = new ArrayList<>();
    for (DiagnosisFinding finding : next.diagnosis.findings()) {
      LiveMarks.Tone tone = finding.error() ? LiveMarks.Tone.BAD : LiveMarks.Tone.WARNING;
      if (finding.rule().ofNodes()) {
        finding
            .macs()
            .forEach(
                mac -> marks.putIfAbsent(mac, new LiveMarks.Mark(tone, "Finding", finding.what())));
      }
      DiagnosisFinding.Stretch stretch = finding.stretch();
      if (stretch != null) {
        stretches.add(new LiveMarks.Stretch(stretch.fromMeters(), stretch.toMeters()));
      }
    }
    workbench.marks().set(MARKS, network.index(), marks);
    workbench.marks().suspect(network.index(), stretches);
  }

  void showFrames(DiagnosisFinding finding) {
    showFrames(new Place(finding.first(), finding.rule().ofNodes() ? finding.macs() : List.of()));
  }

  void showFrames(Place wanted) {
    place.set(wanted);
    fetchFrames();
  }

  private void fetchFrames() {
    Place wanted = place.get();
    Result from = result.get();
    if (wanted == null || from == null) {
      return;
    }
    if (frameJob != null) {
      frameJob.cancel();
    }
    frames.set(null);
    boolean all = allNodes.get();
    Excerpt excerpt = new Excerpt(wanted.at, all ? List.of() : wanted.macs, FRAMES_EACH_SIDE);
    frameJob =
        workbench
            .tasks()
            .run(
                "Finding the frames",
                progress -> from.evidence.frames(excerpt, progress),
                lines -> {
                  if (wanted.equals(place.get()) && all == allNodes.get()) {
                    frames.set(new Frames(wanted, lines));
                  }
                },
                failure -> {
                  if (!(failure instanceof CancelledException)) {
                    place.set(null);
                    workbench.failures().show("Finding the frames", failure);
                  }
                });
  }

  void saveReport() {
    Result shown = result.get();
    if (shown == null) {
      return;
    }
    DiagnosisReport report =
        new DiagnosisReport(shown.diagnosis, shown.evidence.network(), shown.evidence.source());
    SaveTask.ask(
        workbench,
        "Save Diagnosis Report",
        "diagnosis.pdf",
        (file, progress) -> {
          Rendered document = report.render(Report.Format.of(file), Paper.local(), progress);
          document.save(file);
          return new SaveTask.Saved("Saved the report as " + file + ".", document.warnings());
        },
        new Dialogs.FileKind("PDF documents", "pdf"),
        new Dialogs.FileKind("Web pages", "html"));
  }
}
