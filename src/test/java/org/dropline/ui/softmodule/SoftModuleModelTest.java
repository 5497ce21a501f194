package org.dropline.ui.softmodule;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.dropline.cip.Baud;
import org.dropline.init.Networks;
import org.dropline.link.can.CanFrame;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.ModuleStatus;
import org.dropline.module.memory.Point;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.WriteLog;
import org.dropline.online.transfer.Transfers;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.dropline.testing.SlcanStandIn;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SoftModuleModelTest extends WindowTestBase {
  private static final SoftModuleModel.Choice MODULE_ALONE =
      new SoftModuleModel.Choice(true, Set.of());

  private final SlcanStandIn adapter =
      new SlcanStandIn(SlcanStandIn.Firmware.LAWICEL, SimulatedBus.virtual(), Baud.K125);
  private final Project plan =
      Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(0, 2));
  private SoftModuleModel model;

  @Override
  protected List<Feature> features() {
    return List.of();
  }

  @Override
  protected SerialLine openPort(String port, int bitRate) {
    return adapter.open(port, bitRate);
  }

  @BeforeEach
  void openPlan() {
    open(plan);
    model = fromFx(() -> new SoftModuleModel(workbench));
  }

  @AfterEach
  void stopModule() {
    onFx(model::closeNow);
  }

  private void awaitStatus(Predicate<ModuleStatus> wanted) {
    await(() -> model.status().filter(wanted).isPresent());
  }

  private void addASlave() {
    onFx(() -> workbench.document().edit("Add", now -> Projects.with(now, Projects.polled(1, 0))));
  }

  @Test
  void onAnAdapterTheStartAndRunAskFirstAndNameWhatCanMove() {
    adapter.alwaysHear(CanFrame.parse("3C9#01"));
    onFx(() -> workbench.link().set("slcan:COM9"));
    onFx(() -> model.start(new SoftModuleModel.Choice(false, Set.of(1))));
    assertThat(nextMessage()).contains("its program acts on them").doesNotContain("soft module");
    onFx(() -> model.start(MODULE_ALONE));
    assertThat(nextMessage()).contains("joins slcan:COM9").doesNotContain("Simulated slaves");
    assertThat(adapter.portOpenings).hasValue(0);

    dialogs.answer("Start");
    onFx(() -> model.start(MODULE_ALONE));
    nextMessage();
    awaitStatus(status -> !status.nodes().isEmpty());
    assertThat(fromFx(model::onSimulatedBus)).isFalse();
    assertThat(fromFx(model::possibleFaults)).doesNotContain(SlaveFault.FLOOD);
    List<Point> outputs = fromFx(model::points).stream().filter(Point::output).limit(10).toList();
    onFx(() -> outputs.forEach(point -> model.write(point, 1)));
    awaitStatus(status -> status.memory().get(outputs.get(9)) == 1);
    onFx(model::run);
    assertThat(nextMessage()).contains("on slcan:COM9", "Machinery can move", " and 2 more.");
    assertThat(fromFx(model.live()::getValue)).isFalse();

    addASlave();
    onFx(model::reload);
    awaitStatus(status -> status.nodes().size() == 2);
    assertThat(fromFx(() -> model.simulated(2))).as("a real master would act on it").isEmpty();

    dialogs.meanwhile(model::shutDown).answer("Run");
    assertThat(
            fromFx(
                () -> {
                  model.run();
                  return model.live().getValue();
                }))
        .as("Run was agreed for a module that has gone")
        .isFalse();
    awaitTasks();
    assertThat(adapter.state()).isEqualTo("off");
  }

  @Test
  void aStartThatFailsOrLosesItsProjectLeavesNothingRunning() {
    Path plant = temp.resolve("plant.dnet");
    ProjectFile.write(plan, plant);
    onFx(() -> workbench.link().set("virtual:" + plant));
    onFx(
        () -> {
          model.start(MODULE_ALONE);
          workbench.document().open(plan, null, plan);
        });
    await(() -> workbench.tasks().jobs().isEmpty() && !model.busy());
    assertThat(fromFx(model::started)).isFalse();
    assertThat(workbench.adapters().states()).isEmpty();
    assertThat(dialogs.shown()).as("a simulated link needs no question").isEmpty();

    adapter.setUnplugged(true);
    onFx(() -> workbench.link().set("slcan:COM9"));
    dialogs.answer("Start");
    onFx(() -> model.start(MODULE_ALONE));
    awaitTasks();
    assertThat(dialogs.shown()).last().asString().contains("Cannot open COM9");
    assertThat(fromFx(() -> model.started() || model.busy())).isFalse();
    assertThat(fromFx(() -> model.withModule() || model.onSimulatedBus() || model.outdated()))
        .isFalse();
    assertThat(fromFx(model::slaves)).isEmpty();
    assertThat(fromFx(model::possibleFaults)).isEmpty();
    assertThat(fromFx(() -> model.simulated(1))).isEmpty();
  }

  @Test
  void runIsRefusedDuringADownloadAndTheWatchThenHasTheNewPoints() {
    onFx(() -> model.start(MODULE_ALONE));
    awaitStatus(status -> true);
    addASlave();
    onFx(model::reload);
    awaitStatus(status -> true);
    assertThat(fromFx(() -> model.simulated(2))).isPresent();
    assertThat(fromFx(() -> model.simulated(1))).as("the user left it out").isEmpty();
    try (BorrowedPort other =
        workbench
            .adapters()
            .listen(fromFx(workbench::chosenLink), BaudChoice.ANY, "Locate", Progress.NONE)) {
      assertThat(other.softModule()).isPresent();
    }

    Progress runOnce =
        new Progress() {
          private boolean asked;

          @Override
          public void advance(long done, long total) {
            if (!asked) {
              asked = true;
              dialogs.answer("Run");
              onFx(model::run);
              await(() -> dialogs.shown().size() == 2 && !model.live().getValue());
            }
          }
        };
    Transfers.over(
            workbench.adapters(),
            "Download",
            fromFx(workbench::chosenLink),
            0,
            BaudChoice.ANY,
            new OwnAddress(null, Set.of()))
        .download(
            Networks.init(Projects.empty(ModuleType.DNM200)),
            false,
            new WriteLog(workbench.folder()),
            runOnce);
    assertThat(dialogs.shown()).last().asString().contains("cannot run while it takes a download");
    await(() -> model.points().isEmpty());
    assertThat(fromFx(model.live()::getValue)).isFalse();
  }

  @Test
  void simulatedSlavesAloneStartNoModuleAndNoScan() {
    assertThat(fromFx(model::withModule)).isFalse();
    onFx(() -> model.start(new SoftModuleModel.Choice(false, Set.of(1))));
    await(() -> model.simulated(1).isPresent());
    assertThat(fromFx(model::withModule)).isFalse();
    assertThat(fromFx(model::status)).isEmpty();
  }
}
