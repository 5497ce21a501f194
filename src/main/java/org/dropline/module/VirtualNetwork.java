package org.dropline.module;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.link.CanPort;
import org.dropline.link.SimulatedBus;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;

/** A project's module and slaves on a bus in this process: what a virtual: link opens. */
public final class VirtualNetwork {
  private VirtualNetwork() {}

  /** The network of the project's first master, or else of its first module. */
  public static CanPort open(Project project) {
    List<RackModule> modules = project.modules();
    if (modules.isEmpty()) {
      throw new BadInputException(
          "The project has no DeviceNet module to simulate. Add one first.");
    }
    int index =
        IntStream.range(0, modules.size())
            .filter(at -> modules.get(at).type().master())
            .findFirst()
            .orElse(0);
    return open(project, index);
  }

  /**
   * A place on one module's network, whose nodes are already online. Closing the port stops them.
   * The bus runs at the module's baud rate.
   */
  public static CanPort open(Project project, int index) {
    RackModule module = project.module(index);
    Baud baud = module.baud();
    SimulatedBus bus = SimulatedBus.realTime(baud);
    new Simulation(module.slaves(), baud, Simulation.Bus.of(bus::port, () -> baud))
        .startOnline(Set.of(module.mac()));
    if (module.type().usesInit()) {
      CanPort port = bus.port();
      Project own = project.withModules(List.of(module));
      port.execute(
          () ->
              new ModuleNode(
                      port,
                      own,
                      Pace.BESIDE_SIMULATED_SLAVES,
                      new FaultTable(line -> {}),
                      client -> {})
                  .start(true));
    }
    return new GatedPort(bus.port(), () -> true) {
      @Override
      public void close() {
        super.close();
        bus.close();
      }
    };
  }
}
