package org.dropline.ui.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Labeled;
import org.dropline.check.InitBuilder;
import org.dropline.cip.Baud;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.mapping.Mapper;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.host.ModuleHost;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.PtyPair;
import org.dropline.testing.SlcanStandIn;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Log;
import org.junit.jupiter.api.Test;

/** The window's online jobs, each pair in both orders, on one SLCAN adapter behind a pty. */
class SharedAdapterIT extends WindowTestBase {
  private enum Work {
    /** It stays online afterwards, as Compare, the console and the parameters do. */
    BROWSE,
    LISTEN,
    DOWNLOAD,
    SOFT_MODULE,
    /** The flight recorder borrows the adapter through the same code. */
    FINDINGS
  }

  /** Each letter begins a job's name, and each job follows each other one once. */
  private static final String ORDER = "BLDSFBDFLSBSLFDBFSDLB";

  private static final int FAR_MODULE = 10;

  private static Project plant() {
    Project project =
        Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(2, 2))
            .plusModule(RackModule.of(ModuleType.DNM200, new Slot(0, 3)))
            .with(NodeRef.ofModule(1), StationSettings.MAC, FAR_MODULE);
    return Mapper.map(project).orRefuse();
  }

  @Test
  void everyJobStartsWhileAnotherHoldsTheAdapter() throws Exception {
    Project project = plant();
    List<RuntimeException> failures = new ArrayList<>();
    try (PtyPair cable = new PtyPair(temp);
        SerialLine far = SerialLine.open(cable.far(), 115_200);
        SimulatedBus bus = SimulatedBus.realTime(Baud.K125);
        ModuleHost machine =
            new ModuleHost(
                new ModuleHost.Setup(
                    baud -> bus.port(),
                    new Loader(
                        ModuleMemory.holding(InitBuilder.build(project, 1, "run")), line -> {}),
                    project.module(0).slaves(),
                    Baud.K125,
                    null),
                line -> {},
                failures::add)) {
      SlcanStandIn adapter = new SlcanStandIn(SlcanStandIn.Firmware.LAWICEL, bus, Baud.K125);
      adapter.serve(far);
      assertThat(machine.start().get()).isTrue();
      open(project);
      onFx(() -> workbench.link().set("slcan:" + cable.near()));

      Set<List<Work>> pairs = new HashSet<>();
      List<Work> order = ORDER.chars().mapToObj(it -> Work.values()["BLDSF".indexOf(it)]).toList();
      start(order.get(0));
      for (int at = 1; at < order.size(); at++) {
        Work earlier = order.get(at - 1);
        start(order.get(at));
        if (order.get(at) == Work.DOWNLOAD) {
          // It is left running, so that the next job begins during a download.
          await(() -> workbench.adapters().states().toString().contains("Download"));
        } else {
          awaitResult(order.get(at));
        }
        awaitResult(earlier);
        stop(earlier);
        pairs.add(order.subList(at - 1, at + 1));
      }
      stop(order.get(order.size() - 1));
      await(() -> workbench.adapters().states().isEmpty() && adapter.state().equals("off"));

      assertThat(pairs).hasSize(Work.values().length * (Work.values().length - 1));
      assertThat(fromFx(() -> List.copyOf(workbench.log().entries())))
          .noneMatch(Log.Entry::failure);
      assertThat(adapter.joined)
          .filteredOn(it -> it.startsWith("active"))
          .containsOnly("active 125");
      assertThat(failures).isEmpty();
    }
  }

  private void start(Work work) {
    onFx(() -> workbench.selection().select(NodeRef.ofModule(work == Work.DOWNLOAD ? 1 : 0)));
    switch (work) {
      case BROWSE -> menu("Browse");
      case LISTEN -> menu("Listen to Traffic");
      case FINDINGS -> menu("Diagnose by Listening");
      case DOWNLOAD -> {
        menu("Download…");
        press("#transfer-start", "Download");
      }
      case SOFT_MODULE -> {
        showPane("softmodule");
        press("#soft-start", "Start");
      }
    }
  }

  private void press(String id, String... answers) {
    await(() -> lookup(id).tryQuery().filter(button -> !button.isDisabled()).isPresent());
    List.of(answers).forEach(dialogs::answer);
    onFx(() -> lookup(id).<Button>query().fire());
  }

  private String text(String id) {
    return lookup(id).<Node>tryQuery().map(it -> ((Labeled) it).getText()).orElse("");
  }

  private void awaitResult(Work work) {
    switch (work) {
      case BROWSE -> {
        await(() -> jobs("Brows").isEmpty());
        showPane("online");
        await(() -> lookup(".table-cell").lookup("" + FAR_MODULE).tryQuery().isPresent());
      }
      case LISTEN -> {
        showPane("traffic");
        await(() -> text("#traffic-status").contains("slcan:"));
        assertThat(fromFx(() -> jobs("Listening on"))).hasSize(1);
      }
      case FINDINGS -> {
        showPane("findings");
        await(() -> text("#findings-status").contains("Listening to"));
      }
      case DOWNLOAD -> await(() -> text("#transfer-status").contains("read back and compared"));
      case SOFT_MODULE -> {
        showPane("softmodule");
        await(() -> text("#soft-summary").contains("1 of 1 scanned"));
      }
    }
  }

  private List<Job> jobs(String title) {
    return workbench.tasks().jobs().stream().filter(job -> job.title().startsWith(title)).toList();
  }

  private void stop(Work work) {
    switch (work) {
      case BROWSE -> {
        if (fromFx(() -> stage.getScene().lookup("#online-status").isVisible())) {
          menu("Go Offline");
        }
        await(() -> jobs("Go offline").isEmpty());
      }
      case LISTEN -> {
        onFx(() -> jobs("Listening on").forEach(Job::cancel));
        await(() -> jobs("Listening on").isEmpty());
      }
      case FINDINGS -> {
        showPane("findings");
        press("#findings-stop");
        await(() -> !lookup("#findings-listen").query().isDisabled());
      }
      case DOWNLOAD -> press("#transfer-stop");
      case SOFT_MODULE -> {
        showPane("softmodule");
        press("#soft-shut-down");
        await(() -> jobs("Stopping").isEmpty());
      }
    }
  }
}
