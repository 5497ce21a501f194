package org.dropline.module;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Watchdog;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ExplicitServer.Access;
import org.dropline.ladder.StatusBit;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.GatedPort;
import org.dropline.module.memory.Mode;
import org.dropline.module.memory.OutputGate;
import org.dropline.module.memory.PlcMemory;
import org.dropline.module.memory.Point;
import org.dropline.module.scanner.Fault;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.Pace;
import org.dropline.module.scanner.ScanContext;
import org.dropline.module.scanner.ScanTiming;
import org.dropline.module.scanner.Scanner;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.AreaKind;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * The soft module on a bus with one configuration: its server, its scanner, and the PLC memory and
 * mode that they share. It starts in Stop. Lives on the port's thread.
 */
final class ModuleNode implements ExplicitServer.Listener {
  private static final Duration SWEEP = Duration.ofMillis(50);
  private static final Duration LISTEN = Duration.ofSeconds(2);
  private static final long ACTIVITY_NANOS = 1_000_000_000;
  private static final long CPU_SILENCE_NANOS = 1_000_000_000;

  /** How much the module must find out before it scans. */
  enum Start {
    CHECKED,
    /** The MAC ID was ours a moment ago, but the new slaves may have another master. */
    ADDRESS_HELD,
    AT_ONCE
  }

  private final @Nullable Project configuration;
  private final ScanContext context;
  private final Pace pace;

  private final ModuleServer served;
  private final PlcMemory.Area statusWords;
  private final Watchdog cpu;
  private final List<CanPort.Handle> listeners = new ArrayList<>();
  private CanPort.Handle sweep = () -> {};
  private @Nullable Scanner scanner;
  private @Nullable LinkException linkFailure;
  private String problem = "";
  private ExplicitServer.Listener owner = new ExplicitServer.Listener() {};
  private Duration listenFirst = Duration.ZERO;
  private boolean supervised;
  private boolean heardAny;
  private boolean heardLately;
  private long lastActivity;

  /** With no configuration it is a DNM200 at MAC ID 0 and 125 kbit/s. */
  ModuleNode(CanPort port, @Nullable Project configuration, Pace pace, FaultTable faults) {
    this.configuration = configuration;
    this.pace = pace;

    RackModule module = moduleOf(configuration);
    PlcMemory memory =
        new PlcMemory(configuration == null ? Cpu.CPU363::tableSize : configuration::tableSize);
    context =
        new ScanContext(
            port, module, memory, new OutputGate(module), new ScanTiming(module), faults);
    served = new ModuleServer(context, this, this::memoryWritten);
    statusWords =
        memory.area(
            module.addresses().get(AreaKind.NETWORK_STATUS),
            module.ownBytes(AreaKind.NETWORK_STATUS));
    cpu = new Watchdog(port, this::cpuSilent);
  }

  private static RackModule moduleOf(@Nullable Project configuration) {
    return configuration == null
        ? RackModule.of(ModuleType.DNM200, new Slot(0, 2))
        : configuration.module(0);
  }

  ExplicitServer server() {
    return served.server;
  }

  /** False once it has given up, for another master, a duplicate address or a lost link. */
  boolean sound() {
    return problem.isEmpty();
  }

  void start(Start how, ExplicitServer.Listener listener) {
    owner = listener;
    listenFirst = how == Start.ADDRESS_HELD ? LISTEN : Duration.ZERO;
    listeners.add(context.port().onFrame(frame -> heardLately = true));
    listeners.add(context.port().onFailure(this::linkLost));
    if (how != Start.CHECKED) {
      served.server.startOnline();
    } else {
      served.server.start();
    }
    sweep();
  }

  /**
   * Refuses where the module cannot drive the network. A supervised run needs {@link #cpuAlive}.
   */
  void run(boolean supervise) {
    if (configuration == null) {
      throw new RefusedException(
          "The soft module has no configuration to run. Download one first.");
    }
    if (!problem.isEmpty()) {
      throw new RefusedException("The soft module cannot run. " + problem);
    }
    supervised = supervise;
    enter(Mode.RUN);
    cpuAlive();
  }

  void stop() {
    enter(Mode.STOP);
  }

  /** Stands for the CPU's reading of inputs. */
  void cpuAlive() {
    if (supervised && context.gate().mode() == Mode.RUN) {
      cpu.feed(CPU_SILENCE_NANOS);
    }
  }

  void write(Point point, long value) {
    context.memory().set(point, value);
    memoryWritten();
  }

  /** Stops the outputs, releases the slaves and leaves the bus. Never fails. */
  CompletableFuture<Boolean> shutDown() {
    stop();
    sweep.cancel();
    listeners.forEach(CanPort.Handle::cancel);
    served.server.stop();
    return stopScanner();
  }

  ModuleStatus status() {
    return new ModuleStatus(
        configuration,
        context.gate().mode(),
        problem,
        leds(),
        words(),
        scanner == null ? List.of() : scanner.nodes(),
        context.faults().entries(),
        context.memory().copy());
  }

  @Override
  public void accessChanged(Access access) {
    if (access == Access.DUPLICATE) {
      giveUp(
          "Error 0x0004/0x0004: another node has MAC ID "
              + context.module().mac()
              + ", so the module stays off the bus. Unplug that node, or download another MAC ID"
              + " over RS-232.");
    } else if (access == Access.OFFLINE) {
      Futures.whenEnded(stopScanner(), () -> {});
    } else if (problem.isEmpty() && context.module().type().master()) {
      // The scanner listens for another master all through the duplicate MAC ID check.
      if (scanner == null || scanner.stopped()) {
        scanner = new Scanner(whileOnline(), pace, this::otherMaster);
      }
      if (access == Access.ONLINE) {
        context.port().after(listenFirst, scanner::start);
      }
    }
    owner.accessChanged(access);
  }

  /** A node that has lost its address must not send even a Release. */
  private ScanContext whileOnline() {
    return context.on(
        new GatedPort(context.port(), () -> served.server.access() != Access.DUPLICATE));
  }

  @Override
  public void clientLeft(int clientMac) {
    owner.clientLeft(clientMac);
  }

  @Override
  public void reset(boolean toFactoryDefaults) {
    stop();
    context
        .faults()
        .add(Fault.Kind.SYSTEM_RESET, context.module().mac(), "A client reset the module.");
    owner.reset(toFactoryDefaults);
  }

  private void otherMaster(int slaveMac) {
    giveUp(
        "Another master is scanning slave "
            + Numbers.twoDigits(slaveMac)
            + ", so the module does not scan any slave. Unplug that master, then start the soft"
            + " module again.");
  }

  private void linkLost(LinkException cause) {
    linkFailure = cause;
    giveUp(String.valueOf(cause.getMessage()));
  }

  private void giveUp(String why) {
    problem = why;
    stop();
    context.faults().add(Fault.Kind.RUNTIME_ERROR, context.module().mac(), why);
    Futures.whenEnded(stopScanner(), () -> {});
  }

  private CompletableFuture<Boolean> stopScanner() {
    return scanner == null ? CompletableFuture.completedFuture(true) : scanner.stop();
  }

  private void cpuSilent() {
    enter(Mode.FAULT);
    context
        .faults()
        .add(
            Fault.Kind.RUNTIME_ERROR,
            context.module().mac(),
            "The window did not read the inputs for a second, so the outputs stopped.");
  }

  private void enter(Mode mode) {
    cpu.cancel();
    if (context.gate().mode() != mode) {
      context.gate().enter(mode);
      if (scanner != null) {
        scanner.flush();
      }
      served.server.produceNow();
      context
          .faults()
          .mention(mode == Mode.RUN ? "RUN: outputs are live." : mode + ": no outputs are sent.");
    }
  }

  private void memoryWritten() {
    if (scanner != null) {
      scanner.outputsChanged();
    }
    served.server.inputsChanged();
  }

  /**
   * What a PLC's sweep does: the status words, and a look for data that the network has changed.
   */
  private void sweep() {
    if (heardLately) {
      heardAny = true;
      heardLately = false;
      lastActivity = context.port().nanos();
    }
    ModuleStatus.Words words = words();
    statusWords.write(
        LittleEndian.join(
            LittleEndian.bytes(words.server(), 2),
            LittleEndian.bytes(words.network(), 2),
            LittleEndian.bytes(words.firmware(), 2)));
    memoryWritten();
    sweep = context.port().after(SWEEP, this::sweep);
  }

  private ModuleStatus.Words words() {
    Set<StatusBit> bits = EnumSet.noneOf(StatusBit.class);
    if (linkFailure != null) {
      bits.add(CanFaults.isBusOff(linkFailure) ? StatusBit.BO : StatusBit.ER);
    } else if (served.server.access() == Access.ONLINE) {
      bits.add(StatusBit.OL);
      bits.add(StatusBit.onlineAt(context.module().baud()));
    } else {
      bits.add(served.server.access() == Access.DUPLICATE ? StatusBit.ER : StatusBit.RE);
    }
    if (heardAny && context.port().nanos() - lastActivity < ACTIVITY_NANOS) {
      bits.add(StatusBit.A);
    }
    if (scanner != null && scanner.active()) {
      bits.add(StatusBit.SA);
    }
    return new ModuleStatus.Words(
        served.statusWord(),
        bits.stream().mapToInt(StatusBit::mask).sum(),
        ModuleServer.FIRMWARE_BCD);
  }

  private ModuleStatus.Leds leds() {
    Led module = configuration == null ? Led.FLASHING_GREEN : Led.GREEN;
    return new ModuleStatus.Leds(
        problem.isEmpty() ? module : Led.FLASHING_RED,
        networkLed(),
        heardAny && linkFailure == null ? Led.GREEN : Led.OFF);
  }

  private Led networkLed() {
    if (linkFailure != null) {
      return Led.RED;
    }
    if (served.server.access() != Access.ONLINE) {
      return served.server.access() == Access.DUPLICATE ? Led.FLASHING_RED_GREEN : Led.OFF;
    }
    if (served.server.ioTimedOut() || (scanner != null && scanner.anyLost())) {
      return Led.FLASHING_RED;
    }
    return served.server.connected() || (scanner != null && scanner.active())
        ? Led.GREEN
        : Led.FLASHING_GREEN;
  }
}
