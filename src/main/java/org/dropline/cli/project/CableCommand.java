package org.dropline.cli.project;

import java.util.List;
import java.util.Map;
import org.dropline.check.CableRules;
import org.dropline.check.Finding;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.FeetOption;
import org.dropline.cli.shell.FindingText;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.media.CableLengths;
import org.dropline.media.Figures;
import org.dropline.media.Power;
import org.dropline.media.SupplyAdvice;
import org.dropline.project.Cable;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.report.CableBlocks;
import org.dropline.report.document.TextWriter;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "cable",
    description =
        "Show or edit a network's cable plan, with its lengths, currents and voltage drop.",
    sortOptions = false,
    footer =
        "%nA length may end in m or ft. Without an edit, the exit code is 1 when the plan has an"
            + " error."
            + "%n%nExample: dropline cable line.dnet --trunk thick:120")
public final class CableCommand extends ProjectEditCommand {
  @Mixin private ModuleOption module = new ModuleOption();
  @Mixin private FeetOption feet = new FeetOption();
  @Mixin private CableOptions edits = new CableOptions();

  CableCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = edited.read(file);
    int index = module.pick(project);
    if (edits.any()) {
      Project after = project.withModule(index, before -> edits.apply(before, feet.unit()));
      return save(project, after, text(after.module(index)), describe(after.module(index)));
    }
    List<Finding> findings = CableRules.of(project, index, feet.unit());
    if (json) {
      Map<String, Object> document = describe(project.module(index));
      document.put("findings", FindingText.json(project, findings));
      terminal.json(document);
    } else {
      terminal.print(text(project.module(index)));
      FindingText.print(terminal, findings);
    }
    return findings.stream().anyMatch(Finding::error) ? NO : DONE;
  }

  private String text(RackModule planned) {
    return String.join("\n", TextWriter.lines(CableBlocks.of(planned, feet.unit())));
  }

  private static Map<String, Object> describe(RackModule module) {
    Cable cable = module.cable();
    Map<String, Object> document =
        JsonText.object("module", module.slot().toString(), "baud", module.baudKbps());
    if (cable.trunk().isEmpty()) {
      return document;
    }
    CableLengths lengths = CableLengths.of(cable, module.baud());
    Power power = Power.of(module);
    document.putAll(
        JsonText.object(
            "trunkMeters", Figures.rounded(lengths.farthestMeters()),
            "trunkLimitMeters", Figures.rounded(lengths.trunkLimit()),
            "dropTotalMeters", Figures.rounded(lengths.allDrops()),
            "fastestBaud", CableLengths.fastest(cable).map(Baud::kbps).orElse(null),
            "totalAmps", Figures.rounded(power.totalAmps()),
            "voltageDrop", power.feeds().isEmpty() ? null : Figures.rounded(power.worstVolts()),
            "supplies", power.feeds().stream().map(CableCommand::describe).toList(),
            "undrawnMacs", power.undrawn().stream().map(Station::mac).toList()));
    SupplyAdvice.of(module)
        .ifPresent(
            advice ->
                document.put(
                    "bestSupply",
                    JsonText.object(
                        "atMeters", advice.supplies().stream().map(Cable.Supply::atMeters).toList(),
                        "voltageDrop", Figures.rounded(advice.volts()))));
    return document;
  }

  private static Map<String, Object> describe(Power.Feed feed) {
    return JsonText.object(
        "atMeters", Figures.rounded(feed.at()), "loadAmps", Figures.rounded(feed.amps()));
  }
}
