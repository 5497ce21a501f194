package org.dropline.ui.dragging;

import java.util.List;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;

/** What a drag carries. */
public sealed interface Payload {
  /** A device of the catalog, to be added with its default connection. */
  record NewDevice(Device device) implements Payload {}

  /** A configured slave, such as a template. It gets a new MAC ID and new addresses. */
  record Template(Station slave) implements Payload {}

  /** Nodes found on the live network. They keep their MAC IDs. */
  record Browsed(List<Station> slaves) implements Payload {}

  /** Slaves of the project, to be moved to another master or MAC ID. */
  record Slaves(List<NodeRef> nodes) implements Payload {}

  /** A rack module to be added. */
  record NewModule(ModuleType type) implements Payload {}

  /** A module of the project, to be moved to another slot. */
  record ExistingModule(int module) implements Payload {}
}
