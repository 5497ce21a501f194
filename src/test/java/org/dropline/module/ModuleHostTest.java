package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Futures;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.host.MasterFault;
import org.dropline.module.host.ModuleHost;
import org.dropline.module.host.VirtualNetwork;
import org.dropline.module.memory.Mode;
import org.dropline.module.slave.SlaveFault;
import org.dropline.plc.Cpu;
import org.dropline.project.Project;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A download with another baud rate makes the host open its adapter again. */
@Timeout(120)
class ModuleHostTest {
  private final Project project = Networks.polled(1);
  private final Loader loader =
      new Loader(ModuleMemory.holding(Networks.init(project)), line -> {});
  private final List<Baud> opened = new CopyOnWriteArrayList<>();
  private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
  private final BlockingQueue<String> log = new LinkedBlockingQueue<>();

  private ModuleHost host(@Nullable Loader module, Consumer<Baud> opening) {
    Function<Baud, CanPort> link =
        baud -> {
          opening.accept(baud);
          opened.add(baud);
          return VirtualNetwork.onlyPlace(SimulatedBus.realTime(baud));
        };
    return new ModuleHost(
        new ModuleHost.Setup(
            link, module, project.module(0).slaves(), Baud.K125, Networks.polled(0)),
        log::add,
        failure::complete);
  }

  private void awaitLine(String start) throws InterruptedException {
    String line;
    do {
      line = log.take();
    } while (!line.startsWith(start));
  }

  private void download(Baud baud) {
    loader.begin();
    loader.store(InitFile.bytes(Networks.moved(project, 0, baud), 0));
    loader.reset();
  }

  @Test
  void theModuleComesBackInStopAtTheNewRateAndItsSlavesKeepTheirFaults()
      throws InterruptedException {
    try (ModuleHost host = host(loader, baud -> {})) {
      host.slaves().slave(1).setFault(SlaveFault.UNPLUGGED);
      Futures.whenEnded(host.start(), () -> {});

      download(Baud.K500);
      awaitLine("Online at MAC ID 0, 500");

      assertThat(opened).containsExactly(Baud.K125, Baud.K500);
      assertThat(host.module().orElseThrow().peek().join().mode()).isEqualTo(Mode.STOP);
      assertThat(host.slaves().slave(1).fault()).isEqualTo(SlaveFault.UNPLUGGED);
      assertThat(failure).isNotDone();
    }
  }

  @Test
  void anAdapterThatDoesNotOpenAgainIsReported() {
    Consumer<Baud> onlyOnce =
        baud -> {
          if (!opened.isEmpty()) {
            throw new LinkException("The adapter is gone.");
          }
        };
    try (ModuleHost host = host(loader, onlyOnce)) {
      Futures.whenEnded(host.start(), () -> {});

      download(Baud.K500);

      assertThat(failure.join()).hasMessage("The adapter is gone.");
    }
  }

  @Test
  void aMasterIsUnpluggedOnlyOnASimulatedNetwork() {
    for (Loader module : Arrays.asList(loader, null)) {
      try (ModuleHost host = host(module, baud -> {})) {
        assertThatThrownBy(() -> host.setMasterFault(MasterFault.SILENT))
            .hasMessageContaining("simulated network only");
      }
    }
  }

  @Test
  void aProjectWithNoModuleHasNothingToSimulate() {
    assertThatThrownBy(() -> VirtualNetwork.usualModule(Project.of("Empty", Cpu.CPU363)))
        .hasMessageContaining("no DeviceNet module");
  }

  @Test
  void aSimulatedModuleThatWouldRefuseTheProjectStaysBlank() {
    VirtualNetwork.Plant plant = VirtualNetwork.open(Networks.moved(project, 99, Baud.K125), 0);
    try {
      assertThat(plant.module().orElseThrow().peek().join().configuration()).isNull();
    } finally {
      plant.port().close();
    }
  }

  @Test
  void anAdapterThatFailsAsItIsClosedIsNoFailureOfTheRun() {
    SimulatedBus bus = SimulatedBus.realTime(Baud.K125);
    CanPort adapter =
        new ForwardingPort(bus.port()) {
          @Override
          public void close() {
            bus.close();
          }
        };
    ModuleHost host =
        new ModuleHost(
            new ModuleHost.Setup(baud -> adapter, loader, List.of(), Baud.K125, project),
            log::add,
            failure::complete);

    host.close();

    assertThat(failure).isNotDone();
    assertThat(host.stopConfirmed()).isTrue();
  }
}
