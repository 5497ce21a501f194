package org.dropline.online.parameters;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dropline.devicenet.Allocation;
import org.dropline.eds.Library;
import org.dropline.project.ChosenValues;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/**
 * The parameters of one slave as they were read.
 *
 * @param problem why the slave could not be read at all; empty when it was
 * @param running whether a master is using it
 */
public record SlaveParameters(
    Station slave, List<LiveValue> values, String problem, boolean silent, boolean running) {
  /** For a read into the project on a simulated link. */
  public static final String SIMULATED =
      "These values come from a simulation, not from real devices. Most are the defaults of the EDS"
          + " files. A later write or swap sends them to the real devices.";

  static ChosenValues chosen(Station slave) {
    return new ChosenValues(
        Objects.requireNonNullElseGet(slave.device().sheet(), Library::generic),
        slave.parameters());
  }

  public List<LiveValue> differing() {
    return values.stream().filter(LiveValue::differs).toList();
  }

  /** True when everything was read. Values that are left to the device do not count. */
  public boolean complete() {
    return problem.isEmpty() && values.stream().noneMatch(value -> value.kept() && value.failed());
  }

  public boolean agrees() {
    return complete() && differing().isEmpty();
  }

  /** The project with the devices' values, also those that equal a default. */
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
    ChosenValues stored = chosen(project.station(node));
    for (LiveValue value : toStore()) {
      stored = stored.with(value.parameter(), Objects.requireNonNull(value.live()));
    }
    Map<Integer, String> numbered = stored.byNumber();
    return project.withStation(node, station -> station.withParameters(numbered));
  }

  /** The values that a read into the project records. */
  public List<LiveValue> toStore() {
    return values.stream()
        .filter(value -> value.live() != null && (value.kept() || value.role().recorded()))
        .filter(value -> !isOfUnusedConnection(value))
        .toList();
  }

  /** A spare would not have that connection allocated, and so could not take the value. */
  private boolean isOfUnusedConnection(LiveValue value) {
    int instance = value.parameter().path().orElseThrow().instance();
    return value.role() == Role.IO_CHOICE
        && instance != 0
        && !value.chosen()
        && slave.connections().stream()
            .noneMatch(used -> Allocation.instance(used.type()) == instance);
  }

  /** A line for each kind of value that can be written, but that a read does not record. */
  public List<String> notStored() {
    List<LiveValue> stored = toStore();
    return LeftAlone.lines(
        slave.label() + ": not stored",
        values.stream()
            .filter(value -> value.role().writable() && !stored.contains(value))
            .toList(),
        SlaveParameters::whyNotStored);
  }

  private static String whyNotStored(LiveValue value) {
    if (!value.role().recorded()) {
      return value.role().reason();
    }
    return value.live() == null ? "could not be read" : "the project does not use its connection";
  }

  /** The same readings against a later version of the slave. */
  public SlaveParameters against(Station edited) {
    ChosenValues now = chosen(edited);
    return new SlaveParameters(
        edited,
        values.stream().map(value -> value.against(now)).toList(),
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
    long unchosen = differing().stream().filter(value -> !value.chosen()).count();
    return slave.label()
        + ": "
        + Numbers.count(values.size(), "parameter")
        + ", "
        + (differing().size() - unchosen)
        + " different"
        + (unchosen == 0 ? "" : ", " + unchosen + " not in the project and not at the default")
        + (failed == 0 ? "" : ", " + failed + " failed");
  }
}
