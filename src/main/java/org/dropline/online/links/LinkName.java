package org.dropline.online.links;

import java.nio.file.Path;
import org.dropline.link.adapter.AdapterKind;
import org.dropline.module.host.VirtualNetwork;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;

/** A link as users write it, such as "slcan:COM3". {@code toString} gives that form back. */
public sealed interface LinkName {
  /** The name of the window's simulated network. */
  String SIMULATED = "simulated";

  static LinkName parse(String text) {
    return LinkKind.parse(text);
  }

  /** The link as one module uses it. Only a virtual link cares: it plays the one in that slot. */
  default LinkName forModule(RackModule module) {
    return this instanceof Virtual virtual ? new Virtual(virtual.project(), module.slot()) : this;
  }

  /** The same in the window, where the simulated link plays the open project. */
  default LinkName forModule(Project open, int module) {
    return this instanceof Simulated ? new Simulated(open, module) : forModule(open.module(module));
  }

  /** Whether it leads to no equipment. */
  default boolean isSimulation() {
    return this instanceof Simulated || this instanceof Virtual;
  }

  /** For a sentence: "on slcan:COM3", "on the simulated network". */
  default String label() {
    return this instanceof Simulated ? "the simulated network" : toString();
  }

  /** A result of work on this link, marked if it says nothing about the plant. */
  default String mark(String result) {
    return isSimulation() ? result + " This is a simulation: no real device was reached." : result;
  }

  /** RS-232 at 19,200 baud, 8N1. */
  record Serial(String port) implements LinkName {
    @Override
    public String toString() {
      return "serial:" + port;
    }
  }

  /** A CAN adapter. */
  record Adapter(AdapterKind kind, String address) implements LinkName {
    @Override
    public String toString() {
      return LinkKind.prefix(kind.form()) + address;
    }
  }

  /** A project file's module and slaves, simulated in this process. */
  record Virtual(Path project, @Nullable Slot slot) implements LinkName {
    /** The module in the slot, or else the first master. */
    public int module(Project plant) {
      int index = plant.modules().stream().map(RackModule::slot).toList().indexOf(slot);
      return index >= 0 ? index : VirtualNetwork.usualModule(plant);
    }

    @Override
    public String toString() {
      return "virtual:" + project;
    }
  }

  /**
   * The window's simulated network: that of its soft module while that runs, and else one module of
   * the open project with its slaves.
   */
  record Simulated(@Nullable Project project, int module) implements LinkName {
    @Override
    public String toString() {
      return SIMULATED;
    }
  }
}
