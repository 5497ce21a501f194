package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.stage.Stage;
import org.dropline.app.Main;
import org.dropline.catalog.Catalog;
import org.dropline.eds.EdsReader;
import org.dropline.mapping.SlaveEdits;
import org.dropline.online.links.Adapters;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Programs;
import org.dropline.testing.Projects;
import org.dropline.testing.SampleSheets;
import org.dropline.testing.ScriptedDialogs;
import org.dropline.ui.window.Features;
import org.dropline.ui.window.MainWindow;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;

/**
 * A catalog of 5,000 EDS files of 40 parameters each, in a 256 MB heap.
 *
 * <p>The import is timed for each sheet, beside an import of 1,000. Starts are whole processes with
 * the launcher's JVM options, the full and the empty catalog in turn, and the figure is the median
 * of seven; the window's ends at its first frame. A search is a keystroke's filtering, CSS and
 * layout in the whole window, and a scroll step is the same for a page of a 2,000-parameter sheet;
 * both give the 95th percentile after warming up. The window is headless, so drawing is not
 * counted.
 */
public final class CatalogBenchmark implements Benchmark {
  static final List<String> LAUNCHER_OPTIONS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  private static final List<String> HEADLESS =
      List.of(
          "-Dglass.platform=Monocle",
          "-Dmonocle.platform=Headless",
          "-Dprism.order=sw",
          "-Dheadless.geometry=1600x1000-32");
  private static final int SHEETS = 5000;
  private static final double FRAME_MS = 1000.0 / 60;

  @Override
  public List<String> jvmOptions() {
    return Stream.of(LAUNCHER_OPTIONS, HEADLESS, List.of("-Xmx256m"))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Figure> run() throws Exception {
    Path root = Files.createTempDirectory("catalog-benchmark");
    try {
      importMs(root.resolve("warm"), 300);
      double few = importMs(root.resolve("few"), 1000);
      double many = importMs(root.resolve("full"), SHEETS);
      List<Figure> figures = new ArrayList<>();
      figures.add(Figure.atMost(1.25, "Import 5,000 EDS files, each", many, "of 1,000", few, "ms"));
      figures.add(
          starts(
              root,
              2,
              "`eds list WORD`, 5,000 EDS files",
              Main.class.getName(),
              "eds",
              "list",
              "valve"));
      Path project = root.resolve("line.dnet");
      ProjectFile.write(Projects.typical(), project);
      figures.add(
          starts(
              root,
              1.1,
              "Window start, 5,000 EDS files",
              FirstFrame.class.getName(),
              project.toString()));
      figures.addAll(inTheWindow(new UserFolder(root.resolve("full"))));
      return figures;
    } finally {
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static double importMs(Path home, int count) throws IOException {
    Path folder = Files.createDirectories(home.resolve("in"));
    for (int number = 0; number < count; number++) {
      Files.writeString(folder.resolve(number + ".eds"), SampleSheets.numbered(number, 40));
    }
    long start = System.nanoTime();
    Catalog catalog = Catalog.open(new UserFolder(home));
    catalog.importAll(List.of(folder), file -> null, Progress.NONE);
    double each = (System.nanoTime() - start) / 1e6 / count;
    assertThat(catalog.search("maker")).hasSize(count);
    return each;
  }

  private Figure starts(Path root, double bound, String name, String... main) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(jvmOptions());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(main));
    double[][] times = new double[2][7];
    for (int run = 0; run < 2 * times[0].length; run++) {
      ProcessBuilder process = new ProcessBuilder(command);
      process
          .environment()
          .put("DROPLINE_HOME", root.resolve(run % 2 == 0 ? "full" : "empty").toString());
      long start = System.nanoTime();
      Programs.output(process);
      times[run % 2][run / 2] = (System.nanoTime() - start) / 1e6;
    }
    return Figure.atMost(
        bound,
        name,
        Benchmark.percentile(times[0], 0.5),
        "empty catalog",
        Benchmark.percentile(times[1], 0.5),
        "ms");
  }

  private static List<Figure> inTheWindow(UserFolder folder) throws InterruptedException {
    Platform.startup(() -> {});
    Workbench workbench =
        new Workbench(
            folder,
            new Adapters(folder),
            new UserSettings(folder.settingsFile()),
            new ScriptedDialogs(),
            Platform::runLater);
    Project project =
        SlaveEdits.add(
                Projects.typical(), 0, Device.of(EdsReader.parse(SampleSheets.numbered(1, 2000))))
            .project();
    Scene scene =
        onFx(
            () -> {
              Stage stage = new Stage();
              new MainWindow(stage, workbench, Features.all()).show(1366, 768);
              workbench.document().open(project, null, project);
              workbench.selection().select(new NodeRef(0, project.module(0).slaves().size() - 1));
              workbench.show("parameters");
              return stage.getScene();
            });
    do {
      Thread.sleep(500);
    } while (!onFx(() -> workbench.tasks().jobs().isEmpty()));
    TextField search = onFx(() -> (TextField) scene.lookup("#toolchest-search"));
    TableView<?> table = onFx(() -> (TableView<?>) scene.lookup("#parameter-table"));
    assertThat(table.getItems()).hasSize(2000);
    String typed = "maker 7 valve";
    double keyMs =
        frameMs(scene, step -> search.setText(typed.substring(0, step % (typed.length() + 1))));
    double pageMs = frameMs(scene, step -> table.scrollTo(step * 17 % 2000));
    return List.of(
        Figure.atMost(1, "Toolchest keystroke, 5,000 EDS files", keyMs, "a frame", FRAME_MS, "ms"),
        Figure.atMost(1, "Scroll a page of 2,000 parameters", pageMs, "a frame", FRAME_MS, "ms"));
  }

  /** The change itself, and the CSS and layout pass of the frame that follows it. */
  private static double frameMs(Scene scene, IntConsumer change) throws InterruptedException {
    double[] times = new double[200];
    long[] spent = new long[1];
    Runnable passStarts = () -> spent[0] -= System.nanoTime();
    Runnable passEnds = () -> spent[0] += System.nanoTime();
    Platform.runLater(
        () -> {
          scene.addPreLayoutPulseListener(passStarts);
          scene.addPostLayoutPulseListener(passEnds);
        });
    for (int step = 0; step < times.length; step++) {
      int now = step;
      CompletableFuture<Long> frame = new CompletableFuture<>();
      Runnable report = () -> frame.complete(spent[0]);
      Platform.runLater(
          () -> {
            long start = System.nanoTime();
            change.accept(now);
            spent[0] = System.nanoTime() - start;
            scene.addPostLayoutPulseListener(report);
            Platform.requestNextPulse();
          });
      times[step] = frame.join() / 1e6;
      Platform.runLater(() -> scene.removePostLayoutPulseListener(report));
      Thread.sleep(30);
    }
    Platform.runLater(
        () -> {
          scene.removePreLayoutPulseListener(passStarts);
          scene.removePostLayoutPulseListener(passEnds);
        });
    return Benchmark.percentile(Arrays.copyOfRange(times, 40, times.length), 0.95);
  }

  private static <T> T onFx(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, Platform::runLater).join();
  }
}
