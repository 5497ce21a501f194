package org.dropline.ui.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.ui.workbench.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectorModelTest {
  private static final NodeRef MASTER = NodeRef.ofModule(0);
  private static final NodeRef VALVES = new NodeRef(0, 0);
  private static final NodeRef DRIVE = new NodeRef(0, 1);

  @TempDir Path home;
  private Desk desk;
  private Workbench workbench;
  private InspectorModel model;

  private void inspect(Project project, NodeRef... nodes) {
    desk = new Desk(home, project);
    workbench = desk.workbench;
    model = new InspectorModel(workbench);
    workbench.document().onChange(model::refresh);
    workbench.selection().onChange(model::refresh);
    workbench.selection().select(List.of(nodes));
    model.refresh();
  }

  private Field field(String key) {
    return model.subject().field(key).orElseThrow();
  }

  private List<String> keys() {
    return model.subject().sections().stream()
        .flatMap(section -> section.fields().stream())
        .map(Field::key)
        .toList();
  }

  private List<String> allowed(String key) {
    return field(key).choices().get().stream()
        .filter(choice -> choice.forbidden().isEmpty())
        .map(Field.Choice::value)
        .toList();
  }

  private String remark(String key) {
    return model.remark(field(key)).map(Remark::text).orElse("");
  }

  @Test
  void everySettingOfEveryModuleAndSlaveHasOneField() {
    for (ModuleType type : ModuleType.values()) {
      inspect(Projects.empty(type), MASTER);
      assertThat(keys()).doesNotHaveDuplicates();
      Stream.of(type.settings(), type.selfSettings())
          .forEach(
              settings ->
                  assertThat(keys()).containsAll(settings.stream().map(Setting::key).toList()));
      if (type.master()) {
        inspect(Projects.with(Projects.empty(type), Projects.polled(2, 2)), VALVES);
        assertThat(keys()).containsAll(type.slaveSettings().stream().map(Setting::key).toList());
      }
    }
  }

  @Test
  void theListsOfferOnlyWhatTheRulesAllow() {
    inspect(Projects.typical(), DRIVE);
    assertThat(allowed("connection1.type")).containsExactly("disabled", "polled", "strobed");
    assertThat(allowed("mac")).hasSize(58).startsWith("6");
    workbench.selection().select(MASTER);
    assertThat(allowed("slot")).startsWith("2").hasSize(9);
    workbench.selection().select(List.of());
    assertThat(allowed("cpu")).contains("IC693CPU311").doesNotContain("IC693CPU321", "IC693CPU340");
  }

  @Test
  void typingShowsWhatWouldGoWrongBeforeItIsApplied() {
    inspect(Projects.typical(), VALVES);
    model.type(field("connection1.inputBytes"), "6");
    assertThat(remark("connection1.inputBytes")).contains("02 Drive", "overlaps");
    model.type(field("connection1.inputBytes"), "6x");
    assertThat(remark("connection1.inputBytes")).contains("not a whole number");
    assertThat(workbench.document().unsaved()).isFalse();
  }

  @Test
  void typedTextGoesToItsOwnNodeWhenTheSelectionMoves() {
    inspect(Projects.typical(), VALVES);
    model.type(field("name"), "Valves");
    workbench.selection().select(DRIVE);
    assertThat(workbench.project().module(0).slaves())
        .extracting(Station::name)
        .startsWith("Valves", "Drive");
    assertThat(workbench.document().undoLabel()).contains("Rename 01 Valve island");
    assertThat(model.subject().title()).isEqualTo("02 Drive");
  }

  @Test
  void unreadableTextStaysThenIsReported() {
    inspect(Projects.typical(), MASTER);
    model.type(field("scanIntervalMs"), "soon");
    assertThat(model.commit()).isFalse();
    assertThat(model.text(field("scanIntervalMs"))).isEqualTo("soon");
    assertThat(model.settle()).isFalse();
    assertThat(desk.dialogs.shown()).singleElement().asString().contains("soon");
    workbench.selection().select(DRIVE);
    assertThat(model.leftOut().get())
        .startsWith("Scan interval of DNM200 in slot 0.2 was not changed");
  }

  @Test
  void typedTextNeverLandsOnTheSlaveThatTookItsPlace() {
    inspect(Projects.typical(), VALVES);
    model.type(field("name"), "Valves");
    workbench
        .document()
        .edit("Delete", workbench.project().without(List.of(VALVES)), List.of(VALVES));
    model.commit();
    assertThat(workbench.project().station(VALVES).name()).isEqualTo("Drive");
    assertThat(model.leftOut().get()).contains("Valves");
  }

  @Test
  void aValueOutOfRangeIsTakenAndShown() {
    inspect(Projects.typical(), MASTER);
    model.type(field("reconnectMs"), "70,000");
    assertThat(model.commit()).isTrue();
    assertThat(remark("reconnectMs")).startsWith("Reconnect time is 70,000 ms");
    assertThat(field("reconnectMs").help()).contains("Default: 0 ms", "0, or 100 to 65,535 ms");
  }

  @Test
  void aDnt250SplitsDataIntoBitsAndWords() {
    inspect(Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(6, 0)), VALVES);
    assertThat(keys()).doesNotContain("connection2.type");
    model.pick(field("connection1.inputWords"), "2");
    assertThat(field("connection1.inputWords").unit()).isEqualTo("+ 16 bits");
    assertThat(field("connection1.inputWordsAt").value()).isEqualTo("%AI0005");
  }

  @Test
  void aMasterShowsItsOwnConnectionsWhileItHasOrMayHaveAny() {
    inspect(Projects.typical(), MASTER);
    assertThat(keys()).doesNotContain("connection1.type");
    model.pick(field("actsAsSlave"), "true");
    model.pick(field("connection1.type"), "polled");
    model.pick(field("connection1.inputBytes"), "2");
    model.pick(field("actsAsSlave"), "false");
    assertThat(keys()).contains("connection1.type");
    assertThat(workbench.document().checked().errors()).hasSize(1);
  }

  @Test
  void severalSlavesTakeOneValueInOneStep() {
    inspect(Projects.typical(), VALVES, DRIVE);
    assertThat(keys()).doesNotContain("mac", "name");
    model.pick(field("explicit"), "true");
    assertThat(workbench.project().module(0).slaves())
        .filteredOn(slave -> slave.get(StationSettings.EXPLICIT))
        .hasSize(2);
    assertThat(workbench.document().undoLabel()).contains("Set Explicit messaging of 2 slaves");
  }

  @Test
  void noTextInAnyFieldBreaksTheInspectorOrTheFile() {
    Random random = new Random(7);
    List<String> texts =
        List.of(
            "",
            "0",
            "-1",
            "3",
            "255",
            "2147483647",
            "-2147483647",
            "%I1",
            "%R0",
            "%AQ9999999",
            "温度");
    for (int seed = 0; seed < 25; seed++) {
      inspect(Projects.random(seed));
      for (int step = 0; step < 30; step++) {
        Field field = field(Projects.pick(random, keys()));
        List<String> choices = allowed(field.key());
        model.type(
            field,
            Projects.pick(
                random,
                choices.isEmpty() || field.editor() == Field.Editor.SUGGESTED ? texts : choices));
        model.remark(field);
        List<NodeRef> nodes =
            workbench.project().nodes(random.nextInt(workbench.project().modules().size()));
        model.commit();
        workbench.selection().select(Projects.pick(random, nodes));
      }
      assertThat(
              ProjectFile.text(ProjectFile.parse(ProjectFile.text(workbench.project()), "saved")))
          .isEqualTo(ProjectFile.text(workbench.project()));
    }
  }
}
