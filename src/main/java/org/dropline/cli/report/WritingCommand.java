package org.dropline.cli.report;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.report.Report;
import org.dropline.report.document.Rendered;
import org.dropline.support.JsonText;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a project and writes a document about it. */
abstract class WritingCommand extends BaseCommand {
  private static final Pattern DOCUMENT = Pattern.compile("(?is).*\\.(pdf|html?|csv)");

  @Parameters(paramLabel = "FILE", description = "The project.")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The file to write.")
  private Path output = Path.of("");

  WritingCommand(Terminal terminal) {
    super(terminal);
  }

  abstract Rendered render(Checked checked, Path to);

  @Override
  public final Integer call() {
    Project project = ProjectFile.read(file);
    OutputFile.requireApart(file, output);
    OutputFile.requireNoProjectName(output);
    Rendered document = render(Checker.check(project), output);
    if (DOCUMENT.matcher(output.toString()).matches()) {
      document.save(output);
    } else {
      OutputFile.keepingOld(terminal, output, () -> document.save(output));
    }
    document.warnings().forEach(terminal::note);
    String fingerprint = Report.fingerprint(project);
    answer(
        "Wrote " + output + " from configuration " + fingerprint + ".",
        JsonText.object(
            "file",
            output.toString(),
            "fingerprint",
            fingerprint,
            "warnings",
            document.warnings()));
    return DONE;
  }
}
