package org.dropline.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.link.adapter.AdapterKind;
import org.dropline.link.can.CanPort;
import org.dropline.link.serial.MemoryCable;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.online.links.Adapters;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/** A command line with an SLCAN adapter on COM9 and a cable from COM7 to COM8, on real time. */
public final class LiveRig implements AutoCloseable {
  /** What one test does with a rig of its own. */
  @FunctionalInterface
  public interface Scenario {
    void play(LiveRig rig) throws Exception;
  }

  public final SimulatedBus bus = SimulatedBus.realTime(Baud.K125);
  public final SlcanStandIn adapter =
      new SlcanStandIn(SlcanStandIn.Firmware.LAWICEL, bus, Baud.K125);
  public final MemoryCable cable = new MemoryCable();
  public final List<String> prompts = new CopyOnWriteArrayList<>();
  public final Path folder;
  public volatile Runnable beforeOpening = () -> {};

  private LiveRig(Path folder) {
    this.folder = folder;
  }

  /** Starts all at once, since an online command spends its time waiting. */
  public static Stream<DynamicTest> sideBySide(Path scratch, Map<String, Scenario> scenarios) {
    List<DynamicTest> tests = new ArrayList<>();
    for (Map.Entry<String, Scenario> scenario : new TreeMap<>(scenarios).entrySet()) {
      Path folder = scratch.resolve("rig" + tests.size());
      FutureTask<Boolean> task =
          new FutureTask<>(
              () -> {
                try (LiveRig rig = new LiveRig(Files.createDirectories(folder))) {
                  scenario.getValue().play(rig);
                }
                return true;
              });
      Thread thread = new Thread(task, scenario.getKey());
      thread.setDaemon(true);
      thread.start();
      tests.add(DynamicTest.dynamicTest(scenario.getKey(), () -> outcome(task)));
    }
    return tests.stream();
  }

  private static void outcome(FutureTask<Boolean> task) throws Throwable {
    try {
      task.get(3, TimeUnit.MINUTES);
    } catch (ExecutionException failed) {
      throw failed.getCause();
    }
  }

  /** Makes a node on the bus's thread. */
  public <T> T connect(Function<CanPort, T> node) {
    CanPort port = bus.port();
    return CompletableFuture.supplyAsync(() -> node.apply(port), port).join();
  }

  /** Saves the project that FILE stands for. */
  public Path save(Project project) {
    ProjectFile.write(project, file());
    return file();
  }

  private Path file() {
    return folder.resolve("line.dnet");
  }

  /** As a script does. In the line, FILE is the project and DIR the rig's folder. */
  public Dropline.Result run(String line) {
    return run(line, null);
  }

  /** At a terminal, where the person types {@code answer} after each question. */
  public Dropline.Result run(String line, @Nullable String answer) {
    Path home = folder.resolve("home");
    AdapterKind.SerialPorts ports =
        (port, bitRate) ->
            port.equals("COM7")
                ? cable.near()
                : port.equals("COM8") ? cable.far() : openAdapter(port, bitRate);
    UnaryOperator<String> person =
        prompt -> {
          prompts.add(prompt);
          return answer;
        };
    try (Adapters adapters = new Adapters(new UserFolder(home), ports)) {
      return new Dropline(home)
          .runWith(
              adapters,
              answer == null ? null : person,
              Stream.of(line.split(" "))
                  .map(
                      word ->
                          word.replace("FILE", file().toString()).replace("DIR", folder.toString()))
                  .toArray());
    }
  }

  private SerialLine openAdapter(String port, int bitRate) {
    beforeOpening.run();
    return adapter.open(port, bitRate);
  }

  @Override
  public void close() {
    bus.close();
  }
}
