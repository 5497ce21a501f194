package org.dropline.online.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.online.locate.Locations;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.parameters.Role;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.StillUnknown;

/** What a project that was made from a live network knows, and what Dropline had to choose. */
public final class Survey {
  private final Project project;
  private final int module;

  public Survey(Project project, int module) {
    this.project = project;
    this.module = module;
  }

  public List<NodeRef> slaves() {
    return project.nodes(module).stream().filter(node -> !node.isModule()).toList();
  }

  public List<NodeRef> withoutEdsFile() {
    return slaves().stream()
        .filter(node -> project.station(node).device().sheet() == null)
        .toList();
  }

  /** The slaves whose EDS file lists values that can be set, of which the project has none. */
  public List<NodeRef> withoutParameters() {
    return slaves().stream()
        .filter(node -> project.station(node).parameters().isEmpty())
        .filter(
            node ->
                LiveParameters.reachable(project.station(node)).stream()
                    .anyMatch(parameter -> Role.of(parameter).recorded()))
        .toList();
  }

  /** The catalog's EDS file for each slave that has none, by its identity. May read the disk. */
  public Map<Identity, DataSheet> findEdsFiles(Catalog catalog) {
    Map<Identity, DataSheet> found = new HashMap<>();
    for (NodeRef node : withoutEdsFile()) {
      Identity identity = project.station(node).device().identity();
      if (identity != null) {
        catalog
            .match(identity)
            .filter(DataSheet::scannable)
            .ifPresent(sheet -> found.put(identity, sheet));
      }
    }
    return found;
  }

  /** Gives slaves those files. The identity, the connections and the addresses stay as they are. */
  public Project withEdsFiles(Map<Identity, DataSheet> found) {
    Project matched = project;
    for (NodeRef node : withoutEdsFile()) {
      Identity identity = project.station(node).device().identity();
      DataSheet sheet = identity == null ? null : found.get(identity);
      if (sheet != null) {
        Device device = new Device(identity, sheet.productName(), sheet.catalog(), sheet);
        matched = matched.withStation(node, station -> station.withDevice(device));
      }
    }
    return matched;
  }

  /** The slaves with an area whose address Locate has not found in the PLC. */
  public List<NodeRef> withoutAddresses(Optional<Locations> locations) {
    AddressMap map = AddressMap.of(project);
    return slaves().stream()
        .filter(node -> !map.areas(node).stream().allMatch(found(locations)))
        .toList();
  }

  /** An address that was found but not adopted, or that was changed since, does not count. */
  private Predicate<Area> found(Optional<Locations> locations) {
    return area ->
        locations.stream()
            .anyMatch(
                result ->
                    result.areas().stream()
                        .filter(located -> located.id().equals(area.id()))
                        .filter(located -> result.isUnchanged(located, project))
                        .anyMatch(
                            located ->
                                located.address() != null
                                    && located.address().equals(area.address())));
  }

  /** Notes on each node what is unknown. */
  public Project noted(Optional<Locations> locations) {
    return noted(found(locations));
  }

  Project noted(Predicate<Area> located) {
    AddressMap map = AddressMap.of(project);
    Project noted =
        StillUnknown.note(
            project,
            NodeRef.ofModule(module),
            List.of(
                "the CPU, module type and slot", "the status addresses", "the timing settings"));
    List<NodeRef> unread = withoutParameters();
    for (NodeRef node : slaves()) {
      List<String> items = device(project.station(node), unread.contains(node));
      List<String> areas =
          map.areas(node).stream()
              .filter(located.negate())
              .map(area -> map.part(area.id()))
              .toList();
      if (!areas.isEmpty()) {
        items.add("the PLC address of its " + String.join(", ", areas));
      }
      noted = StillUnknown.note(noted, node, items);
    }
    return noted;
  }

  private static List<String> device(Station slave, boolean unread) {
    List<String> items = new ArrayList<>();
    if (slave.device().identity() == null) {
      items.add("which product it is");
    }
    if (slave.device().sheet() == null) {
      items.add("its EDS file and parameters");
    } else if (unread) {
      items.add("its parameter values");
    }
    if (slave.connections().isEmpty() || HeardNetwork.heardInPart(slave)) {
      items.add("its connections");
    }
    return items;
  }
}
