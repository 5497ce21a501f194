package org.dropline.ui.softmodule;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.dropline.check.InitBuilder;
import org.dropline.devicenet.Futures;
import org.dropline.link.can.CanPort;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.ModuleStatus;
import org.dropline.module.SoftModule;
import org.dropline.module.host.MasterFault;
import org.dropline.module.host.ModuleHost;
import org.dropline.module.memory.Mode;
import org.dropline.module.memory.Point;
import org.dropline.module.slave.SimulatedSlave;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.links.LinkName;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.ui.watch.Trend;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/**
 * The window's soft module from start to shut-down. While it is up, the window plays the CPU: it
 * reads the status ten times a second, and Run ends if that stops.
 */
final class SoftModuleModel implements Observable {

  private static final String MARKS = "soft module";

  /** {@code simulated} holds MAC IDs. Without the module, the slaves work under a real master. */
  record Choice(boolean withModule, Set<Integer> simulated) {}

  /** What was started: a module of the project as it was then. */
  private record Started(ModuleHost host, Project project, int index, String link, Choice choice) {}

  private final Workbench workbench;
  private final UnaryOperator<CanPort> wrapPort;
  private final List<InvalidationListener> listeners = new CopyOnWriteArrayList<>();
  private final BooleanProperty live = new SimpleBooleanProperty();
  private final Trend<Point> trend = new Trend<>();
  private @Nullable Timeline ticker;
  private @Nullable Started started;
  private @Nullable ModuleStatus status;
  private List<Point> points = List.of();
  private int starts;
  private int runsAsked;
  private boolean busy;
  private boolean wanted;

  SoftModuleModel(Workbench workbench) {
    this(workbench, UnaryOperator.identity());
  }

  /** A test can put faults between the module and its link. */
  SoftModuleModel(Workbench workbench, UnaryOperator<CanPort> wrapPort) {
    this.wrapPort = wrapPort;
    this.workbench = workbench;
    workbench.document().onReplaced(this::shutDown);
  }

  @Override
  public void addListener(InvalidationListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(InvalidationListener listener) {
    listeners.remove(listener);
  }

  boolean started() {
    return started != null;
  }

  /** Counts the starts, so that a view can tell one from the next. */
  int starts() {
    return starts;
  }

  /** While it starts or shuts down. */
  boolean busy() {
    return busy;
  }

  /** True from the moment that Run is asked for until the module is known to have stopped. */
  ObservableValue<Boolean> live() {
    return live;
  }

  /** Empty for slaves alone. */
  Optional<ModuleStatus> status() {
    return Optional.ofNullable(status);
  }

  List<Point> points() {
    return points;
  }

  Trend<Point> trend() {
    return trend;
  }

  List<Station> slaves() {
    return started == null ? List.of() : started.project.module(started.index).slavesByMac();
  }

  Optional<SimulatedSlave> simulated(int mac) {
    return started != null && started.choice.simulated.contains(mac)
        ? Optional.of(started.host.slaves().slave(mac))
        : Optional.empty();
  }

  List<SlaveFault> possibleFaults() {
    return started == null ? List.of() : started.host.slaves().possibleFaults();
  }

  boolean onSimulatedBus() {
    return started != null && simulatedBus(started.link);
  }

  void setMasterFault(MasterFault fault) {
    Objects.requireNonNull(started).host.setMasterFault(fault);
  }

  boolean withModule() {
    return started != null && started.choice.withModule;
  }

  /** Whether the project has been edited since the start. */
  boolean outdated() {
    return started != null
        && !workbench.project().modules().contains(started.project.module(started.index));
  }

  /** The link in use, or else the one that a start would use. */
  String place() {
    String link = started == null ? workbench.link().get() : started.link;
    return simulatedBus(link) ? "the simulated network" : link;
  }

  static boolean simulatedBus(String link) {
    return link.equals(LinkName.SIMULATED) || link.toLowerCase(Locale.ROOT).startsWith("virtual:");
  }

  /** Starts the selected module on the chosen link, in Stop. */
  void start(Choice choice) {
    String link = workbench.link().get();
    List<String> effects = new ArrayList<>();
    if (choice.withModule) {
      effects.add(
          "The soft module joins "
              + link
              + ", and as a master connects to the slaves of its scan list. It stays in Stop, and"
              + " sends them idle or zeros.");
    }
    if (!choice.simulated.isEmpty()) {
      effects.add(
          "Simulated slaves join "
              + link
              + ". A real master there treats their simulated inputs as real ones, and its program"
              + " acts on them.");
    }
    String text = String.join("\n\n", effects);
    if (simulatedBus(link)
        || workbench.dialogs().confirmDanger("Join the network", text, "Start")) {
      launch(workbench.selection().module().orElseThrow(), link, choice, null);
    }
  }

  /** Stops the outputs, then starts again with the project as it is now. */
  void reload() {
    Started old = Objects.requireNonNull(started);
    launch(
        workbench.project().pick(old.project.module(old.index).slot()), old.link, old.choice, old);
  }

  private void launch(int index, String link, Choice asked, @Nullable Started old) {
    Project project = workbench.project();
    RackModule module = project.module(index);
    Loader loader =
        asked.withModule
            ? new Loader(
                ModuleMemory.holding(InitBuilder.build(project, index, "run")),
                workbench.log()::info)
            : null;
    // Slaves that were added since would have nobody to answer for them on a simulated network.
    Predicate<Station> chosen =
        slave ->
            asked.simulated.contains(slave.mac())
                || (old != null
                    && simulatedBus(link)
                    && old.project.module(old.index).slave(slave.mac()).isEmpty());
    List<Station> slaves = module.slaves().stream().filter(chosen).toList();
    Choice choice =
        new Choice(asked.withModule, slaves.stream().map(Station::mac).collect(Collectors.toSet()));
    LinkName name = LinkName.parse(link);
    AtomicReference<ModuleHost> running = new AtomicReference<>();
    ModuleHost.Setup setup =
        new ModuleHost.Setup(
            baud ->
                wrapPort.apply(
                    workbench
                        .adapters()
                        .host(name, baud, "Soft module")
                        .offering(
                            () -> Optional.ofNullable(running.get()).flatMap(ModuleHost::module))),
            loader,
            slaves,
            module.baud(),
            project);
    // The link can fail before the start has come back to this thread.
    CompletableFuture<RuntimeException> lost = new CompletableFuture<>();
    forget();
    wanted = true;
    workbench
        .tasks()
        .run(
            "Starting the soft module",
            progress -> {
              if (old != null) {
                old.host.close();
              }
              return new ModuleHost(setup, workbench.log()::info, lost::complete);
            },
            host -> {
              running.set(host);
              Optional.ofNullable(old).ifPresent(this::stopped);
              Started now = new Started(host, project, index, link, choice);
              begin(now);
              Futures.whenDone(
                  lost, cause -> Platform.runLater(() -> failed(now, cause)), never -> {});
            },
            failure -> {
              Optional.ofNullable(old).ifPresent(this::stopped);
              idle();
              workbench.failures().show("Starting the soft module", failure);
            });
  }

  private void begin(Started now) {
    started = now;
    starts++;
    if (!wanted) {
      shutDown();
      return;
    }
    Futures.whenEnded(now.host.start(), () -> {});
    ticker = new Timeline(new KeyFrame(Duration.millis(Trend.TICK_MS), event -> ask(now)));
    ticker.setCycleCount(Animation.INDEFINITE);
    ticker.play();
    idle();
  }

  /** Asks first. */
  void run() {
    Started now = Objects.requireNonNull(started);
    ModuleStatus seen = Objects.requireNonNull(status);
    List<String> on =
        points.stream()
            .filter(point -> point.output() && seen.memory().get(point) != 0)
            .map(Point::label)
            .toList();
    String text =
        "The soft module will send outputs on "
            + place()
            + ". "
            + (simulatedBus(now.link)
                ? "No real device is on it."
                : "Machinery can move: make sure that nobody is in its way.")
            + "\n\n"
            + (on.isEmpty()
                ? "Every output is 0."
                : "Not 0, and sent at once: "
                    + on.stream().limit(8).collect(Collectors.joining(", "))
                    + (on.size() > 8 ? " and " + (on.size() - 8) + " more." : "."));
    if (workbench.dialogs().confirmDanger("Go to Run", text, "Run") && now.equals(started)) {
      runsAsked++;
      live.set(true);
      module()
          .ifPresent(
              module ->
                  Futures.whenDone(
                      module.enterRun(),
                      running -> {},
                      refused ->
                          Platform.runLater(
                              () -> workbench.failures().show("Going to Run", refused))));
    }
  }

  void stop() {
    module().ifPresent(SoftModule::enterStop);
  }

  void write(Point point, long value) {
    module().ifPresent(module -> module.write(point, value));
  }

  void clearFaults() {
    module().ifPresent(SoftModule::clearFaults);
  }

  void shutDown() {
    Started old = started;
    wanted = false;
    if (old != null) {
      forget();
      workbench
          .tasks()
          .run(
              "Stopping the soft module",
              progress -> {
                old.host.close();
                return true;
              },
              done -> {
                stopped(old);
                idle();
              });
    }
  }

  /** The module has left the link, so the banner can go. */
  private void stopped(Started old) {
    boolean wasLive = live.get();
    live.set(false);
    if (wasLive && !old.host.stopConfirmed()) {
      workbench
          .dialogs()
          .error(
              "The stop was not confirmed",
              "The soft module could not tell the slaves to stop. It sends nothing now, so each"
                  + " slave should time out and take its fault state. Check that the machine has"
                  + " stopped.");
    }
  }

  /** For a window that is closing: returns once the outputs have stopped. */
  void closeNow() {
    Started old = started;
    wanted = false;
    if (old != null) {
      forget();
      old.host.close();
    }
  }

  private Optional<SoftModule> module() {
    return started == null ? Optional.empty() : started.host.module();
  }

  private void failed(Started from, RuntimeException cause) {
    if (from.equals(started)) {
      shutDown();
      workbench.failures().show("The soft module stopped", cause);
    }
  }

  private void forget() {
    stop();

    if (ticker != null) {
      ticker.stop();
    }
    started = null;
    status = null;
    points = List.of();
    busy = true;
    trend.follow(null);
    workbench.marks().clear(MARKS);
    fire();
  }

  private void idle() {
    busy = false;
    fire();
  }

  private void ask(Started from) {
    int runs = runsAsked;
    from.host
        .module()
        .ifPresent(
            module ->
                Futures.whenDone(
                    module.status(),
                    fresh -> Platform.runLater(() -> show(from, runs, fresh)),
                    failure -> {}));
  }

  private void show(Started from, int runs, ModuleStatus fresh) {
    // A status from before Run was asked for would take the banner down.
    if (!from.equals(started) || runs != runsAsked) {
      return;
    }
    Project configuration = fresh.configuration();
    if (configuration != null
        && (status == null || !configuration.equals(status.configuration()))) {
      points = Point.of(configuration.module(0));
      trend.follow(points.isEmpty() ? null : points.get(0));
    }
    status = fresh;
    live.set(fresh.mode() == Mode.RUN);
    trend.sample(point -> OptionalLong.of(fresh.memory().get(point)));
    NodeMarks.show(workbench, MARKS, from.project.module(from.index).slot(), fresh);
    fire();
  }

  private void fire() {
    listeners.forEach(listener -> listener.invalidated(this));
  }
}
