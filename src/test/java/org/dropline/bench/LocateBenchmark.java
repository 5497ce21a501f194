package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.dropline.cip.Baud;
import org.dropline.cip.Direction;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.LinkTap;
import org.dropline.link.cpu.SnpCpu;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.online.locate.Locate;
import org.dropline.online.locate.LocatedArea;
import org.dropline.online.locate.Locations;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;

/**
 * Times locate over SRTP on loopback, until 63 slaves with 4 input bytes are settled. Every address
 * of the project is wrong, so all of a CPU363's memory is searched. The inputs change twice a
 * second, the bus is paced to 500 kbit/s, and the CPU takes a sweep of 10 ms for each answer. Then,
 * with the right addresses, it confirms them over an SNP line paced to 19,200 baud.
 */
final class LocateBenchmark implements Benchmark {
  private static final int SLAVES = 63;
  private static final Duration POLL = Duration.ofMillis(50);
  private static final int POLLS_PER_CHANGE = 10;
  private static final long SWEEP_MS = 10;

  private final Random random = new Random(14);
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363);
  private final List<Reference> places = new ArrayList<>();
  private final byte[][] inputs = new byte[SLAVES][4];

  @Override
  public List<Figure> run() throws Exception {
    Project project = Projects.empty(ModuleType.DNM200);
    for (int slave = 0; slave < SLAVES; slave++) {
      project = Projects.with(project, Projects.polled(4, 0));
      places.add(new Reference(slave % 2 == 0 ? Table.R : Table.AI, 200 + 6 * slave));
    }
    Collections.shuffle(places, random);
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K500);
        SrtpServer server = SrtpServer.start("127.0.0.1", 0, this::afterASweep);
        CpuClient plc =
            CpuClient.srtp(
                "srtp:loopback", "127.0.0.1", server.address().getPort(), LinkTap.NONE)) {
      CanPort slaves = bus.port();
      slaves.execute(() -> poll(slaves, 0));
      double search = seconds(project, bus, plc);
      Project right = project;
      for (int slave = 0; slave < SLAVES; slave++) {
        right = right.withAddress(input(slave), places.get(slave));
      }
      try (CpuClient serial =
          CpuClient.snp("snp:paced", new SnpCpu(cpu, 19_200, true), 19_200, "", LinkTap.NONE)) {
        return List.of(
            Figure.atMost(1, "Locate 63 slaves over SRTP", search, "target", 30, "s"),
            Figure.beside(
                "Confirm them over SNP",
                seconds(right, bus, serial),
                "the search over SRTP",
                search,
                "s"));
      }
    }
  }

  private static AreaId input(int slave) {
    return AreaId.data(new NodeRef(0, slave), 1, Direction.INPUT);
  }

  private double seconds(Project project, SimulatedBus bus, CpuClient plc) {
    long start = System.nanoTime();
    try (CanPort port = bus.port()) {
      Locations found =
          new Locate(project, 0, port, plc)
              .run(() -> System.nanoTime() - start > TimeUnit.SECONDS.toNanos(90), now -> {});
      assertThat(found.areas()).extracting(LocatedArea::address).isEqualTo(places);
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private FakeCpu afterASweep() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(SWEEP_MS));
    return cpu;
  }

  private void poll(CanPort port, int count) {
    for (int slave = 0; slave < SLAVES; slave++) {
      // The PLC is one poll behind the bus.
      cpu.write(places.get(slave), inputs[slave]);
      if ((count + slave) % POLLS_PER_CHANGE == 0) {
        random.nextBytes(inputs[slave]);
      }
      port.send(new CanFrame(Identifiers.group2(Identifiers.POLL_COMMAND, slave + 1), new byte[0]));
      port.send(
          new CanFrame(Identifiers.group1(Identifiers.POLL_RESPONSE, slave + 1), inputs[slave]));
    }
    port.after(POLL, () -> poll(port, count + 1));
  }
}
