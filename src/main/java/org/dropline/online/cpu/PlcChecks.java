package org.dropline.online.cpu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dropline.ladder.Reading;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.FaultLog;
import org.dropline.plc.Cpu;
import org.dropline.project.Project;
import org.dropline.project.settings.ProjectSettings;

/** Compares a PLC with its project, and says what to check next. */
public final class PlcChecks {
  private PlcChecks() {}

  /** What needs a look comes first. */
  public static List<Reading> of(
      Project project, CpuStatus status, CpuFacts facts, AddressCheck addresses) {
    List<Reading> readings = new ArrayList<>(of(status, facts));
    CpuIdentity identity = facts.identity();
    if (identity != null) {
      readings.add(cpuType(project.cpu(), identity));
      configurationChanged(project, facts)
          .map(changed -> configuration(project, identity, changed))
          .ifPresent(readings::add);
    }
    readings.addAll(addresses.readings(project));
    readings.sort(Comparator.comparing(reading -> reading.check().isEmpty()));
    return readings;
  }

  /** The part that needs no project. */
  public static List<Reading> of(CpuStatus status, CpuFacts facts) {
    List<Reading> readings = new ArrayList<>();
    if (!status.state().scansIo()) {
      readings.add(
          new Reading(
              "The CPU does not scan I/O now, so the slave status bits and the inputs may be old.",
              status.state() == CpuStatus.State.FAULTED
                  ? "Look for the fatal fault in the fault tables."
                  : "Look again when the PLC runs."));
    }
    if (status.outputsDisabledBySwitch()) {
      readings.add(new Reading("The CPU's switch disables the outputs.", "Check the switch."));
    }
    if (status.constantSweepExceeded()) {
      readings.add(
          new Reading(
              "A sweep took longer than the constant sweep time.",
              "Raise that time, or shorten the program."));
    }
    for (FaultLog.Kind table : FaultLog.Kind.values()) {
      if (status.hasFaults(table)) {
        readings.add(
            new Reading("The " + table + " fault table has entries.", "Read the fault tables."));
      }
    }
    if (status.programmerAttached()) {
      readings.add(new Reading("A programmer is attached to the PLC.", ""));
    }
    facts.refusals().forEach(refusal -> readings.add(new Reading(refusal, "")));
    return readings;
  }

  /** Empty where the PLC's model code does not tell. */
  public static Optional<Boolean> sameCpu(Cpu expected, CpuIdentity identity) {
    if (identity.cpu().isEmpty() && identity.series9030() && !CpuIdentity.hasCode(expected)) {
      return Optional.empty();
    }
    return Optional.of(identity.cpu().equals(Optional.of(expected)));
  }

  /** Empty where there is nothing to compare. */
  public static Optional<Boolean> configurationChanged(Project project, CpuFacts facts) {
    String remembered = project.get(ProjectSettings.PLC_CONFIG_CRC).strip();
    return Optional.ofNullable(facts.identity())
        .filter(identity -> !remembered.isEmpty())
        .map(identity -> !identity.crcText().equalsIgnoreCase(remembered));
  }

  private static Reading cpuType(Cpu expected, CpuIdentity identity) {
    return sameCpu(expected, identity)
        .map(
            same ->
                same
                    ? new Reading("The CPU is the project's " + expected.catalog() + ".", "")
                    : new Reading(
                        "The CPU ("
                            + identity.describe()
                            + ") is not the project's "
                            + expected.catalog()
                            + ".",
                        "Check that this is the right PLC. If it is, change the project's CPU."))
        .orElse(
            new Reading(
                "Dropline does not know this CPU's model code, so it cannot compare it with the"
                    + " project's "
                    + expected.catalog()
                    + ".",
                ""));
  }

  private static Reading configuration(Project project, CpuIdentity identity, boolean changed) {
    return changed
        ? new Reading(
            "The PLC's configuration has changed since the project remembered it: its CRC was "
                + project.get(ProjectSettings.PLC_CONFIG_CRC)
                + " and is now "
                + identity.crcText()
                + ".",
            "Check that this is the same PLC, and compare Machine Edition with the entry sheet."
                + " Then remember the PLC again.")
        : new Reading("The PLC's configuration is the one that the project remembers.", "");
  }
}
