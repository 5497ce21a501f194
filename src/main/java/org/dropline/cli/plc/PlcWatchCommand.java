package org.dropline.cli.plc;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuClient;
import org.dropline.module.memory.Point;
import org.dropline.online.cpu.ModuleState;
import org.dropline.online.cpu.PlcMonitor;
import org.dropline.online.cpu.PlcSample;
import org.dropline.online.cpu.PlcSampler;
import org.dropline.online.cpu.SlaveHistory;
import org.dropline.online.cpu.SlaveState;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    description =
        "Print each slave that goes offline or returns, and each input or output that changes. If a"
            + " slave was not online all the time, the exit code is 1.",
    footer = "%nExample: dropline plc watch line.dnet --link snp:COM1 --seconds 60")
final class PlcWatchCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The project.")
  Path file;

  @Mixin PlcOption plc = new PlcOption();

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "End after this long. Default: when you press Ctrl-C. --json needs it.")
  @Nullable Integer seconds;

  @Option(
      names = "--slaves-only",
      description =
          "Leave out the inputs and outputs. Over SNP, Dropline then sees much shorter dropouts.")
  boolean slavesOnly;

  private final SlaveHistory history = new SlaveHistory();
  private final Map<Point, Long> shown = new HashMap<>();
  private boolean allOnline = true;

  PlcWatchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (seconds != null && seconds < 0) {
      throw new BadInputException("--seconds cannot be negative.");
    }
    if (json && seconds == null) {
      throw new BadInputException("--json prints one document at the end. Add --seconds N.");
    }
    Project project = ProjectFile.read(file);
    try (CpuClient client = plc.open(terminal, project)) {
      PlcSampler sampler =
          new PlcSampler(client, project, slavesOnly ? List.of() : PlcSampler.io(project));
      List<Point> points =
          slavesOnly
              ? List.of()
              : project.modules().stream().flatMap(module -> Point.of(module).stream()).toList();
      long start = System.nanoTime();
      PlcSample sample = sampler.sample();
      introduce(sample, points);
      tell(sample, points);
      while (seconds == null || System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds)) {
        Thread.sleep(PlcMonitor.PERIOD.toMillis());
        sample = sampler.sample();
        tell(sample, points);
      }
      answer(summary(sample), document(sample));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return allOnline ? DONE : NO;
  }

  private void introduce(PlcSample sample, List<Point> points) {
    say(
        "State: "
            + sample.status().state()
            + (sample.status().state().scansIo()
                ? ""
                : ". The slave status bits and the inputs may be old."));
    sample.modules().forEach(module -> say(module.summary()));
    long unread = points.stream().filter(point -> sample.image().get(point).isEmpty()).count();
    if (unread > 0) {
      terminal.note(
          "The PLC did not give "
              + Numbers.count(unread, "point")
              + ". \"dropline plc status\" says why.");
    }
  }

  /** One line for each change. A point's first value is one unless it is 0. */
  private void tell(PlcSample sample, List<Point> points) {
    allOnline &= sample.allOnline();
    history.add(sample).forEach(event -> say(event.timeText() + "  " + event.message()));
    String time = SlaveHistory.timeText(sample.time());
    for (Point point : points) {
      OptionalLong value = sample.image().get(point);
      if (value.isPresent()
          && value.getAsLong()
              != Objects.requireNonNullElse(shown.put(point, value.getAsLong()), 0L)) {
        say(
            time
                + "  "
                + Numbers.twoDigits(point.mac())
                + " "
                + point.node()
                + ": "
                + point.label()
                + " = "
                + value.getAsLong());
      }
    }
    terminal.out().flush();
  }

  private void say(String line) {
    if (json) {
      terminal.note(line);
    } else {
      terminal.print(line);
    }
  }

  private String summary(PlcSample sample) {
    List<String> lines = new ArrayList<>();
    for (ModuleState module : sample.modules()) {
      lines.add(module.summary());
      module.slaves().stream()
          .filter(slave -> history.drops(slave) > 0)
          .forEach(
              slave ->
                  lines.add(
                      "  "
                          + slave.label()
                          + " went offline "
                          + Numbers.count(history.drops(slave), "time")
                          + "."));
    }
    return String.join("\n", lines);
  }

  private Object document(PlcSample sample) {
    List<Object> slaves = new ArrayList<>();
    for (SlaveState slave : sample.slaves()) {
      Map<String, Object> entry = PlcJson.slave(slave);
      entry.put("drops", history.drops(slave));
      slaves.add(entry);
    }
    List<Object> points = new ArrayList<>();
    for (ModuleState state : slavesOnly ? List.<ModuleState>of() : sample.modules()) {
      for (Point point : Point.of(state.module())) {
        points.add(
            JsonText.object(
                "module",
                state.module().slot().toString(),
                "mac",
                point.mac(),
                "reference",
                point.place().toString(),
                "name",
                PlcJson.unlessEmpty(point.name()),
                "value",
                sample.image().get(point).stream().boxed().findFirst().orElse(null)));
      }
    }
    return JsonText.object(
        "state",
        sample.status().state().key(),
        "slaves",
        slaves,
        "events",
        history.events().stream().map(PlcWatchCommand::event).toList(),
        "points",
        points);
  }

  private static Object event(SlaveHistory.Event event) {
    SlaveState slave = event.slave();
    return JsonText.object(
        "time",
        event.time().truncatedTo(ChronoUnit.MILLIS).toString(),
        "kind",
        event.kind().key(),
        "module",
        slave == null ? null : slave.module().toString(),
        "mac",
        slave == null ? null : slave.mac(),
        "message",
        event.message());
  }
}
