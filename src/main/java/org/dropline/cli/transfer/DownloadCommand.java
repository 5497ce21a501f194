package org.dropline.cli.transfer;

import java.nio.file.Path;
import java.util.List;
import org.dropline.check.InitBuilder;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.ConsoleProgress;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.init.ConfigurationFile;
import org.dropline.init.InitFile;
import org.dropline.online.session.WriteLog;
import org.dropline.online.transfer.Transfers;
import org.dropline.project.Project;
import org.dropline.report.Report;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "download",
    description = "Send a module's configuration, then read it back and compare.",
    footer =
        "%nThe link may also be serial:PORT. "
            + Transfers.REAL_MODULES
            + "%n%nExample: dropline download line.dnet --link serial:COM3")
public final class DownloadCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "A project or an INIT file.")
  Path file = Path.of("");

  @Mixin TargetOptions target = new TargetOptions();
  @Mixin ModuleOption module = new ModuleOption();

  @Option(
      names = "--force",
      description = "Send even to a device that does not announce Dropline's format.")
  boolean force;

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  DownloadCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    ConfigurationFile source = ConfigurationFile.read(file);
    int index = module.pick(source.project());
    if (!source.project().module(index).type().usesInit()) {
      return offerEntrySheet(source.project(), index);
    }
    InitFile init = InitBuilder.build(source, index, "download");
    Transfers transfers = target.transfers(terminal, init.module());
    terminal.confirm(yes, transfers.question(init, force));
    Transfers.Outcome outcome =
        transfers.download(
            init, force, new WriteLog(terminal.folder()), new ConsoleProgress(terminal));
    answer(
        outcome.report(init),
        JsonText.object("bytes", init.size(), "verified", outcome == Transfers.Outcome.VERIFIED));
    return DONE;
  }

  private int offerEntrySheet(Project project, int index) {
    List<String> sheet = Report.entrySheetLines(project, index);
    answer(String.join("\n", sheet), JsonText.object("entrySheet", sheet));
    terminal.note(
        InitBuilder.whyNoInit(project.module(index))
            + " Nothing was downloaded. \"dropline report FILE --sections entry-sheet -o"
            + " sheet.pdf\" gives the entry sheet as a page to print.");
    return NO;
  }
}
