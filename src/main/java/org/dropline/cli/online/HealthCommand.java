package org.dropline.cli.online;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.health.HealthAttribute;
import org.dropline.online.health.HealthFinding;
import org.dropline.online.health.HealthReport;
import org.dropline.online.health.HeartbeatWatch;
import org.dropline.online.health.NodeHealth;
import org.dropline.online.session.Session;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "health",
    description = "Read each node's status, faults, bus-off count, switches and checksum.",
    footer = "%nExample: dropline health --link slcan:COM3 --project line.dnet")
public final class HealthCommand extends BaseCommand {
  private static final Duration PRINT_EVERY = Duration.ofMillis(200);

  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--project",
      paramLabel = "FILE",
      description = "The project, for the nodes' names and to report slaves that are missing.")
  @Nullable Path file;

  @Mixin ModuleOption module = new ModuleOption();

  @Option(
      names = "--watch",
      description = "Then listen until Ctrl-C, and report each heartbeat that stops.")
  boolean watch;

  @Option(names = "--seconds", paramLabel = "N", description = "Like --watch, but for N seconds.")
  @Nullable Integer seconds;

  HealthCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (seconds != null && seconds < 0) {
      throw new BadInputException("--seconds cannot be negative.");
    }
    if (watch && json && seconds == null) {
      throw new BadInputException(
          "--json gives one document at the end, so --watch needs --seconds N.");
    }
    Project project = file == null ? null : ProjectFile.read(file);
    RackModule master = project == null ? null : project.module(module.pick(project));
    try (Session session = master == null ? can.open(terminal) : can.open(terminal, master)) {
      HealthReport report = HealthReport.read(session, master, terminal.folder());
      List<HealthFinding> findings = new ArrayList<>(report.findings());
      if (!json) {
        terminal.print(table(report));
        findings.forEach(finding -> terminal.print(finding.toString()));
        terminal.print(report.summary());
      }
      report.notes().forEach(terminal::note);
      if (watch || seconds != null) {
        watch(session, report, findings);
      }
      if (json) {
        terminal.json(
            JsonText.object(
                "nodes", report.nodes().stream().map(HealthCommand::object).toList(),
                "findings", findings.stream().map(HealthCommand::object).toList()));
      }
      return findings.isEmpty() ? DONE : NO;
    }
  }

  private void watch(Session session, HealthReport report, List<HealthFinding> findings) {
    Queue<HealthFinding> heard = new ConcurrentLinkedQueue<>();
    try (HeartbeatWatch beats = new HeartbeatWatch(session, report, heard::add)) {
      terminal.note(beats.summary());
      long turns =
          seconds == null ? Long.MAX_VALUE : Duration.ofSeconds(seconds).dividedBy(PRINT_EVERY);
      for (long turn = 0; turn < turns; turn++) {
        session.pause(PRINT_EVERY);
        for (HealthFinding alert = heard.poll(); alert != null; alert = heard.poll()) {
          findings.add(alert);
          String line =
              LocalTime.now(ZoneId.systemDefault())
                      .format(DateTimeFormatter.ofPattern("HH:mm:ss ", Locale.ROOT))
                  + alert;
          if (json) {
            terminal.note(line);
          } else {
            terminal.print(line);
            terminal.out().flush();
          }
        }
      }
    }
  }

  private static String table(HealthReport report) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(report.nodes().size() + 1L).toList();
    for (Map.Entry<String, Function<NodeHealth, String>> column : NodeHealth.COLUMNS) {
      List<String> cells =
          Stream.concat(Stream.of(column.getKey()), report.nodes().stream().map(column.getValue()))
              .toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0) + 2;
      for (int row = 0; row < cells.size(); row++) {
        lines.get(row).append(cells.get(row)).append(" ".repeat(width - cells.get(row).length()));
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  private static Map<String, Object> object(NodeHealth row) {
    Map<String, Object> object =
        JsonText.object(
            "mac", row.node().mac(),
            "name", row.label().substring(row.label().indexOf(' ') + 1),
            "serialNumber", row.node().serialNumber(),
            "faults",
                row.faults().isEmpty() && row.value(HealthAttribute.STATUS).isEmpty()
                    ? null
                    : row.faults(),
            "previousChecksum", row.earlierChecksum().orElse(null),
            "problem", row.node().problem().isEmpty() ? null : row.node().problem());
    List<String> unknown = new ArrayList<>();
    for (HealthAttribute attribute : HealthAttribute.values()) {
      row.value(attribute)
          .ifPresentOrElse(
              value -> object.put(attribute.key(), value), () -> unknown.add(attribute.key()));
    }
    object.put("unknown", unknown);
    return object;
  }

  private static Map<String, Object> object(HealthFinding finding) {
    return JsonText.object(
        "severity",
        finding.kind().severity(),
        "rule",
        finding.kind().rule(),
        "mac",
        finding.mac(),
        "message",
        finding.message());
  }
}
