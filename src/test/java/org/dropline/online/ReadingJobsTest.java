package org.dropline.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitRequest;
import org.dropline.ladder.RegisterObject;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.mapping.SlaveEdits;
import org.dropline.module.RunningMaster;
import org.dropline.module.slave.Simulation;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.Commissioning;
import org.dropline.online.browse.Comparison;
import org.dropline.online.console.ExplicitConsole;
import org.dropline.online.console.Grt1Status;
import org.dropline.online.console.Registers;
import org.dropline.online.health.HealthReport;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.rescue.FaultedNodes;
import org.dropline.online.rescue.LearnedEdsFile;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.online.traffic.LiveCapture;
import org.dropline.online.transfer.Transfers;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.DroplineException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reading job, on scanned networks of correct and careless slaves, changes nothing. */
class ReadingJobsTest {
  private static final int SEEDS = 4;
  private static final int TOOL = 62;
  private static final int FREE = 61;
  private static final Duration POLL = Duration.ofMillis(40);

  /** Get_Attributes_All and Get_Attribute_Single. */
  private static final Set<Integer> READS = Set.of(0x01, 0x0E);

  @TempDir Path home;

  static Stream<Arguments> networks() {
    return Stream.of(Baud.values())
        .flatMap(
            baud ->
                IntStream.range(0, SEEDS)
                    .mapToObj(seed -> Arguments.of(baud, 10 * baud.code() + seed)));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void noSlaveMissesAPollAndNothingIsWritten(Baud baud, int seed) {
    Plant plant = new Plant(baud, seed);
    List<Map.Entry<String, Consumer<Session>>> jobs = new ArrayList<>(jobs(plant).entrySet());
    jobs.sort(Map.Entry.comparingByKey());
    Collections.shuffle(jobs, plant.random);
    Session session = plant.session();
    for (Map.Entry<String, Consumer<Session>> job : jobs) {
      // A command starts with no knowledge of the network; the window keeps its session.
      if (plant.random.nextBoolean()) {
        session.close();
        session = plant.session();
      }
      job.getValue().accept(session);
      plant.requireUndisturbed(job.getKey());
    }
    session.close();
    plant.requireUndisturbed("closing");

    for (int mac : plant.targets()) {
      // Verify is an upload and a comparison. A slave has no configuration to give.
      Transfers transfers = Transfers.overCan("test", mac, progress -> plant.session());
      assertThatThrownBy(() -> transfers.upload(Progress.NONE))
          .isInstanceOf(DroplineException.class);
      plant.requireUndisturbed("upload " + mac);
    }

    // Monitor, diagnose and record all listen in this way.
    LiveCapture listening = new LiveCapture(plant.toolPort(), "test", baud);
    plant.bus.advance(Duration.ofSeconds(3));
    listening.close();
    assertThat(plant.sentByTool).isEmpty();
    plant.requireUndisturbed("listening");
  }

  private Map<String, Consumer<Session>> jobs(Plant plant) {
    RackModule module = plant.project.module(0);
    UserFolder folder = new UserFolder(home);
    Map<String, Consumer<Session>> jobs = new HashMap<>();
    jobs.put(
        "browse",
        session ->
            assertThat(Browser.browse(session, Set.of(), node -> {}))
                .filteredOn(node -> node.mac() != 0)
                .hasSameSizeAs(module.slaves())
                .allMatch(node -> node.scanned() && !node.sizes().isEmpty()));
    jobs.put(
        "compare",
        session ->
            assertThat(
                    new Comparison(
                            plant.project,
                            0,
                            Comparison.browse(session, module, Catalog.open(folder), node -> {}))
                        .differences())
                .noneMatch(difference -> difference.kind().error()));
    jobs.put(
        "health",
        session -> assertThat(HealthReport.read(session, module, folder).findings()).isEmpty());
    jobs.put("faulted", session -> assertThat(FaultedNodes.list(session)).isEmpty());
    jobs.put(
        "params",
        session ->
            assertThat(
                    LiveParameters.read(
                        session, LiveParameters.slaves(module, null), parameter -> true))
                .isNotEmpty());
    for (int mac : plant.targets()) {
      jobs.put(
          "get " + mac,
          mayRefuse(
              session ->
                  ExplicitConsole.send(
                      session, new WriteLog(folder), mac, ExplicitRequest.get(1, 1, 7))));
      jobs.put("eds learn " + mac, mayRefuse(session -> LearnedEdsFile.read(session, mac, true)));
      jobs.put("status " + mac, mayRefuse(session -> Grt1Status.read(session, mac)));
      jobs.put(
          "registers " + mac,
          mayRefuse(
              session ->
                  new Registers(RegisterObject.PLC, mac, RegisterObject.PLC.register("%R1"))
                      .read(session, 1)));
      jobs.put(
          "control station " + mac,
          session ->
              assertThatThrownBy(
                      () ->
                          new Registers(RegisterObject.OCS, mac, RegisterObject.OCS.register("%R1"))
                              .read(session, 1))
                  .isInstanceOf(DroplineException.class));
      jobs.put(
          "commission plan " + mac,
          mayRefuse(session -> Commissioning.plan(session, mac, FREE, null)));
      jobs.put(
          "address check " + mac,
          session ->
              assertThatThrownBy(() -> Commissioning.requireFree(session, mac))
                  .hasMessageContaining("is in use"));
    }
    return jobs;
  }

  /** A slave of another kind, or one whose master passes nothing on, is refused. */
  private static Consumer<Session> mayRefuse(Consumer<Session> job) {
    return session ->
        assertThat(catchThrowable(() -> job.accept(session)))
            .matches(thrown -> thrown == null || thrown instanceof RefusedException);
  }

  /** Odd seeds get the soft module, which passes messages on; even ones a master that does not. */
  private static final class Plant {
    final Random random;
    final Project project;
    private final Baud baud;
    private final SimulatedBus bus;
    private final Map<Integer, CarelessSlave> careless = new TreeMap<>();
    private final List<CanFrame> sentByTool = new ArrayList<>();
    private final List<String> missed = new ArrayList<>();
    private final Map<Integer, Long> lastInputs = new HashMap<>();
    private final Set<Integer> unanswered = new HashSet<>();

    Plant(Baud baud, int seed) {
      this.baud = baud;
      random = new Random(31L * seed);
      bus = SimulatedBus.virtual(baud);
      boolean softModule = seed % 2 == 1;
      List<Integer> macs = new ArrayList<>(IntStream.rangeClosed(1, 60).boxed().toList());
      Collections.shuffle(macs, random);
      Project plan =
          Projects.empty(ModuleType.DNM200)
              .withModule(
                  0, module -> module.withBaud(baud).with(ModuleSettings.SCAN_INTERVAL, 40));
      List<Station> correct = new ArrayList<>();
      for (int at = 0, count = 5 + random.nextInt(5); at < count; at++) {
        int mac = macs.get(at);
        boolean sloppy = at == 0 || (at > 2 && random.nextInt(3) == 0);
        Station slave =
            (sloppy ? Projects.polled(8, 8) : correctSlave(softModule && at > 1))
                .withConnections(
                    io ->
                        io.type() == ConnectionType.POLLED
                            ? io.with(ConnectionSettings.UPDATE, 40)
                            : io)
                .with(StationSettings.MAC, mac);
        plan = SlaveEdits.add(plan, 0, slave, mac).project();
        if (sloppy) {
          careless.computeIfAbsent(mac, key -> new CarelessSlave(bus.port(), mac)).baudCode =
              baud.code();
        } else {
          correct.add(slave);
        }
      }
      project = plan;
      new Simulation(correct, baud, Simulation.Bus.of(bus::port, () -> baud)).startOnline(Set.of());
      bus.advance(Duration.ofMillis(1));
      if (softModule) {
        RunningMaster.start(bus.port(), project);
      } else {
        PlainMaster master = new PlainMaster(bus.port());
        project
            .module(0)
            .slaves()
            .forEach(slave -> master.scan(slave.mac(), slave.connection(1).output().bytes(), POLL));
      }
      bus.advance(Duration.ofMillis(5000 + random.nextInt(1000)));
      careless.values().forEach(slave -> slave.changes.clear());
      bus.tap(this::watch);
    }

    /** The tunable device's last parameter tempts a tool to allocate its poll connection. */
    private Station correctSlave(boolean anyType) {
      Station tunable = TunableDevice.project(Map.of(1, "250", 6, "2")).module(0).slaves().get(0);
      ConnectionType type =
          anyType ? Projects.pick(random, ConnectionType.ACTIVE) : ConnectionType.POLLED;
      return type == ConnectionType.POLLED
          ? tunable
          : Station.of(Device.GENERIC)
              .withConnection(1, Connection.of(type, 2, type == ConnectionType.STROBED ? 1 : 0));
    }

    /** A careless slave, and a correct one of each kind that there is. */
    List<Integer> targets() {
      return List.copyOf(
          project.module(0).slaves().stream()
              .map(Station::mac)
              .collect(
                  Collectors.toMap(
                      mac -> careless.containsKey(mac) ? 2 : mac % 2,
                      mac -> mac,
                      (first, later) -> first))
              .values());
    }

    private void watch(CanFrame frame) {
      int id = frame.id();
      if ((id & 0x607) == 0x405 && !unanswered.add(id >> 3 & 63)) {
        missed.add("a poll of " + (id >> 3 & 63));
      } else if (id >= 0x340 && id < 0x400) {
        unanswered.remove(id & 63);
        Long before = lastInputs.put(id & 63, bus.nanos());
        if (before != null && bus.nanos() - before > longestPause(id)) {
          missed.add("a pause of " + (id & 63));
        }
      }
    }

    /** Less than two scans, or two COS heartbeats. */
    private static long longestPause(int id) {
      return id < 0x380 ? 400_000_000L : 2 * POLL.toNanos() - 1;
    }

    CanPort toolPort() {
      return new ForwardingPort(bus.port()) {
        @Override
        public void send(CanFrame frame) {
          sentByTool.add(frame);
          super.send(frame);
        }
      };
    }

    Session session() {
      return Session.open(
          toolPort(),
          "test",
          baud,
          TOOL,
          Progress.NONE,
          (future, most) -> bus.runUntil(future::isDone, most));
    }

    void requireUndisturbed(String job) {
      bus.advance(Duration.ofSeconds(1));
      assertThat(missed).as(job).isEmpty();
      assertThat(project.module(0).slaves())
          .as(job)
          .allMatch(slave -> bus.nanos() - lastInputs.getOrDefault(slave.mac(), 0L) < 400_000_000L);
      assertThat(careless.values())
          .as(job)
          .allMatch(
              slave ->
                  slave.polling
                      && slave.changes.stream().allMatch(request -> request.matches("[8c].c.00")));
      assertThat(sentByTool).filteredOn(frame -> !onlyReads(frame)).as(job).isEmpty();
      sentByTool.clear();
    }

    /** Judged from the bytes, apart from Dropline's own decoder. */
    private boolean onlyReads(CanFrame frame) {
      int id = frame.id();
      if (id == (0x407 | TOOL << 3)
          || id == (0x407 | FREE << 3)
          || id == (0x780 | TOOL)
          || id == 0x7EF) {
        return true;
      }
      if (id == 0x7ED) {
        return frame.at(1) == 0x4B;
      }
      if ((id & 0x600) == 0x400) {
        return (id & 7) == 6 && project.module(0).slave(id >> 3 & 63).isEmpty();
      }
      boolean acknowledgement = frame.at(0) >= 0x80 && frame.at(1) >= 0xC0;
      return id == (0x700 | TOOL)
          && (acknowledgement || (frame.at(0) < 0x80 && READS.contains(frame.at(1))));
    }
  }
}
