package org.dropline.online.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/**
 * The parameters of one slave as they were read. The project's value of a parameter is the stored
 * one, or else the sheet's default.
 *
 * @param problem why the slave could not be read at all; empty when it was
 * @param running whether a master is using it
 */
public record SlaveParameters(
    Station slave, List<LiveValue> values, String problem, boolean silent, boolean running) {
  public List<LiveValue> differing() {
    return values.stream().filter(LiveValue::differs).toList();
  }

  /** What a write sends: values that differ, and stored ones that cannot be read back. */
  public List<LiveValue> toWrite() {
    return values.stream()
        .filter(
            value ->
                value.differs()
                    || (value.kept()
                        && value.live() == null
                        && slave.parameters().containsKey(value.parameter().number())))
        .toList();
  }

  /** True when everything was read. Read-only values do not count. */
  public boolean complete() {
    return problem.isEmpty() && values.stream().noneMatch(value -> value.kept() && value.failed());
  }

  public boolean agrees() {
    return complete() && differing().isEmpty();
  }

  /** One line for each value that a write would change, for the user to confirm. */
  public List<String> changes() {
    List<String> lines = new ArrayList<>(toWrite().stream().map(this::change).toList());
    if (running && !lines.isEmpty()) {
      lines.add(
          0,
          slave.label()
              + " is running under a master, and a new value can act on the machine at once.");
    }
    return lines;
  }

  private String change(LiveValue value) {
    Optional<String> invalid = value.invalid();
    if (invalid.isPresent()) {
      return slave.label() + ": " + value.parameter() + " will not be written: " + invalid.get();
    }
    return slave.label()
        + ": "
        + value.parameter()
        + (value.live() == null ? "" : " from " + value.liveText())
        + " to "
        + value.storedText()
        + (slave.parameters().containsKey(value.parameter().number())
            ? ""
            : ", the data sheet's default");
  }

  /** "3 parameters". */
  public static String countToWrite(List<SlaveParameters> read) {
    return Numbers.count(validToWrite(read), "parameter");
  }

  private static long validToWrite(List<SlaveParameters> read) {
    return read.stream()
        .flatMap(slave -> slave.toWrite().stream())
        .filter(value -> value.invalid().isEmpty())
        .count();
  }

  /** Present when there are values to write and their data sheets allow none of them. */
  public static Optional<String> whyNoWrite(List<SlaveParameters> read) {
    return validToWrite(read) == 0 ? whyNotAll(read) : Optional.empty();
  }

  /** Names each value to write that its data sheet does not allow. */
  static Optional<String> whyNotAll(List<SlaveParameters> read) {
    return read.stream()
        .flatMap(
            slave ->
                slave.toWrite().stream()
                    .filter(value -> value.invalid().isPresent())
                    .map(slave::change))
        .reduce((lines, line) -> lines + "\n" + line)
        .map(lines -> lines + "\nNothing was written. Correct the project first.");
  }

  /** The project with the device's values, of which it keeps those that are not defaults. */
  public static Project storeAll(List<SlaveParameters> read, Project project, int module) {
    Project changed = project;
    for (SlaveParameters slave : read) {
      changed = slave.storeIn(changed, module);
    }
    return changed;
  }

  private Project storeIn(Project project, int module) {
    NodeRef node =
        project
            .find(module, slave.mac())
            .filter(ref -> project.station(ref).device().equals(slave.device()))
            .orElse(null);
    if (node == null) {
      return project;
    }
    Map<Integer, String> stored = new TreeMap<>(project.station(node).parameters());
    for (LiveValue value : values) {
      String live = value.live();
      if (value.kept() && live != null) {
        stored.compute(
            value.parameter().number(),
            (number, old) -> value.parameter().isDefault(live) ? null : live);
      }
    }
    return project.withStation(node, station -> station.withParameters(stored));
  }

  /** The same readings against a later version of the slave. */
  public SlaveParameters against(Station edited) {
    return new SlaveParameters(
        edited,
        values.stream()
            .map(
                value ->
                    new LiveValue(
                        value.parameter(),
                        edited
                            .parameters()
                            .getOrDefault(
                                value.parameter().number(), value.parameter().defaultValue()),
                        value.live(),
                        value.kept(),
                        value.problem()))
            .toList(),
        problem,
        silent,
        running);
  }

  /** "05 Drive: 40 parameters, 3 different". */
  public String summary() {
    if (!problem.isEmpty()) {
      return slave.label() + ": " + problem;
    }
    long failed = values.stream().filter(LiveValue::failed).count();
    return slave.label()
        + ": "
        + Numbers.count(values.size(), "parameter")
        + ", "
        + differing().size()
        + " different"
        + (failed == 0 ? "" : ", " + failed + " failed");
  }
}
