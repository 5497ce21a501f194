package org.dropline.cli;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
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
  /** Named here as well, because reading every class's annotation would slow each start. */
  private static final List<Map.Entry<String, Class<? extends BaseCommand>>> ALL =
      List.of(
          entry("eds", EdsCommand.class),
          entry("new", NewCommand.class),
          entry("add", AddCommand.class),
          entry("import", ImportCommand.class),
          entry("remove", RemoveCommand.class),
          entry("edit", EditCommand.class),
          entry("rack", RackCommand.class),
          entry("reserve", ReserveCommand.class),
          entry("signals", SignalsCommand.class),
          entry("snoop", SnoopCommand.class),
          entry("replace", ReplaceCommand.class),
          entry("convert", ConvertCommand.class),
          entry("map", MapCommand.class),
          entry("where", WhereCommand.class),
          entry("check", CheckCommand.class),
          entry("diff", DiffCommand.class),
          entry("cable", CableCommand.class),
          entry("timing", TimingCommand.class),
          entry("report", ReportCommand.class),
          entry("export", ExportCommand.class),
          entry("build", BuildCommand.class),
          entry("inspect", InspectCommand.class),
          entry("download", DownloadCommand.class),
          entry("upload", UploadCommand.class),
          entry("verify", VerifyCommand.class),
          entry("flash", FlashCommand.class),
          entry("module", ModuleCommand.class),
          entry("links", LinksCommand.class),
          entry("browse", BrowseCommand.class),
          entry("compare", CompareCommand.class),
          entry("get", GetCommand.class),
          entry("set", SetCommand.class),
          entry("send", SendCommand.class),
          entry("registers", RegistersCommand.class),
          entry("status", StatusCommand.class),
          entry("commission", CommissionCommand.class),
          entry("swap", SwapCommand.class),
          entry("health", HealthCommand.class),
          entry("faulted", FaultedCommand.class),
          entry("params", ParamsCommand.class),
          entry("diagnose", DiagnoseCommand.class),
          entry("record", RecordCommand.class),
          entry("plc", PlcCommand.class),
          entry("locate", LocateCommand.class),
          entry("monitor", MonitorCommand.class),
          entry("decode", DecodeCommand.class),
          entry("ladder", LadderCommand.class),
          entry("explain", ExplainCommand.class),
          entry("completion", CompletionCommand.class));

  private Commands() {}

  static List<String> names() {
    return ALL.stream().map(Map.Entry::getKey).toList();
  }

  static Class<? extends BaseCommand> type(String name) {
    return ALL.get(names().indexOf(name)).getValue();
  }
}
