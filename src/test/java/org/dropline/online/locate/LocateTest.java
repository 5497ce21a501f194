package org.dropline.online.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.LinkTap;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.support.LinkException;
import org.dropline.support.RefusedException;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A run of locate whose PLC refuses, or whose links are lost. */
@Timeout(120)
class LocateTest {
  private static final int READ = 0x04;
  private static final int BUSY = 0x07;
  private static final int ILLEGAL = 0x01;

  private final Project project =
      Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(4, 0));
  private final SimulatedBus bus = SimulatedBus.realTime(Baud.K125);
  private final SimulatedBus.Port port = bus.port();
  private final List<Locations> reports = new ArrayList<>();
  private SrtpRelay relay;
  private CpuClient plc;

  @BeforeEach
  void connect() throws IOException {
    relay = new SrtpRelay(new FakeCpu(project.cpu()).running(project));
    plc = CpuClient.srtp(relay.link(), "127.0.0.1", relay.port(), LinkTap.NONE);
  }

  @AfterEach
  void close() {
    plc.close();
    relay.close();
    bus.close();
  }

  /** The event comes at the first report. The run ends after that many reports. */
  private Locations run(Runnable event, int length) {
    return new Locate(project, 0, port, plc)
        .run(
            () -> reports.size() >= length,
            found -> {
              reports.add(found);
              if (reports.size() == 1) {
                event.run();
              }
            });
  }

  @Test
  void aLostAdapterEndsTheRunAfterALastReport() {
    assertThatThrownBy(
            () -> run(() -> port.fail(new LinkException("Unplugged.")), Integer.MAX_VALUE))
        .hasMessage("Unplugged.");
    assertThat(reports).hasSizeGreaterThan(1);
  }

  @Test
  void aLostPlcEndsTheRunAfterALastReport() {
    assertThatThrownBy(() -> run(relay::unplug, Integer.MAX_VALUE))
        .isInstanceOf(LinkException.class);
    assertThat(reports).hasSizeGreaterThan(1);
  }

  @Test
  void aRefusedPageIsNamedAndTheRunGoesOn() {
    assertThat(run(() -> relay.refuse(READ, ILLEGAL), 3).notices())
        .anyMatch(notice -> notice.contains("refuses to let a part of"));
  }

  @Test
  void aBusyPlcIsNotSaidToRefuse() {
    assertThat(run(() -> relay.refuse(READ, BUSY), 3).notices()).isEmpty();
  }

  @Test
  void aPlcThatLetsNoTableBeReadEndsTheRunAtOnce() {
    relay.refuse(READ, ILLEGAL);
    assertThatThrownBy(() -> run(() -> {}, 1))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("refuses to let its memory be read");
    assertThat(reports).isEmpty();
  }

  @Test
  void cancelEndsTheRun() {
    run(Thread.currentThread()::interrupt, Integer.MAX_VALUE);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reports).hasSize(1);
  }
}
