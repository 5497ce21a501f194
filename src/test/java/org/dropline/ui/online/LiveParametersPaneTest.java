package org.dropline.ui.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dropline.online.OddSlave;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.LinkException;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveParametersPaneTest extends BenchWindow {
  private static final String FILTER = "112/1/1";

  private final OddSlave device =
      bench.odd(1).set(FILTER, "0a00").set("112/1/2", "01").set("112/1/3", "1400");

  /** A link that stays open when another project is opened, as an adapter does. */
  private void show(Project project) {
    Path plant = temp.resolve("plant.dnet");
    ProjectFile.write(TunableDevice.project(Map.of()), plant);
    onFx(() -> workbench.link().set("virtual:" + plant));
    open(project);
    showPane("live-parameters");
  }

  private String outcome() {
    return text("parameters-outcome");
  }

  @Test
  void aComparisonWritesNothingAndNamesTheSlaveThatIsSilent() {
    Project one = TunableDevice.project(Map.of(1, "10"));
    show(one);
    perform("Compare");
    assertThat(outcome()).contains("of 1 slave agree with the project", SIMULATION);

    open(Projects.with(one, one.module(0).slaves().get(0).with(StationSettings.MAC, 2)));
    device.set(FILTER, "0b00");
    perform("Compare");
    assertThat(outcome()).contains("differ or could not be read on 2 slaves");
    pressButton("Only differences");
    assertThat(rows("live-parameters"))
        .anyMatch(row -> row.contains("Filter|10 ms|11 ms|▲"))
        .anyMatch(row -> row.startsWith("02 ") && row.contains("||||▲"))
        .noneMatch(row -> row.contains("Temperature"));

    perform("Read into Project");
    assertThat(outcome()).contains("Stored 2 values", "\n02 ");
    assertThat(project().module(0).slaves().get(0).parameters()).containsEntry(1, "11");
    assertThat(device.writes).isEmpty();

    onFx(() -> lookup("#parameters-slave").queryComboBox().setValue(Optional.of(1)));
    perform("Compare");
    assertThat(outcome()).contains("of 1 slave agree with the project");

    open(Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(1, 1)));
    perform("Compare");
    assertThat(nextMessage()).contains("There are no parameters to read");
  }

  @Test
  void aValueOutOfRangeCannotBeTickedAndIsReportedAfterTheOthersAreWritten() {
    show(TunableDevice.project(Map.of(1, "70000", 2, "4")));
    perform("Write…");
    assertThat(dialogText()).contains("(Filter) will not be written", "1 of 1 ticked");
    pressButton("None");
    assertThat(dialogText()).contains("0 of 1 ticked");
    pressButton("All");
    perform("#write-confirm");
    assertThat(device.writes).containsExactly("112/1/2=04");
    assertThat(nextMessage()).startsWith("Not all parameters are verified");
    assertThat(outcome()).doesNotContain("The devices have");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Read into Project", "Write…"})
  void aReadingForOneProjectIsNotUsedForTheNext(String button) {
    Project next = TunableDevice.project(Map.of(1, "500"));
    show(TunableDevice.project(Map.of(1, "250")));
    held = () -> true;
    pressButton(button);
    open(next);
    held = () -> false;
    awaitTasks();
    assertThat(project()).isEqualTo(next);
    assertThat(fromFx(() -> lookup("#write-confirm").tryQuery())).isEmpty();
    assertThat(outcome()).contains("changed during the reading");
  }

  @Test
  void aSlaveThatIsRemovedDuringTheReadingIsNotReportedAsStored() {
    show(TunableDevice.project(Map.of()));
    held = () -> true;
    pressButton("Read into Project");
    onFx(
        () ->
            workbench.document().edit("Remove", now -> now.without(List.of(NodeRef.ofModule(0)))));
    held = () -> false;
    awaitTasks();
    assertThat(outcome()).contains("changed during the reading").doesNotContain("Stored");
  }

  /** Lets ten seconds pass on the bench. */
  private void allowTime() {
    double end = bench.seconds() + 10;
    held = () -> bench.seconds() > end;
  }

  private void awaitValue(String value) {
    await(() -> held.getAsBoolean() && lookup(value).tryQuery().isPresent());
  }

  private void startWatching() {
    allowTime();
    onFx(() -> lookup("#parameters-slave").queryComboBox().setValue(Optional.of(1)));
    pressButton("Watch");
    awaitValue("20 C");
  }

  @Test
  void aWatchFollowsTheDeviceAndKeepsOtherJobsOutUntilItIsStopped() {
    show(TunableDevice.project(Map.of()));
    startWatching();
    device.set("112/1/3", "1500");
    allowTime();
    awaitValue("21 C");

    onFx(() -> workbench.selection().select(List.of(new NodeRef(0, 0))));
    menu("Replace a Failed Device…");
    pressButton("Find the Device");
    assertThat(nextMessage()).contains("The link is busy with \"Parameters\"");
    perform("Stop");
    assertThat(device.allocated).isZero();
    assertThat(device.writes).isEmpty();
    assertThat(dialogs.shown()).isEmpty();
  }

  @Test
  void aWatchEndsWithItsProjectAndReportsALostLink() {
    show(TunableDevice.project(Map.of()));
    startWatching();
    open(TunableDevice.project(Map.of(1, "500")));
    awaitTasks();
    assertThat(rows("live-parameters")).isEmpty();

    startWatching();
    adapter.fail(new LinkException("The adapter is gone."));
    held = () -> false;
    assertThat(nextMessage()).isEqualTo("Watch\nThe adapter is gone.");
  }

  @Test
  void aValueWithNoAddressIsStillNamedAfterTheOthersAreWritten() {
    show(
        TunableDevice.project(
            TunableDevice.SHEET + "Param7 = 0, , , 0, 0xC6, 1, \"Ramp\", , , 0, 99, 1;",
            Map.of(2, "4", 7, "30")));
    perform("Write…");
    perform("#write-confirm");
    assertThat(device.writes).containsExactly("112/1/2=04");
    assertThat(outcome()).containsOnlyOnce("(Ramp) is 30 in the project");
  }
}
