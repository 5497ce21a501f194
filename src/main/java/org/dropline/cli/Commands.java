package org.dropline.cli;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;

/** The top-level commands, in the order of the help text. */
final class Commands {
  /** Named here as well, because reading every class's annotation would slow each start. */
  private static final List<Map.Entry<String, Class<? extends BaseCommand>>> ALL =
      List.of(
          entry("eds", EdsCommand.class),
          entry("new", NewCommand.class),
          entry("add", AddCommand.class),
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
          entry("params", ParamsCommand.class),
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
