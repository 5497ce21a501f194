package org.dropline.cli.module;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.module.host.MasterFault;
import org.dropline.module.slave.Simulation;
import org.dropline.module.slave.SlaveFault;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which slaves the module command simulates, and what goes wrong with them. */
final class SimulationOptions {
  private static final String DELAY = "(?:@([0-9]{1,6}(?:\\.[0-9]+)?))?";
  private static final Pattern FAULT = Pattern.compile("([^:@]+):([^:@]+)" + DELAY);
  private static final Pattern MASTER_FAULT = Pattern.compile("([^:@]+)" + DELAY);

  /** A fault that starts so long after the command is ready; at 0, from power-up. */
  record Event(int mac, SlaveFault fault, Duration after) {}

  record MasterEvent(MasterFault fault, Duration after) {}

  @Option(
      names = "--simulate",
      paramLabel = "FILE",
      description = "Add this project's slaves to the link.")
  @Nullable Path file;

  @Mixin ModuleOption module = new ModuleOption();

  @Option(
      names = "--mac",
      paramLabel = "N",
      split = ",",
      description = "Simulate only these slaves.")
  List<Integer> macs = new ArrayList<>();

  @Option(
      names = "--slaves-only",
      description = "Leave the module out, so that the slaves work under a real master.")
  boolean slavesOnly;

  @Option(
      names = "--ucmm",
      paramLabel = "N",
      split = ",",
      description = "These slaves have a UCMM. Default: those at even MAC IDs.")
  List<Integer> ucmm = new ArrayList<>();

  @Option(
      names = "--group2-only",
      paramLabel = "N",
      split = ",",
      description = "These slaves are Group 2 Only.")
  List<Integer> group2Only = new ArrayList<>();

  @Option(
      names = "--fault",
      paramLabel = "MAC:KIND[@SECONDS]",
      description =
          "Give a slave a fault, now or later: unplugged, intermittent, restarting, trunk-break,"
              + " refuses, sizes, identity, duplicate, twin, stranger, flood, noise, device-fault,"
              + " switch or none.")
  List<String> faults = new ArrayList<>();

  @Option(
      names = "--master-fault",
      paramLabel = "KIND[@SECONDS]",
      description =
          "On a simulated network, give the master a fault: idle (with --run), silent or none.")
  List<String> masterFaults = new ArrayList<>();

  /** The slaves to simulate. Refuses options that name any other. */
  List<Station> slaves(@Nullable Project project) {
    List<Integer> named = new ArrayList<>(ucmm);
    named.addAll(group2Only);
    events().forEach(event -> named.add(event.mac));
    if (project == null) {
      if (slavesOnly || !macs.isEmpty() || !named.isEmpty()) {
        throw new BadInputException("These options are for simulated slaves. Add --simulate FILE.");
      }
      return List.of();
    }
    List<Station> slaves =
        macs.isEmpty()
            ? project.module(module.pick(project)).slaves()
            : macs.stream()
                .distinct()
                .map(mac -> project.station(module.slave(project, mac)))
                .toList();
    for (int mac : named) {
      if (slaves.stream().noneMatch(slave -> slave.mac() == mac)) {
        throw new BadInputException(
            "No slave is simulated at MAC ID " + mac + ". Name one of the project's.");
      }
    }
    if (!Collections.disjoint(ucmm, group2Only)) {
      throw new BadInputException("A slave cannot be in both --ucmm and --group2-only.");
    }
    if (slavesOnly && slaves.isEmpty()) {
      throw new BadInputException("The project has no slave to simulate. Add one first.");
    }
    return slaves;
  }

  /** Refuses, before the link is opened, the faults that cannot be given there. */
  void checkFaults(boolean simulatedNetwork, boolean run) {
    if (!simulatedNetwork) {
      events().forEach(event -> event.fault.requireHarmless());
    }
    if (!masterEvents().isEmpty() && (!simulatedNetwork || slavesOnly)) {
      throw new BadInputException(
          "--master-fault needs the soft module on a simulated network. Use --link virtual:FILE.");
    }
    if (!run && masterEvents().stream().anyMatch(event -> event.fault == MasterFault.IDLE)) {
      throw new BadInputException(
          "The master is idle already. Add --run, so that it can go to Stop.");
    }
  }

  List<MasterEvent> masterEvents() {
    return masterFaults.stream()
        .map(
            text -> {
              Matcher parts = MASTER_FAULT.matcher(text.strip());
              if (!parts.matches()) {
                throw new BadInputException(
                    "\""
                        + text
                        + "\" is not a fault of the master. Write KIND or KIND@SECONDS, such as"
                        + " silent@10.");
              }
              return new MasterEvent(MasterFault.parse(parts.group(1)), delay(parts.group(2)));
            })
        .toList();
  }

  private static Duration delay(@Nullable String seconds) {
    return Duration.ofMillis(seconds == null ? 0 : Math.round(1000 * Double.parseDouble(seconds)));
  }

  /** What holds from power-up. */
  void prepare(Simulation simulation) {
    ucmm.forEach(mac -> simulation.slave(mac).setUcmm(true));
    group2Only.forEach(mac -> simulation.slave(mac).setUcmm(false));
    events().stream()
        .filter(event -> event.after.isZero())
        .forEach(event -> simulation.slave(event.mac).setFault(event.fault));
  }

  List<Event> events() {
    return faults.stream().map(SimulationOptions::parse).toList();
  }

  private static Event parse(String text) {
    Matcher parts = FAULT.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "\""
              + text
              + "\" is not a fault. Write MAC:KIND or MAC:KIND@SECONDS, such as 5:unplugged@10.");
    }

    return new Event(
        Numbers.parseInt(parts.group(1)), SlaveFault.parse(parts.group(2)), delay(parts.group(3)));
  }
}
