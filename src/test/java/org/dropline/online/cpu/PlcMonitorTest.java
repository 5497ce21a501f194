package org.dropline.online.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.link.cpu.LinkTap;
import org.dropline.link.cpu.Segment;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class PlcMonitorTest {
  private static final FaultEntry FAULT =
      new FaultEntry(FaultLog.Kind.IO, new Slot(0, 2), 3, 2, 130, 1, 2, "0003030002", FakeCpu.NOW);

  private final Project project = Projects.typical();
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363).running(project);
  private final BlockingQueue<PlcView> views = new LinkedBlockingQueue<>();
  private final AtomicLong now = new AtomicLong();
  private volatile boolean broken;
  private SrtpRelay relay;
  private PlcMonitor monitor;

  @BeforeEach
  void start() throws IOException {
    relay = new SrtpRelay(cpu);
    monitor =
        new PlcMonitor(
            () -> CpuClient.srtp(relay.link(), "127.0.0.1", relay.port(), LinkTap.NONE),
            project,
            views::add,
            () -> {
              if (broken) {
                throw new IllegalStateException("a fault of ours");
              }
              return now.get();
            });
  }

  @AfterEach
  void stop() {
    monitor.close();
    relay.close();
  }

  /** A view whose look began after that many more seconds. */
  private PlcView after(int seconds) throws InterruptedException {
    now.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
    views.clear();
    views.take();
    return views.take();
  }

  private long faultRequests() {
    return relay.requests().stream().filter(request -> request[42] == 0x38).count();
  }

  /** Clears those bits of the status word in every reply. */
  private void hideFlags(int bits) {
    relay.spoil(
        (request, reply) -> {
          reply[54] &= (byte) ~bits;
          return reply;
        });
  }

  @Test
  void faultTablesAreReadAgainOnlyWhenTheCpuSaysThatTheyChanged() throws Exception {
    long first = faultRequests();
    after(3);
    assertThat(faultRequests()).isEqualTo(first);
    cpu.log(FAULT);
    after(0);
    assertThat(after(0).faults().rows(project)).hasSize(1);
    cpu.log(FAULT);
    assertThat(after(1).faults().rows(project)).as("too soon").hasSize(1);
    assertThat(after(1).faults().rows(project)).hasSize(2);
  }

  @Test
  void aFaultIsFoundWhereTheCpuSetsNoFlagForTheChange() throws Exception {
    hideFlags(0x0C);
    cpu.log(FAULT);
    after(0);
    assertThat(after(3).faults().rows(project)).as("the table is not empty").hasSize(1);
    cpu.log(FAULT);
    assertThat(after(3).faults().rows(project)).hasSize(1);
    assertThat(after(10).faults().rows(project)).as("read now and then").hasSize(2);
  }

  @Test
  void theTablesAreMeasuredAgainOnlyAfterAnotherConfigurationIsStored() throws Exception {
    AddressCheck first = monitor.view().addresses();
    assertThat(after(11).addresses()).isSameAs(first);
    cpu.resize(Segment.I, 8);
    cpu.setIdentity(new CpuIdentity("33101A", 0x10, 0x23, "OTHER", 1));
    assertThat(after(11).addresses()).isNotEqualTo(first);
    assertThat(relay.connections()).isOne();
  }

  @Test
  void aRestartWhileTheLinkIsLostKeepsTheTrueReason() throws Exception {
    relay.unplug();
    while (views.take().problem().isEmpty()) {
      assertThat(relay.connections()).isOne();
    }
    monitor.restart("The project changed.");
    relay.plugIn();
    for (PlcView view = views.take(); !view.problem().isEmpty(); view = views.take()) {
      assertThat(view.problem()).doesNotContain("project");
    }
    assertThat(after(0).problem()).isEmpty();
    assertThat(monitor.client()).isPresent();
  }

  @Test
  void aRestartOpensTheLinkAgainAndSaysWhy() throws Exception {
    monitor.restart("The project changed.");
    PlcView view = views.take();
    while (view.problem().isEmpty()) {
      view = views.take();
    }
    assertThat(view.problem()).isEqualTo("The project changed.");
    assertThat(views.take().problem()).isEmpty();
    assertThat(relay.connections()).isEqualTo(2);
  }

  @Test
  void theTablesAreMeasuredAgainOnlyWhenAnEditChangesTheHighestAddress() throws Exception {
    AddressCheck first = monitor.view().addresses();
    cpu.writeWords(Reference.parse("R900"), 7);
    monitor.follow(project, List.of(), List.of(CpuAddress.parse("R900")));
    PlcView view = after(0);
    assertThat(view.sample().image().get(CpuAddress.parse("R900"))).hasValue(7);
    assertThat(view.addresses()).isSameAs(first);
    monitor.follow(Projects.full(), List.of(), List.of());
    assertThat(after(0).addresses().highest()).isEqualTo(AddressCheck.highest(Projects.full()));
  }

  @Test
  void anUnexpectedErrorMarksTheValuesAsOldAndReadingGoesOn() throws Exception {
    broken = true;
    PlcView view;
    do {
      view = views.poll(20, TimeUnit.SECONDS);
      assertThat(view).as("the monitor still reports").isNotNull();
    } while (view.problem().isEmpty());
    assertThat(view.problem()).contains("unexpected error", "a fault of ours");
    assertThat(view.history()).last().asString().contains("a fault of ours");
    assertThat(monitor.client()).isEmpty();

    broken = false;
    assertThat(after(0).problem()).isEmpty();
  }
}
