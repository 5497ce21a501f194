package org.dropline.module.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.dropline.check.InitBuilder;
import org.dropline.devicenet.Futures;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.SoftModule;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.Pace;
import org.dropline.module.slave.Simulation;
import org.dropline.module.slave.SlaveFault;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Progress;
import org.dropline.support.UserFiles;

/**
 * Faults that the diagnosis names, each under the name of its rule, to try with no hardware. The
 * network runs on a virtual clock, so its traffic is ready in a moment.
 */
public enum FaultTrial {
  NODE_SILENT("A slave is unplugged", SlaveFault.UNPLUGGED),
  NODE_INTERMITTENT("A slave has a loose contact", SlaveFault.INTERMITTENT),
  NODE_RESTARTING("A slave keeps restarting", SlaveFault.RESTARTING),
  GROUP_OUTAGE("The trunk breaks before a slave", SlaveFault.TRUNK_BREAK),
  DUPLICATE_MAC("A second device has a slave's MAC ID", SlaveFault.TWIN),
  MASTER_IDLE("The PLC goes to Stop", MasterFault.IDLE),
  MASTER_SILENT("The master is unplugged", MasterFault.SILENT),
  NODE_REFUSES("A slave refuses its set-up", SlaveFault.REFUSES),
  BUS_ERRORS("Noise causes bus errors", SlaveFault.NOISE),
  BUS_OVERLOAD("A slave floods the bus", SlaveFault.FLOOD),
  LIVE_SIZE_MISMATCH("A slave comes back with other sizes", SlaveFault.WRONG_SIZES),
  IDENTITY_MISMATCH("A slave is replaced by another product", SlaveFault.WRONG_IDENTITY),
  NODE_UNEXPECTED("An unknown device joins", SlaveFault.STRANGER);

  /** How long the recording is healthy, and how long it goes on with the fault. */
  public static final Duration BEFORE = Duration.ofSeconds(10);

  public static final Duration AFTER = Duration.ofSeconds(30);

  private static final Duration START_UP = Duration.ofSeconds(6);

  private final String title;
  private final SlaveFault slaveFault;
  private final MasterFault masterFault;

  FaultTrial(String title, SlaveFault fault) {
    this(title, fault, MasterFault.NONE);
  }

  FaultTrial(String title, MasterFault fault) {
    this(title, SlaveFault.NONE, fault);
  }

  FaultTrial(String title, SlaveFault slaveFault, MasterFault masterFault) {
    this.title = title;
    this.slaveFault = slaveFault;
    this.masterFault = masterFault;
  }

  /** Whether it matters which slave has the fault. */
  public boolean concernsOneSlave() {
    return masterFault == MasterFault.NONE && this != BUS_ERRORS && this != NODE_UNEXPECTED;
  }

  /** The slaves with which this fault shows as its rule. */
  public List<Station> suitable(RackModule module) {
    return module.slavesByMac().stream()
        .filter(slave -> !slave.connections().isEmpty())
        .filter(
            slave ->
                this != IDENTITY_MISMATCH
                    || (slave.device().identity() != null
                        && slave.device().identity().productCode() != 0))
        .filter(
            slave ->
                this != NODE_INTERMITTENT
                    || slave.connections().stream().anyMatch(io -> !io.type().unsolicited()))
        .filter(slave -> this != GROUP_OUTAGE || isPartOfTheNetwork(module, slave))
        .toList();
  }

  private static boolean isPartOfTheNetwork(RackModule module, Station first) {
    int lost = Simulation.beyond(module, first.mac()).size();
    return lost > 1 && lost < module.slaves().size();
  }

  /**
   * Records the traffic of one module's network, in Run, as the slave at {@code mac} gets the
   * fault.
   */
  public void record(Project project, int index, int mac, Path capture, Progress progress) {
    try {
      Files.createDirectories(capture.toAbsolutePath().getParent());
    } catch (IOException e) {
      throw new BadInputException("Cannot write " + capture + ": " + UserFiles.reason(e), e);
    }
    try (CaptureWriter writer = CaptureWriter.create(capture)) {
      run(project, index, mac, writer::write, progress);
    }
  }

  private void run(
      Project project, int index, int mac, Consumer<CaptureEvent> into, Progress progress) {
    RackModule module = project.module(index);
    if (!module.type().usesInit() || !module.type().master()) {
      throw new BadInputException(
          "Only the network of a DNM200 can be simulated. Select one, or open the example.");
    }
    Loader loader =
        new Loader(ModuleMemory.holding(InitBuilder.build(project, index, "simulate")), line -> {});
    SimulatedBus bus = SimulatedBus.virtual(module.baud());
    Simulation slaves =
        new Simulation(
            module.slaves(), module.baud(), Simulation.Bus.simulated(bus, module.baud()));
    slaves.placeUnder(module);
    slaves.startOnline(Set.of(module.mac()));
    SimulatedBus.Port masterPort = bus.port();
    SoftModule master =
        new SoftModule(
            masterPort,
            loader,
            new FaultTable(line -> {}),
            baud -> true,
            Pace.BESIDE_SIMULATED_SLAVES);
    master.startOnline();
    bus.advance(START_UP);
    Futures.whenEnded(master.drive(List.of(), true), () -> {});
    bus.advance(Duration.ofSeconds(1));

    long origin =
        1000 * (System.currentTimeMillis() - BEFORE.plus(AFTER).toMillis()) - bus.nanos() / 1000;
    bus.tap(frame -> into.accept(new CapturedFrame(origin + bus.nanos() / 1000, frame)));
    bus.port().onTrouble(kind -> into.accept(CaptureMark.of(kind, origin + bus.nanos() / 1000)));
    bus.runUntil(progress::cancelled, BEFORE);
    slaves.slave(mac).setFault(slaveFault);
    masterFault.apply(master, masterPort);
    bus.runUntil(progress::cancelled, AFTER);
    progress.throwIfCancelled();
  }

  @Override
  public String toString() {
    return title;
  }
}
