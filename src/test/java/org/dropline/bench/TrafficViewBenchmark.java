package org.dropline.bench;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.stage.Stage;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.links.Adapters;
import org.dropline.support.Numbers;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.ScriptedDialogs;
import org.dropline.ui.window.Features;
import org.dropline.ui.window.MainWindow;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;

/**
 * The whole window, headless, listens for a minute with its frame list showing. A socketcand server
 * on the loopback interface plays a saturated 500 kbit/s bus: one-byte polls and responses with no
 * gap, 9,090 frames a second. The figures are the frames that the tab has counted one second after
 * the last was sent, the live heap at the end against that after 20 s (when the list is full), and
 * how long a task waits for the JavaFX thread.
 */
final class TrafficViewBenchmark implements Benchmark {
  private static final int SECONDS = 60;
  private static final int SETTLED_SECONDS = 20;
  private static final long FRAME_NANOS = 55 * Baud.K500.bitNanos();
  private static final long FRAMES = SECONDS * 1_000_000_000L / FRAME_NANOS;

  @Override
  public List<String> jvmOptions() {
    return List.of(
        "-Dglass.platform=Monocle",
        "-Dmonocle.platform=Headless",
        "-Dprism.order=sw",
        "-Dheadless.geometry=1600x1000-32",
        "-Xmx256m");
  }

  @Override
  public List<Figure> run() throws Exception {
    try (ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Platform.startup(() -> {});
      UserFolder folder = new UserFolder(Files.createTempDirectory("traffic"));
      Stage stage = onFx(() -> listeningWindow(folder, door));
      try (Socket client = door.accept()) {
        CompletableFuture<Void> played =
            CompletableFuture.runAsync(() -> play(client), work -> new Thread(work).start());
        Thread.sleep(SETTLED_SECONDS * 1000);
        double settled = liveMegabytes();
        List<Double> waits = new ArrayList<>();
        while (!played.isDone()) {
          long asked = System.nanoTime();
          waits.add((double) (onFx(System::nanoTime) - asked) / 1e6);
          Thread.sleep(10);
        }
        played.join();
        Thread.sleep(1000);
        String status = onFx(() -> ((Label) stage.getScene().lookup("#traffic-status")).getText());
        double counted =
            Double.parseDouble(status.substring(0, status.indexOf(' ')).replace(",", ""));
        double slow = Benchmark.percentile(waits.stream().mapToDouble(it -> it).toArray(), 0.99);
        return List.of(
            Figure.atLeast(
                1,
                "Traffic tab, saturated 500 kbit/s: counted",
                counted,
                "sent",
                (double) FRAMES,
                "frames"),
            Figure.atMost(
                1.1, "Traffic tab: heap after 60 s", liveMegabytes(), "after 20 s", settled, "MB"),
            Figure.beside(
                "Traffic tab: wait for the window, 99th percentile",
                slow,
                "refresh period",
                200,
                "ms"));
      }
    }
  }

  private static Stage listeningWindow(UserFolder folder, ServerSocket door) {
    Stage stage = new Stage();
    Workbench workbench =
        new Workbench(
            folder,
            new Adapters(folder),
            new UserSettings(folder.settingsFile()),
            new ScriptedDialogs(),
            Platform::runLater);
    new MainWindow(stage, workbench, Features.all()).show(1366, 768);
    workbench
        .document()
        .open(Projects.full().withModule(0, module -> module.withBaud(Baud.K500)), null, null);
    workbench
        .link()
        .set(
            "socketcand:"
                + door.getInetAddress().getHostAddress()
                + ":"
                + door.getLocalPort()
                + "/can0");
    workbench.show("traffic");
    stage.getScene().getRoot().applyCss();
    ((Button) stage.getScene().lookup("#traffic-listen")).fire();
    return stage;
  }

  private static void play(Socket client) {
    try {
      Writer out = new OutputStreamWriter(client.getOutputStream(), StandardCharsets.US_ASCII);
      out.write("< hi >< ok >< ok >");
      long start = System.nanoTime();
      for (long sent = 0; sent < FRAMES; sent++) {
        while (System.nanoTime() - start < sent * FRAME_NANOS) {
          out.flush();
          LockSupport.parkNanos(1_000_000);
        }
        int mac = (int) (1 + sent / 2 % 63);
        int id =
            sent % 2 == 0
                ? Identifiers.group2(Identifiers.POLL_COMMAND, mac)
                : Identifiers.group1(Identifiers.POLL_RESPONSE, mac);
        out.write(
            "< frame "
                + Integer.toHexString(id)
                + " 0.0 "
                + Numbers.hex(new byte[] {(byte) sent})
                + " >");
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T onFx(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, Platform::runLater).join();
  }

  private static double liveMegabytes() {
    System.gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }
}
