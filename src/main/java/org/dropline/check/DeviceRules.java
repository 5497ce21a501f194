package org.dropline.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Snoop;
import org.dropline.project.Snooping;
import org.dropline.project.Station;
import org.dropline.project.StillUnknown;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;

/** Rules on a node's own settings, its identity, its parameter values and its snooping. */
final class DeviceRules {
  private DeviceRules() {}

  static void check(Project project, NodeRef node, Findings findings) {
    Station station = project.station(node);
    ModuleType type = project.module(node).type();
    List<Setting<?>> settings = node.isModule() ? type.selfSettings() : type.slaveSettings();
    // The MAC ID comes first, and has rules of its own.
    findings.ranges(node, "", station.settings(), settings.subList(1, settings.size()));
    StillUnknown.of(station)
        .ifPresent(
            unknown ->
                findings.warning(
                    "still-unknown",
                    node,
                    StationSettings.DESCRIPTION.key(),
                    "Still unknown: "
                        + unknown
                        + " Check this against the plant before you download or enter the project.",
                    new Finding.Fix(
                        "I have checked it",
                        edited -> StillUnknown.note(edited, node, List.of()))));
    Identity id = station.device().identity();
    if (id != null
        && (((id.vendorId() | id.deviceType() | id.productCode()) & ~0xFFFF) != 0
            || ((id.majorRevision() | id.minorRevision()) & ~0xFF) != 0)) {
      findings.error(
          "value-range",
          node,
          "device",
          "Its identity is "
              + id
              + ". A code must be 0 to 65,535, and a revision 0 to 255. Copy them from the device's"
              + " EDS file.");
    }
    station
        .parameters()
        .forEach((number, value) -> parameter(station, node, number, value, findings));
    Set<Integer> filled = new HashSet<>();
    for (Snoop snoop : station.snooping()) {
      if (Math.min(snoop.aig(), snoop.word()) < 1
          || Math.max(snoop.aig(), snoop.word()) > Snoop.WORDS
          || !filled.add(snoop.aig())) {
        findings.error(
            "value-range",
            node,
            "snooping." + snoop.aig(),
            snoop
                + ": the word must be 1 to "
                + Snoop.WORDS
                + ", and each %AIG word has one source. Correct or delete this line.");
      } else {
        Snooping.problem(project.module(node), station, snoop)
            .ifPresent(
                problem ->
                    findings.warning(
                        "snoop-source", node, "snooping." + snoop.aig(), snoop + ": " + problem));
      }
    }
  }

  private static void parameter(
      Station station, NodeRef node, int number, String value, Findings findings) {
    DataSheet sheet = station.device().sheet();
    Optional<Parameter> parameter = sheet == null ? Optional.empty() : sheet.parameter(number);
    String field = "parameters." + number;
    Finding.Fix forget =
        new Finding.Fix(
            parameter.isPresent() ? "Leave it to the device" : "Remove the value",
            edited ->
                edited.withStation(
                    node,
                    slave -> {
                      Map<Integer, String> values = new HashMap<>(slave.parameters());
                      values.remove(number);
                      return slave.withParameters(values);
                    }));
    if (parameter.isEmpty()) {
      findings.warning(
          "parameter-unknown",
          node,
          field,
          "A value is stored for parameter "
              + number
              + ", which the device's EDS file does not have. It is never written. Delete it.",
          forget);
    } else if (!parameter.get().isDefault(value)) {
      // Some EDS files have a default outside their own limits, and devices report it.
      parameter
          .get()
          .problem(value)
          .ifPresent(
              problem ->
                  findings.error(
                      "value-range",
                      node,
                      field,
                      "Parameter " + number + ", " + parameter.get().name() + ": " + problem,
                      forget));
    }
  }
}
