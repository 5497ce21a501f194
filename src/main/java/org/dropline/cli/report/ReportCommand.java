package org.dropline.cli.report;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.cli.shell.FeetOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.plc.Slot;
import org.dropline.report.Chapter;
import org.dropline.report.Report;
import org.dropline.report.document.Paper;
import org.dropline.report.document.Rendered;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = "Write a project's report or entry sheet as .pdf or .html.",
    footer = "%nExample: dropline report line.dnet -o entry-sheet.pdf --sections entry-sheet")
public final class ReportCommand extends WritingCommand {
  @Option(
      names = "--sections",
      split = ",",
      paramLabel = "NAME",
      description =
          "Only these: summary, network, scan-list, io-by-node, io-by-address, parameters, cable,"
              + " timing, parts, findings, entry-sheet.")
  private List<String> sections = new ArrayList<>();

  @Option(names = "--module", paramLabel = "RACK.SLOT", description = "Only this module.")
  private @Nullable Slot slot;

  @Option(
      names = "--paper",
      paramLabel = "a4|letter",
      description = "The paper of a PDF. Default: that of the computer's country.")
  private Paper paper = Paper.local();

  @Mixin private FeetOption feet = new FeetOption();

  ReportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  Rendered render(Checked checked, Path to) {
    Report report =
        new Report(
            sections.isEmpty()
                ? EnumSet.allOf(Chapter.class)
                : sections.stream().map(Chapter::parse).collect(Collectors.toSet()),
            slot == null ? OptionalInt.empty() : OptionalInt.of(checked.project().pick(slot)),
            feet.unit(),
            paper,
            LocalDate.now(ZoneId.systemDefault()));
    Rendered document = report.render(checked, Report.Format.of(to), Progress.NONE);
    return new Rendered(
        document.bytes(),
        Stream.concat(Report.caution(checked).stream(), document.warnings().stream()).toList());
  }
}
