package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.dropline.init.Networks;
import org.dropline.link.simulated.SimulatedBus;
import org.junit.jupiter.api.Test;

class SoftModuleStartTest {
  /** The simulated PLC takes a module with no configuration for one that has finished starting. */
  @Test
  void aLookJustAfterTheStartSeesTheStoredConfiguration() {
    SimulatedBus bus = SimulatedBus.virtual();
    Loader loader = new Loader(ModuleMemory.holding(Networks.init(Networks.polled(3))), line -> {});
    SoftModule module = new SoftModule(bus.port(), loader, line -> {}, baud -> true);
    module.startOnline();
    CompletableFuture<ModuleStatus> look = module.peek();
    assertThat(bus.runUntil(look::isDone, Duration.ofSeconds(1))).isTrue();
    assertThat(look.join().nodes()).hasSize(3);
  }
}
