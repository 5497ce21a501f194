package org.dropline.cli.project;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.dropline.check.Finding;
import org.dropline.check.TimingRules;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.FindingText;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.media.Figures;
import org.dropline.media.Timing;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.report.TimingBlocks;
import org.dropline.report.document.TextWriter;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "timing",
    description = "Show a network's wire time and bus load at each baud rate.",
    footer = "%nExample: dropline timing line.dnet")
public final class TimingCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The project.")
  private Path file = Path.of("");

  @Mixin private ModuleOption module = new ModuleOption();

  TimingCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    int index = module.pick(project);
    RackModule master = project.module(index);
    List<Finding> findings = TimingRules.of(project, index);
    if (!json) {
      TextWriter.lines(TimingBlocks.of(master)).forEach(terminal::print);
      FindingText.print(terminal, findings);
      return DONE;
    }
    Timing timing = Timing.of(master);
    terminal.json(
        JsonText.object(
            "module", master.slot().toString(),
            "baud", timing.baud().kbps(),
            "rates", Arrays.stream(Baud.values()).map(timing::at).map(TimingCommand::rate).toList(),
            "connections",
                timing.exchanges().stream().map(it -> connection(master, timing, it)).toList(),
            "findings", FindingText.json(project, findings)));
    return DONE;
  }

  private static Map<String, Object> rate(Timing timing) {
    OptionalDouble peak = timing.peakLoad();
    OptionalDouble cycle = timing.freeCycleUs();
    return JsonText.object(
        "baud", timing.baud().kbps(),
        "pollWireTimeUs", timing.pollWireTimeUs(),
        "scanWireTimeUs", timing.scanWireTimeUs(),
        "scanStuffedUs", timing.scan().stuffedMicros(timing.baud()),
        "timedLoad", Figures.rounded(timing.timedLoad()),
        "peakLoad", peak.isEmpty() ? null : Figures.rounded(peak.getAsDouble()),
        "freeCycleUs", cycle.isEmpty() ? null : Math.round(cycle.getAsDouble()),
        "intervalsMet", timing.meetsAll());
  }

  private static Map<String, Object> connection(
      RackModule master, Timing timing, Timing.Exchange exchange) {
    return JsonText.object(
        "mac", exchange.of(master).map(Station::mac).orElse(master.mac()),
        "type", exchange.type().key(),
        "frames", exchange.wire().frames(),
        "wireTimeUs", exchange.wire().micros(timing.baud()),
        "stuffedUs", exchange.wire().stuffedMicros(timing.baud()),
        "intervalMs", exchange.intervalMs(),
        "met", timing.meets(exchange));
  }
}
