package org.dropline.cli.plc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.EditedFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.Reading;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.online.cpu.AddressCheck;
import org.dropline.online.cpu.CpuFacts;
import org.dropline.online.cpu.ModuleState;
import org.dropline.online.cpu.PlcChecks;
import org.dropline.online.cpu.PlcSample;
import org.dropline.online.cpu.PlcSampler;
import org.dropline.plc.Cpu;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    description =
        "Show the CPU's state. With a project, also show each slave and compare the PLC with the"
            + " project. The exit code is 0 only if every slave is online.",
    footer = "%nExample: dropline plc status line.dnet --link snp:COM1")
final class PlcStatusCommand extends BaseCommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The project.")
  @Nullable Path file;

  @Mixin PlcOption plc = new PlcOption();

  @Option(
      names = "--sizes",
      description =
          "Also find the size of each memory table. Dropline reads until the PLC refuses an"
              + " address.")
  boolean sizes;

  @Option(
      names = "--remember",
      description =
          "Store the link and the configuration CRC in the project. With --sizes, also the table"
              + " sizes.")
  boolean remember;

  private final List<String> lines = new ArrayList<>();
  private final Map<String, Object> document = new LinkedHashMap<>();

  PlcStatusCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (remember && file == null) {
      throw new BadInputException(
          "--remember needs the project to store the link in. Give its FILE.");
    }
    EditedFile edited = new EditedFile(terminal.folder());
    Project given = file == null ? null : edited.read(file);
    Project project = given == null ? Project.of("", Cpu.CPU363) : given;
    PlcSample sample;
    try (CpuClient client = plc.open(terminal, given)) {
      CpuFacts facts = CpuFacts.read(client);
      AddressCheck addresses =
          sizes ? AddressCheck.measuring(client, project) : AddressCheck.run(client, project);
      sample = new PlcSampler(client, project, List.of()).sample();
      describe(facts, sample.status(), addresses);
      if (given == null) {
        checks(PlcChecks.of(sample.status(), facts));
      } else {
        compare(project, facts, addresses, sample);
      }
      if (remember && file != null) {
        edited.write(
            facts.rememberedIn(sizes ? addresses.sizesIn(project) : project, client.name()), file);
        terminal.note(
            file
                + " now remembers "
                + client.name()
                + (facts.identity() == null
                    ? ", but the PLC gave no CRC."
                    : " and its configuration CRC."));
      }
    }
    answer(String.join("\n", lines), document);
    return sample.allOnline() ? DONE : NO;
  }

  private void describe(CpuFacts facts, CpuStatus status, AddressCheck addresses) {
    facts.lines(status).forEach(this::line);
    Optional<CpuIdentity> identity = Optional.ofNullable(facts.identity());
    Map<String, Object> tables = new LinkedHashMap<>();
    addresses
        .sizes()
        .forEach(
            (table, size) -> {
              tables.put(table.toString(), size);
              line("Size of " + table, Numbers.count(size, table.unit()));
            });
    document.putAll(
        JsonText.object(
            "state", status.state().key(),
            "programName", facts.programName(),
            "controllerId", identity.map(CpuIdentity::controllerId).orElse(null),
            "cpu", identity.map(CpuIdentity::describe).orElse(null),
            "sweepMs", status.sweepMs(),
            "configCrc", identity.map(CpuIdentity::crcText).orElse(null),
            "clock", PlcJson.time(facts.clock()),
            "simulated", identity.map(CpuIdentity::simulated).orElse(null),
            "scansIo", status.state().scansIo(),
            "tables", tables.isEmpty() ? null : tables,
            "slaves", List.of()));
  }

  private void line(String label, String value) {
    lines.add(String.format("%-19s%s", label, value));
  }

  private void compare(Project project, CpuFacts facts, AddressCheck addresses, PlcSample sample) {
    document.putAll(
        JsonText.object(
            "slaves",
            sample.slaves().stream().map(PlcJson::slave).toList(),
            "cpuMatches",
            Optional.ofNullable(facts.identity())
                .flatMap(identity -> PlcChecks.sameCpu(project.cpu(), identity))
                .orElse(null),
            "addressesPresent",
            addresses.allPresent().orElse(null),
            "configChanged",
            PlcChecks.configurationChanged(project, facts).orElse(null),
            "modules",
            sample.modules().stream()
                .map(
                    state ->
                        JsonText.object(
                            "module",
                            state.module().slot().toString(),
                            "catalog",
                            state.module().type().catalog(),
                            "status",
                            PlcJson.readings(state.readings())))
                .toList()));
    checks(PlcChecks.of(project, sample.status(), facts, addresses));
    for (ModuleState state : sample.modules()) {
      lines.add("");
      lines.add(state.summary());
      state
          .slaves()
          .forEach(slave -> lines.add(String.format("  %-9s%s", slave.presence(), slave.label())));
      state.readings().forEach(reading -> lines.add("  " + reading));
    }
  }

  private void checks(List<Reading> readings) {
    document.put("checks", PlcJson.readings(readings));
    if (!readings.isEmpty()) {
      lines.add("");
      readings.forEach(reading -> lines.add(reading.toString()));
    }
  }
}
