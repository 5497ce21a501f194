package org.dropline.online.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dropline.link.cpu.CpuImage;
import org.dropline.module.SoftModule;
import org.dropline.module.cpu.ScannerStandIn;
import org.dropline.module.cpu.SoftCpu;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;

/**
 * The CPU over the simulated networks of a project's modules: the same ones that CAN jobs borrow.
 */
public final class SimulatedPlc implements AutoCloseable {
  private final List<BorrowedPort> ports = new CopyOnWriteArrayList<>();
  private final List<BorrowedPort> scanned = new CopyOnWriteArrayList<>();
  private final SoftCpu cpu;
  private volatile boolean ended;

  private SimulatedPlc(LinkName link, Project plant, Adapters adapters, String job) {
    List<SoftCpu.Member> members = new ArrayList<>();
    try {
      for (int index = 0; index < plant.modules().size(); index++) {
        members.add(join(link.forModule(plant, index), plant.module(index), adapters, job));
      }
      cpu = new SoftCpu(plant, members);
      cpu.awaitFirstScan();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public static SimulatedPlc open(LinkName link, Adapters adapters, String job) {
    Project plant = null;
    if (link instanceof LinkName.Virtual virtual) {
      plant = ProjectFile.read(virtual.project());
    } else if (link instanceof LinkName.Simulated window) {
      plant = window.project();
    }
    if (plant == null) {
      throw new BadInputException("There is no project to simulate. Write virtual:FILE.dnet.");
    }
    return new SimulatedPlc(link, plant, adapters, job);
  }

  private SoftCpu.Member join(LinkName link, RackModule module, Adapters adapters, String job) {
    BaudChoice baud = new BaudChoice(module.baud(), false);
    boolean soft = module.type().usesInit();
    BorrowedPort port =
        soft
            ? adapters.listen(link, baud, job, Progress.NONE)
            : adapters.talk(link, baud, job, Progress.NONE);
    ports.add(port);
    port.execute(() -> port.onFailure(cause -> ended = true));
    // Gives way to the window's soft module, which the next link then reads.
    port.park(this::close);
    if (!soft && port.softModule().isEmpty()) {
      // One stand-in serves every PLC link, since a network can have only one master at a MAC ID.
      Optional<SoftModule> standIn = Optional.of(ScannerStandIn.start(port, module));
      port.offering(() -> standIn.filter(scanner -> !ended));
    }
    if (port.softModule().isPresent()) {
      scanned.add(port);
    }
    return new SoftCpu.Member(module, port::softModule);
  }

  /** Throws {@link LinkException} once its networks have gone. */
  public CpuImage image() {
    if (ended()) {
      throw new LinkException(
          "The simulated PLC has stopped, because the soft module started or stopped.");
    }
    return cpu.image();
  }

  public boolean ended() {
    return ended || scanned.stream().anyMatch(port -> port.softModule().isEmpty());
  }

  @Override
  public void close() {
    ended = true;
    ports.forEach(BorrowedPort::close);
  }
}
