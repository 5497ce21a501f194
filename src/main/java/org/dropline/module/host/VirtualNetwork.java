package org.dropline.module.host;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.init.InitException;
import org.dropline.init.InitFile;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.mapping.Mapper;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.SoftModule;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.Pace;
import org.dropline.module.slave.Simulation;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;

/** A project's module and slaves on a bus in this process: what a virtual: link opens. */
public final class VirtualNetwork {
  private VirtualNetwork() {}

  /** The index of the project's first master, or else of its first module. */
  public static int usualModule(Project project) {
    List<RackModule> modules = project.modules();
    if (modules.isEmpty()) {
      throw new BadInputException(
          "The project has no DeviceNet module to simulate. Add one first.");
    }
    return IntStream.range(0, modules.size())
        .filter(at -> modules.get(at).type().master())
        .findFirst()
        .orElse(0);
  }

  /** A place on a simulated network, and its module unless that is of a type that cannot run. */
  public record Plant(CanPort port, Simulation slaves, Optional<SoftModule> module) {}

  /**
   * A place on one module's network, whose nodes are already online. Closing the port stops them.
   * The bus runs at the module's baud rate.
   */
  public static Plant open(Project project, int index) {
    RackModule module = project.module(index);
    SimulatedBus bus = SimulatedBus.realTime(module.baud());
    CanPort place = onlyPlace(bus);
    Simulation slaves =
        new Simulation(module.slaves(), module.baud(), Simulation.Bus.of(bus::port, module::baud));
    slaves.startOnline(Set.of(module.mac()));
    return new Plant(place, slaves, startModule(bus, project, index));
  }

  /** A place on a bus. Closing it stops the bus. */
  public static CanPort onlyPlace(SimulatedBus bus) {
    return new ForwardingPort(bus.port()) {
      @Override
      public void close() {
        super.close();
        bus.close();
      }
    };
  }

  private static Optional<SoftModule> startModule(SimulatedBus bus, Project project, int index) {
    if (project.module(index).type().usesInit()) {
      Loader loader =
          new Loader(accepted(project, index).orElseGet(ModuleMemory::blank), line -> {});
      SoftModule running =
          new SoftModule(
              bus.port(),
              loader,
              new FaultTable(line -> {}),
              baud -> true,
              Pace.BESIDE_SIMULATED_SLAVES);
      running.startOnline();
      return Optional.of(running);
    }
    return Optional.empty();
  }

  /** Why nothing scans that module's network, and the remedy. Empty where its master scans. */
  public static Optional<String> whySilent(Project project, int index) {
    RackModule module = project.module(index);
    if (!module.type().master()) {
      return Optional.of(
          "It has no master, because "
              + module.label()
              + " is a slave. Simulate the network of a master instead.");
    }
    if (module.slaves().isEmpty()) {
      return Optional.of(module.label() + " has no slaves. Add a slave first.");
    }
    if (!module.type().usesInit()) {
      return Optional.of(
          "Dropline does not simulate the scan of "
              + module.label()
              + " on this link. Its slaves answer a browse. To see I/O traffic, convert a copy of"
              + " the project to a DNM200.");
    }
    return accepted(project, index).isPresent()
        ? Optional.empty()
        : Optional.of(
            "The project has errors, so "
                + module.label()
                + " does not scan. Correct the errors that the Problems tab or \"dropline check\""
                + " lists.");
  }

  /** The memory of a module that has been given the project; empty where it would refuse that. */
  private static Optional<ModuleMemory> accepted(Project project, int index) {
    try {
      return Optional.of(
          ModuleMemory.holding(
              InitFile.parse(InitFile.bytes(Mapper.map(project).project(), index))));
    } catch (InitException refused) {
      return Optional.empty();
    }
  }
}
