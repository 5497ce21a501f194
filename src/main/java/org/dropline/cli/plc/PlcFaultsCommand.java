package org.dropline.cli.plc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.online.cpu.FaultReport;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.report.document.CsvFile;
import org.dropline.support.JsonText;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "faults",
    description =
        "Show the PLC and I/O fault tables. If the PLC refuses one of them, the exit code is 1.",
    footer = "%nExample: dropline plc faults line.dnet --link snp:COM1 -o faults.csv")
final class PlcFaultsCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The project, for the names of its modules.")
  @Nullable Path file;

  @Mixin PlcOption plc = new PlcOption();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.csv",
      description = "Also save the faults as CSV.")
  @Nullable Path output;

  PlcFaultsCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = file == null ? null : ProjectFile.read(file);
    Path csv = output;
    if (csv != null) {
      OutputFile.requireNoProjectName(csv);
      if (file != null) {
        OutputFile.requireApart(file, csv);
      }
    }
    FaultReport report;
    try (CpuClient client = plc.open(terminal, project)) {
      report = FaultReport.read(client);
    }
    if (report.logs().isEmpty()) {
      throw new RefusedException(String.join("\n", report.refusals()));
    }
    report.refusals().forEach(terminal::note);
    if (project != null) {
      FaultReport.silentModules(project).forEach(terminal::note);
    }
    if (csv != null) {
      // The PLC may have cleared the faults that an earlier file holds.
      OutputFile.keepingOld(
          terminal, csv, () -> UserFiles.write(csv, CsvFile.forSpreadsheet(report.cells(project))));
      terminal.note("Saved " + csv + ".");
    }
    List<String> lines = new ArrayList<>();
    Map<String, Object> document = new LinkedHashMap<>();
    for (FaultLog log : report.logs()) {
      List<FaultReport.Row> rows = FaultReport.rows(log, project);
      lines.add(FaultReport.summary(log));
      rows.forEach(row -> lines.add(text(row)));
      String key = log.kind().name().toLowerCase(Locale.ROOT);
      document.put(key, rows.stream().map(PlcFaultsCommand::entry).toList());
      document.put(key + "Overflowed", log.overflowed());
    }
    answer(String.join("\n", lines), document);
    return report.refusals().isEmpty() ? DONE : NO;
  }

  private static String text(FaultReport.Row row) {
    return "  "
        + (row.time() + "  " + row.where()).strip()
        + ": "
        + row.message()
        + "\n    "
        + row.action()
        + ", "
        + row.codes()
        + (row.next().isEmpty() ? "" : "\n    Next: " + row.next());
  }

  private static Object entry(FaultReport.Row row) {
    FaultEntry entry = row.entry();
    return JsonText.object(
        "rack",
        entry.slot().rack(),
        "slot",
        entry.slot().slot(),
        "name",
        PlcJson.unlessEmpty(row.place()),
        "group",
        entry.group(),
        "action",
        row.action(),
        entry.table() == FaultLog.Kind.PLC ? "errorCode" : "category",
        entry.code(),
        "extraData",
        entry.extra(),
        "time",
        PlcJson.time(entry.time()),
        "message",
        row.message(),
        "next",
        PlcJson.unlessEmpty(row.next()));
  }
}
