package org.dropline.cli.module;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.dropline.check.InitBuilder;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.Futures;
import org.dropline.init.InitFile;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.link.serial.SerialLine;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.ModuleStatus;
import org.dropline.module.ProjectNames;
import org.dropline.module.SerialConsole;
import org.dropline.module.SoftModule;
import org.dropline.module.cpu.SoftCpu;
import org.dropline.module.host.ModuleHost;
import org.dropline.module.memory.Point;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.online.cpu.SrtpAddress;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "module",
    description = "Run the soft module, or simulated slaves, until stopped.",
    footer =
        "%nExample: dropline module --link virtual:line.dnet --fault 2:restarting@8 --seconds 30"
            + " --capture fault.log")
public final class ModuleCommand extends BaseCommand {
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(100);

  @Option(names = "--serial", paramLabel = "PORT", description = "The port of its RS-232 console.")
  @Nullable String serial;

  @Option(
      names = "--link",
      paramLabel = "LINK",
      description =
          "The link to its CAN network. With virtual:FILE it runs that project against simulated"
              + " slaves.")
  @Nullable String link;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "Keep its configuration and firmware in this folder. Default: in memory.")
  @Nullable Path state;

  @Option(
      names = "--run",
      description = "Go to Run: outputs are live and can move machinery. A download ends Run.")
  boolean run;

  @Option(
      names = "--set",
      paramLabel = "OUTPUT=VALUE",
      description = "Set an output, by its reference or signal name. It is sent only in Run.")
  List<String> assignments = new ArrayList<>();

  @Option(names = "--watch", description = "Print inputs and outputs as they change.")
  boolean watch;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "End this long after it is ready, and report each slave. If one is not scanned, the exit"
              + " code is 1.")
  @Nullable Integer seconds;

  @Option(
      names = "--baud",
      paramLabel = "KBPS",
      description = "The baud rate for --slaves-only. Default: the project's.")
  @Nullable Baud baud;

  @Option(
      names = "--srtp",
      arity = "0..1",
      fallbackValue = SrtpAddress.LOOPBACK,
      paramLabel = "[HOST:]PORT",
      description =
          "Let an HMI read the module's memory over SRTP. Writes are refused. Default: port 18245,"
              + " for this computer only.")
  @Nullable String srtp;

  @Option(
      names = "--capture",
      paramLabel = "FILE",
      description = "Record the network's traffic, for diagnose or decode.")
  @Nullable Path capture;

  @Mixin SimulationOptions simulation = new SimulationOptions();

  /**
   * All printing happens on the command's thread, so that a slow terminal never holds up a scan.
   */
  private final BlockingQueue<Runnable> chores = new LinkedBlockingQueue<>();

  private final ModuleWatch io = new ModuleWatch(terminal);
  private @Nullable Integer exit;

  ModuleCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (capture == null) {
      return runModule();
    }
    CaptureWriter.requireCaptureName(capture);
    return OutputFile.runKeepingOld(terminal, capture, this::runModule);
  }

  private int runModule() {
    LinkName name = link == null ? null : LinkName.parse(link);
    Path file =
        simulation.file == null && name instanceof LinkName.Virtual virtual
            ? virtual.project()
            : simulation.file;
    Project project = file == null ? null : ProjectFile.read(file);
    List<Station> slaves = simulation.slaves(project);
    checkOptions();
    LinkName place = name == null ? new LinkName.Simulated(null, 0) : name;
    simulation.checkFaults(place.isSimulation(), run);
    SrtpAddress served = srtp == null ? null : SrtpAddress.parse(srtp);
    Loader loader = new Loader(memory(name), this::log);
    List<Map.Entry<Point, Long>> outputs = outputs(loader, project);

    Baud slaveBaud =
        baud != null || project == null
            ? Objects.requireNonNullElse(baud, Baud.K125)
            : project.module(simulation.module.pick(project)).baud();
    ModuleHost.Setup setup =
        new ModuleHost.Setup(
            rate -> terminal.adapters().host(place, rate, terminal.job()),
            simulation.slavesOnly ? null : loader,
            slaves,
            slaveBaud,
            project);
    try (SerialLine line =
            serial == null
                ? null
                : terminal.adapters().serial(serial, SerialConsole.BIT_RATE, terminal.job());
        ModuleHost host =
            name == null && project == null ? null : new ModuleHost(setup, this::log, this::fail);
        SrtpServer server = served == null || host == null ? null : serve(served, project, host);
        ModuleRecording recording =
            capture == null
                ? null
                : record(
                    place, simulation.slavesOnly ? slaveBaud : loader.address().baud(), capture)) {
      if (recording != null) {
        terminal.note("Recording to " + capture + ".");
      }
      if (server != null) {
        terminal.note(SrtpAddress.describe(server));
      }
      if (line != null) {
        startConsole(line, loader);
      }
      if (host == null) {
        announce();
        endLater(() -> finish(null));
      } else {
        simulation.prepare(host.slaves());
        Futures.whenDone(
            host.start(), online -> chores.add(() -> started(host, online, outputs)), this::fail);
      }
      while (exit == null) {
        chores.take().run();
      }
      return exit;
    } catch (InterruptedException e) {
      return DONE;
    }
  }

  private ModuleRecording record(LinkName place, Baud rate, Path file) {
    return new ModuleRecording(
        terminal.adapters().listen(place, BaudChoice.exactly(rate), terminal.job(), Progress.NONE),
        file,
        this::log,
        this::fail);
  }

  private SrtpServer serve(SrtpAddress address, @Nullable Project project, ModuleHost host) {
    Slot slot = project == null ? null : project.module(simulation.module.pick(project)).slot();
    return address.serve(SoftCpu.of(project, slot, host::module)::image);
  }

  private void checkOptions() {
    boolean driving = run || watch || srtp != null || !assignments.isEmpty();
    if (serial == null && link == null) {
      throw new BadInputException(
          "The module needs a link. Give --serial PORT, --link LINK or both.");
    }
    if (simulation.slavesOnly && (driving || serial != null || state != null)) {
      throw new BadInputException(
          "--slaves-only leaves the module out. Remove --run, --set, --watch, --srtp, --serial and"
              + " --state.");
    }
    if ((driving || capture != null || !simulation.masterFaults.isEmpty())
        && link == null
        && simulation.file == null) {
      throw new BadInputException("The module has no network to scan. Add --link LINK.");
    }
    if (baud != null && !simulation.slavesOnly) {
      throw new BadInputException(
          "The module's baud rate is that of its configuration. --baud is for --slaves-only.");
    }
    if (seconds != null && seconds < 0) {
      throw new BadInputException("--seconds cannot be negative.");
    }
  }

  private ModuleMemory memory(@Nullable LinkName name) {
    if (state != null) {
      return ModuleMemory.in(state);
    }
    if (name instanceof LinkName.Virtual virtual && !simulation.slavesOnly) {
      Project project = ProjectFile.read(virtual.project());
      return ModuleMemory.holding(
          InitBuilder.build(project, simulation.module.pick(project), "run"));
    }
    return ModuleMemory.blank();
  }

  /** Run and outputs are for the configuration that the user can know of now, not a later one. */
  private List<Map.Entry<Point, Long>> outputs(Loader loader, @Nullable Project source) {
    if (!run && assignments.isEmpty()) {
      return List.of();
    }
    InitFile stored =
        loader
            .inForce()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--run and --set need a stored configuration. Start with --state DIR,"
                            + " download one, then start again."));
    RackModule module = ProjectNames.borrow(stored.project(), source).module(0);
    return assignments.stream().map(text -> ModuleWatch.assignment(module, text)).toList();
  }

  private void startConsole(SerialLine line, Loader loader) {
    Thread console = new Thread(new SerialConsole(line, loader, Progress.NONE)::run, "console");
    console.setUncaughtExceptionHandler((thread, failure) -> fail(Futures.cause(failure)));
    console.setDaemon(true);
    console.start();
  }

  private void started(ModuleHost host, boolean online, List<Map.Entry<Point, Long>> outputs) {
    if (!online && serial == null) {
      throw new RefusedException("The soft module cannot go online: its MAC ID is taken.");
    }
    host.module().ifPresent(module -> drive(module, outputs));
    announce();
    for (SimulationOptions.Event event : simulation.events()) {
      later(event.after(), () -> host.slaves().slave(event.mac()).setFault(event.fault()));
    }
    simulation
        .masterEvents()
        .forEach(event -> later(event.after(), () -> host.setMasterFault(event.fault())));
    if (watch) {
      watch(host);
    }
    endLater(() -> end(host));
  }

  private void end(ModuleHost host) {
    host.module().ifPresentOrElse(module -> withStatus(module, this::finish), () -> finish(null));
    // A module whose adapter is changing its baud rate never answers. The next one does.
    later(WATCH_INTERVAL, () -> end(host));
  }

  private void drive(SoftModule module, List<Map.Entry<Point, Long>> outputs) {
    if (run || !outputs.isEmpty()) {
      Futures.whenDone(module.drive(outputs, run), done -> {}, this::fail);
    }
  }

  private void watch(ModuleHost host) {
    host.module().ifPresent(module -> withStatus(module, status -> io.printChanges(status, json)));
    later(WATCH_INTERVAL, () -> watch(host));
  }

  private void withStatus(SoftModule module, Consumer<ModuleStatus> use) {
    Futures.whenDone(module.status(), status -> chores.add(() -> use.accept(status)), this::fail);
  }

  private void announce() {
    if (json && seconds != null) {
      terminal.note("ready");
    } else {
      answer("ready", JsonText.object("ready", true));
      terminal.out().flush();
    }
  }

  private void endLater(Runnable end) {
    if (seconds != null) {
      later(Duration.ofSeconds(seconds), end);
    }
  }

  private void finish(@Nullable ModuleStatus status) {
    if (status == null) {
      answer("Stopped.", JsonText.object("ready", true));
    } else {
      answer(ModuleWatch.summary(status), io.json(status));
    }
    exit =
        status == null
                || (status.problem().isEmpty()
                    && status.nodes().stream().allMatch(NodeStatus::scanned))
            ? DONE
            : NO;
  }

  private void later(Duration delay, Runnable chore) {
    CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, chores::add)
        .execute(chore);
  }

  private void log(String line) {
    chores.add(() -> terminal.note(line));
  }

  private void fail(RuntimeException failure) {
    chores.add(
        () -> {
          throw failure;
        });
  }
}
