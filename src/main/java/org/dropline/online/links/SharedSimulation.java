package org.dropline.online.links;

import java.util.Objects;
import java.util.Optional;
import org.dropline.cip.Baud;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.host.VirtualNetwork;
import org.dropline.online.links.Adapters.Request;
import org.dropline.online.links.BorrowedPort.Purpose;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** A bus in this process. Jobs share it while it plays the same project, or the soft module's. */
final class SharedSimulation extends SharedLink {
  private record Plant(Project project, int module) {}

  /** Null where the soft module brings the nodes, or where there is no project to play. */
  private final @Nullable Plant plant;

  private final boolean forHost;
  private final Baud baud;
  private boolean started;
  private volatile boolean ended;

  SharedSimulation(Adapters owner, Request request) {
    super(owner, request.link());
    forHost = request.purpose() == Purpose.HOST;
    plant = forHost ? null : plant(request.link());
    baud = plant == null ? request.baud().baud() : plant.project.module(plant.module).baud();
  }

  private static @Nullable Plant plant(LinkName link) {
    if (link instanceof LinkName.Virtual virtual) {
      Project project = ProjectFile.read(virtual.project());
      return new Plant(project, virtual.module(project));
    }
    return link instanceof LinkName.Simulated window && window.project() != null
        ? new Plant(window.project(), window.module())
        : null;
  }

  @Override
  String identity() {
    // However its path is spelled, a file is one plant.
    return name instanceof LinkName.Virtual virtual
        ? "virtual:" + virtual.project().toAbsolutePath().normalize()
        : name.toString();
  }

  @Override
  boolean serves(SharedLink fresh) {
    return !ended
        && fresh instanceof SharedSimulation wanted
        && !wanted.forHost
        && (forHost || Objects.equals(plant, wanted.plant));
  }

  @Override
  void makeRoomFor(Request request) {
    if (request.purpose() == Purpose.HOST) {
      ended = true;
      dismissParked();
    }
  }

  @Override
  synchronized BorrowedPort lend(Request request) {
    begin(request);
    if (!started) {
      if (plant == null && !forHost) {
        throw new BadInputException(
            "There is no network to simulate. In the window, add a module or choose a CAN link in"
                + " the toolbar. In a command, write virtual:FILE.dnet.");
      }
      if (plant == null) {
        SimulatedBus empty = SimulatedBus.realTime(baud);
        share(VirtualNetwork.onlyPlace(empty));
        hostBus = Optional.of(empty);
      } else {
        VirtualNetwork.Plant running = VirtualNetwork.open(plant.project, plant.module);
        share(running.port());
        softModule = running::module;
        simulatedSlaves = Optional.of(running.slaves());
      }
      started = true;
    }
    return admit(request, hub().port());
  }

  @Override
  void afterReturn(BorrowedPort returned) {
    if (returned.purpose() == Purpose.HOST) {
      ended = true;
      evict(port -> true, "The soft module has closed the simulated network. Go online again.");
    }
  }

  @Override
  String silence(String label) {
    return "The bus on "
        + label
        + " is silent. "
        + Optional.ofNullable(plant)
            .flatMap(played -> VirtualNetwork.whySilent(played.project, played.module))
            .orElse(
                "Its simulated master does not scan. Check that it has a slave with a connection,"
                    + " and that you are not trying a fault on it.");
  }

  @Override
  Baud baud() {
    return baud;
  }

  @Override
  Optional<LinkState> state() {
    return borrowers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new LinkState(
                name.toString(),
                baud,
                true,
                anySends() ? LinkState.Activity.ACTIVE : LinkState.Activity.LISTEN_ONLY,
                jobList()));
  }
}
