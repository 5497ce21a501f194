package org.dropline.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.shape.Rectangle;
import javafx.stage.Stage;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.online.links.Adapters;
import org.dropline.project.NodeRef;
import org.dropline.project.file.DiskCopy;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.ScriptedDialogs;
import org.dropline.ui.window.Features;
import org.dropline.ui.window.MainWindow;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;

/**
 * The whole window, headless, with 63 slaves and the launcher's JVM options. An edit's time is the
 * processor time that the JavaFX thread spends on the edit, the checks and the panes, and on the
 * CSS, layout and synchronising of the next pulse. A second figure adds the painting of the whole
 * frame in software. Edits take turns: rename, resize, delete and add back. Each of the first four
 * tabs gets 200 after 100 to warm up. Memory is the live heap after 1,000 edits and 50 reopenings,
 * beside the heap after as many before them.
 */
public final class WindowEditBenchmark implements Benchmark {
  private static final List<String> TABS = List.of("network", "rack", "memory", "scanlist");
  private static final int SAMPLES = 200;

  /** Milliseconds of the JavaFX thread, and of the thread that paints. */
  private record Cost(double thread, double painting) {
    double total() {
      return thread + painting;
    }
  }

  private Workbench workbench;
  private Scene scene;
  private Path file;
  private long pulseBegun;
  private int renames;
  private CompletableFuture<Long> pulseEnded = new CompletableFuture<>();

  @Override
  public List<String> jvmOptions() {
    return List.of(
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-Dglass.platform=Monocle",
        "-Dmonocle.platform=Headless",
        "-Dprism.order=sw",
        "-Dprism.dirtyopts=false",
        "-Dheadless.geometry=1600x1000-32");
  }

  @Override
  public List<Figure> run() throws Exception {
    UserFolder folder = new UserFolder(Files.createTempDirectory("dropline-edits"));
    file = folder.root().resolve("full.dnet");
    ProjectFile.write(Projects.full(), file);
    Platform.startup(() -> open(folder));
    reopen();
    List<Figure> figures = new ArrayList<>();
    for (String tab : TABS) {
      onScreen(() -> workbench.show(tab));
      edits(SAMPLES / 2);
      List<Cost> costs = edits(SAMPLES);
      figures.add(
          Figure.atMost(
              1,
              "An edit before painting, " + tab + " tab, 95th percentile",
              Benchmark.percentile(costs.stream().mapToDouble(Cost::thread).toArray(), 0.95),
              "one frame",
              16,
              "ms"));
      figures.add(
          Figure.beside(
              "An edit on screen, painted without a GPU, " + tab + " tab, 95th percentile",
              Benchmark.percentile(costs.stream().mapToDouble(Cost::total).toArray(), 0.95),
              "one frame",
              16,
              "ms"));
    }
    double before = heapAfterUse();
    figures.add(
        Figure.atMost(
            1.05,
            "Heap after 1,000 more edits and 50 more reopenings",
            heapAfterUse(),
            "before them",
            before,
            "MB"));
    return figures;
  }

  private void open(UserFolder folder) {
    Stage stage = new Stage();
    workbench =
        new Workbench(
            folder,
            new Adapters(folder),
            new UserSettings(folder.settingsFile()),
            new ScriptedDialogs(),
            Platform::runLater);
    new MainWindow(stage, workbench, Features.all()).show(1366, 768);
    scene = stage.getScene();
    scene.addPreLayoutPulseListener(() -> pulseBegun = cpuNanos());
    scene.addPostLayoutPulseListener(
        () -> {
          CompletableFuture<Long> waiting = pulseEnded;
          Platform.runLater(() -> waiting.complete(cpuNanos() - pulseBegun));
        });
  }

  private void reopen() {
    DiskCopy copy = DiskCopy.read(file);
    onScreen(() -> workbench.files().adopt(copy));
  }

  private List<Cost> edits(int count) {
    List<Cost> costs = new ArrayList<>();
    for (int step = 0; step < count; step++) {
      int turn = step;
      onScreen(() -> workbench.selection().select(new NodeRef(0, turn / 4 * 7 % 62)));
      long before = paintedNanos();
      double thread = onScreen(() -> edit(turn));
      costs.add(new Cost(thread, (paintedNanos() - before) / 1e6));
    }
    return costs;
  }

  /** The painting thread's processor time. A snapshot waits for the frames that are before it. */
  static long paintedNanos() {
    CompletableFuture.runAsync(() -> new Rectangle(1, 1).snapshot(null, null), Platform::runLater)
        .join();
    Thread painter =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().startsWith("QuantumRenderer"))
            .findFirst()
            .orElseThrow();
    return ManagementFactory.getThreadMXBean().getThreadCpuTime(painter.getId());
  }

  private void edit(int step) {
    NodeRef node = workbench.selection().lead().orElseThrow();
    workbench
        .document()
        .edit(
            "Edit",
            project ->
                switch (step % 4) {
                  case 0 -> project.with(node, StationSettings.NAME, "Renamed " + renames++);
                  case 1 -> ConnectionEdits.setBytes(project, node, 1, Direction.INPUT, 66);
                  case 2 -> project.without(List.of(node));
                  default -> SlaveEdits.add(project, 0, Projects.polled(4, 4)).project();
                });
  }

  private double heapAfterUse() throws InterruptedException {
    for (int round = 0; round < 50; round++) {
      String tab = TABS.get(round % TABS.size());
      onScreen(() -> workbench.show(tab));
      IntStream.range(0, 20)
          .forEach(
              step ->
                  onScreen(
                      () -> {
                        workbench.selection().select(new NodeRef(0, step / 4));
                        edit(step);
                      }));
      reopen();
    }
    for (int pass = 0; pass < 3; pass++) {
      System.gc();
      Thread.sleep(200);
    }
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** Does the work and waits for its pulse. Returns the milliseconds of both. */
  private double onScreen(Runnable work) {
    CompletableFuture<Long> pulse = new CompletableFuture<>();
    long nanos =
        CompletableFuture.supplyAsync(
                () -> {
                  long begun = cpuNanos();
                  work.run();
                  pulseEnded = pulse;
                  Platform.requestNextPulse();
                  return cpuNanos() - begun;
                },
                Platform::runLater)
            .join();
    return (nanos + pulse.join()) / 1e6;
  }
}
