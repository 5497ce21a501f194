package org.dropline.cli;

import java.util.List;
import org.dropline.cli.diagnose.DiagnoseCommand;
import org.dropline.cli.diagnose.RecordCommand;
import org.dropline.cli.eds.EdsCommand;
import org.dropline.cli.ladder.ExplainCommand;
import org.dropline.cli.ladder.LadderCommand;
import org.dropline.cli.locate.LocateCommand;
import org.dropline.cli.module.ModuleCommand;
import org.dropline.cli.online.BrowseCommand;
import org.dropline.cli.online.CommissionCommand;
import org.dropline.cli.online.CompareCommand;
import org.dropline.cli.online.FaultedCommand;
import org.dropline.cli.online.GetCommand;
import org.dropline.cli.online.HealthCommand;
import org.dropline.cli.online.LinksCommand;
import org.dropline.cli.online.ParamsCommand;
import org.dropline.cli.online.RegistersCommand;
import org.dropline.cli.online.SendCommand;
import org.dropline.cli.online.SetCommand;
import org.dropline.cli.online.StatusCommand;
import org.dropline.cli.online.SupportCommand;
import org.dropline.cli.online.SwapCommand;
import org.dropline.cli.plc.PlcCommand;
import org.dropline.cli.project.AddCommand;
import org.dropline.cli.project.CableCommand;
import org.dropline.cli.project.CheckCommand;
import org.dropline.cli.project.ConvertCommand;
import org.dropline.cli.project.DiffCommand;
import org.dropline.cli.project.EditCommand;
import org.dropline.cli.project.ImportCommand;
import org.dropline.cli.project.MapCommand;
import org.dropline.cli.project.NewCommand;
import org.dropline.cli.project.RemoveCommand;
import org.dropline.cli.project.ReplaceCommand;
import org.dropline.cli.project.ReserveCommand;
import org.dropline.cli.project.SignalsCommand;
import org.dropline.cli.project.SnoopCommand;
import org.dropline.cli.project.TimingCommand;
import org.dropline.cli.project.WhereCommand;
import org.dropline.cli.rack.RackCommand;
import org.dropline.cli.report.ExportCommand;
import org.dropline.cli.report.ReportCommand;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.traffic.DecodeCommand;
import org.dropline.cli.traffic.MonitorCommand;
import org.dropline.cli.transfer.BuildCommand;
import org.dropline.cli.transfer.DownloadCommand;
import org.dropline.cli.transfer.FlashCommand;
import org.dropline.cli.transfer.InspectCommand;
import org.dropline.cli.transfer.UploadCommand;
import org.dropline.cli.transfer.VerifyCommand;

/** The top-level commands, in the order of the help text. */
final class Commands {
  /** What the user came to do. */
  enum Task {
    DESIGN("Design a network"),
    ADDRESSES("Give and find PLC addresses"),
    DOCUMENTS("Make documents and ladder blocks"),
    COMMISSION("Set up a live network"),
    DIAGNOSE("Find a fault"),
    MESSAGES("Send one message to a node"),
    BENCH("Use the soft module on a bench"),
    OTHER("Other");

    private final String title;

    Task(String title) {
      this.title = title;
    }

    String title() {
      return title;
    }
  }

  /** Named here as well, because reading every class's annotation would slow each start. */
  private record Entry(Task task, String name, Class<? extends BaseCommand> type) {}

  private static final List<Entry> ALL =
      List.of(
          new Entry(Task.DESIGN, "eds", EdsCommand.class),
          new Entry(Task.DESIGN, "new", NewCommand.class),
          new Entry(Task.DESIGN, "import", ImportCommand.class),
          new Entry(Task.DESIGN, "add", AddCommand.class),
          new Entry(Task.DESIGN, "remove", RemoveCommand.class),
          new Entry(Task.DESIGN, "edit", EditCommand.class),
          new Entry(Task.DESIGN, "replace", ReplaceCommand.class),
          new Entry(Task.DESIGN, "signals", SignalsCommand.class),
          new Entry(Task.DESIGN, "snoop", SnoopCommand.class),
          new Entry(Task.DESIGN, "rack", RackCommand.class),
          new Entry(Task.DESIGN, "convert", ConvertCommand.class),
          new Entry(Task.DESIGN, "check", CheckCommand.class),
          new Entry(Task.DESIGN, "cable", CableCommand.class),
          new Entry(Task.DESIGN, "timing", TimingCommand.class),
          new Entry(Task.DESIGN, "diff", DiffCommand.class),
          new Entry(Task.ADDRESSES, "map", MapCommand.class),
          new Entry(Task.ADDRESSES, "reserve", ReserveCommand.class),
          new Entry(Task.ADDRESSES, "where", WhereCommand.class),
          new Entry(Task.ADDRESSES, "locate", LocateCommand.class),
          new Entry(Task.DOCUMENTS, "report", ReportCommand.class),
          new Entry(Task.DOCUMENTS, "export", ExportCommand.class),
          new Entry(Task.DOCUMENTS, "ladder", LadderCommand.class),
          new Entry(Task.COMMISSION, "links", LinksCommand.class),
          new Entry(Task.COMMISSION, "browse", BrowseCommand.class),
          new Entry(Task.COMMISSION, "compare", CompareCommand.class),
          new Entry(Task.COMMISSION, "commission", CommissionCommand.class),
          new Entry(Task.COMMISSION, "params", ParamsCommand.class),
          new Entry(Task.COMMISSION, "swap", SwapCommand.class),
          new Entry(Task.COMMISSION, "flash", FlashCommand.class),
          new Entry(Task.DIAGNOSE, "diagnose", DiagnoseCommand.class),
          new Entry(Task.DIAGNOSE, "plc", PlcCommand.class),
          new Entry(Task.DIAGNOSE, "health", HealthCommand.class),
          new Entry(Task.DIAGNOSE, "faulted", FaultedCommand.class),
          new Entry(Task.DIAGNOSE, "record", RecordCommand.class),
          new Entry(Task.DIAGNOSE, "monitor", MonitorCommand.class),
          new Entry(Task.DIAGNOSE, "decode", DecodeCommand.class),
          new Entry(Task.DIAGNOSE, "explain", ExplainCommand.class),
          new Entry(Task.MESSAGES, "get", GetCommand.class),
          new Entry(Task.MESSAGES, "set", SetCommand.class),
          new Entry(Task.MESSAGES, "send", SendCommand.class),
          new Entry(Task.MESSAGES, "registers", RegistersCommand.class),
          new Entry(Task.MESSAGES, "status", StatusCommand.class),
          new Entry(Task.BENCH, "module", ModuleCommand.class),
          new Entry(Task.BENCH, "build", BuildCommand.class),
          new Entry(Task.BENCH, "inspect", InspectCommand.class),
          new Entry(Task.BENCH, "download", DownloadCommand.class),
          new Entry(Task.BENCH, "upload", UploadCommand.class),
          new Entry(Task.BENCH, "verify", VerifyCommand.class),
          new Entry(Task.OTHER, "support", SupportCommand.class),
          new Entry(Task.OTHER, "completion", CompletionCommand.class));

  private Commands() {}

  static List<String> names() {
    return ALL.stream().map(Entry::name).toList();
  }

  static List<String> names(Task task) {
    return ALL.stream().filter(entry -> entry.task() == task).map(Entry::name).toList();
  }

  static Class<? extends BaseCommand> type(String name) {
    return ALL.get(names().indexOf(name)).type();
  }
}
