package org.dropline.ui.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.dropline.cip.ExplicitRequest;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.softmodule.SoftModuleFeature;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

/** Health and an EDS file, one after the other on the soft module's network. */
class HealthWindowTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    OnlineFeature online = new OnlineFeature();
    return List.of(online, online.diagnoseTabs(), new SoftModuleFeature());
  }

  private void startNetwork() {
    open(Projects.typical());
    showPane("softmodule");
    clickOn("#soft-start");
    await(() -> lookup("Stop\n5 of 5 scanned").tryQuery().isPresent());
    clickOn("Slaves");
  }

  private void giveFault(int mac, SlaveFault fault) {
    showPane("softmodule");
    await(() -> lookup("#fault-" + mac).tryQuery().isPresent());
    onFx(() -> lookup("#fault-" + mac).<SlaveFault>queryComboBox().setValue(fault));
  }

  @Test
  void readsHealthAlertsOnAHeartbeatAndLearnsAnEdsFile() {
    startNetwork();
    try (Session session =
        Session.open(
            workbench
                .adapters()
                .talk(fromFx(workbench::chosenLink), BaudChoice.ANY, "test", Progress.NONE),
            new OwnAddress(40, Set.of()),
            Progress.NONE)) {
      assertThat(session.request(2, ExplicitRequest.set(1, 1, 10, new byte[] {1})).ok()).isTrue();
    }
    giveFault(1, SlaveFault.SWITCH_MOVED);
    menu("Read Health");
    awaitTasks();
    assertThat(fromFx(() -> lookup("#health-summary").queryLabeled().getText()))
        .contains("6 nodes, 1 finding", "heartbeat of 1 node");
    assertThat(
            fromFx(
                () -> List.copyOf(lookup("#health-findings").<String>queryListView().getItems())))
        .singleElement()
        .asString()
        .startsWith("Warning: 01 Valve island: Its switches");

    dialogs.answer("2").answer("Add to Catalog");
    menu("Learn an EDS File…");
    await(
        () ->
            workbench.log().entries().stream()
                .anyMatch(entry -> entry.text().endsWith("to the catalog.")));

    giveFault(2, SlaveFault.UNPLUGGED);
    await(() -> stage.getScene().lookup("#heartbeat-banner").isVisible());
    giveFault(2, SlaveFault.NONE);
    await(() -> !stage.getScene().lookup("#heartbeat-banner").isVisible());
  }
}
