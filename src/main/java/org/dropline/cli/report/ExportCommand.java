package org.dropline.cli.report;

import java.nio.file.Path;
import org.dropline.check.Checked;
import org.dropline.cli.shell.Terminal;
import org.dropline.report.Export;
import org.dropline.report.document.Rendered;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Write the scan list, the I/O map or a variable list as CSV or an Excel workbook.",
    footer = "%nExample: dropline export line.dnet --kind io-map -o map.xlsx")
public final class ExportCommand extends WritingCommand {
  @Option(
      names = "--kind",
      required = true,
      paramLabel = "scan-list|io-map|variables",
      description =
          "scan-list and io-map are for a spreadsheet. variables is for Machine Edition, but has"
              + " not been tried there.")
  private String kind = "";

  ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  Rendered render(Checked checked, Path to) {
    return Export.parse(kind).render(checked, to);
  }
}
