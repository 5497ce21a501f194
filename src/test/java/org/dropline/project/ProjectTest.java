package org.dropline.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.dropline.cip.Direction;
import org.dropline.mapping.NodeField;
import org.dropline.plc.Reference;
import org.dropline.project.diff.Difference;
import org.dropline.project.diff.ProjectDiff;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class ProjectTest {
  private static final NodeRef VALVES = new NodeRef(0, 0);

  @Test
  void dropsAndSnoopingFollowAMacIdAndForgetARemovedSlave() {
    NodeRef panel = new NodeRef(0, 4);
    Project project =
        Projects.typical()
            .withModule(
                0,
                module ->
                    module.withCable(
                        Cable.NONE.withDrops(
                            List.of(
                                new Cable.Drop(List.of(1), 5, 1),
                                new Cable.Drop(List.of(2, 3), 9, 1)))))
            .withStation(
                panel,
                station ->
                    station.withSnooping(List.of(Snoop.of(1, "1", 1), Snoop.of(2, "+1", 1))));
    Project renumbered = project.with(VALVES, StationSettings.MAC, 20);
    assertThat(renumbered.module(0).cable().drops().get(0).macs()).containsExactly(20);
    assertThat(renumbered.station(panel).snooping())
        .containsExactly(Snoop.of(1, "20", 1), Snoop.of(2, "+1", 1));
    Project fewer = project.without(List.of(VALVES, new NodeRef(0, 2)));
    assertThat(fewer.module(0).slaves()).extracting(Station::mac).containsExactly(2, 4, 5);
    assertThat(fewer.module(0).cable().drops())
        .extracting(Cable.Drop::macs)
        .containsExactly(List.of(2));
  }

  @Test
  void settingAValueBackGivesAnEqualProject() {
    Project project = Projects.typical();
    assertThat(
            project
                .with(VALVES, StationSettings.EXPLICIT, true)
                .with(VALVES, StationSettings.EXPLICIT, false))
        .isEqualTo(project);
  }

  @Test
  void aBitOfSplitDataLiesInTheBitsOrTheWords() {
    DataArea data = new DataArea(7, Reference.parse("Q9"), 3, Reference.parse("AQ5"), List.of());
    assertThat(
            Stream.of(0, 7, 8, 27, 56)
                .map(bit -> data.place(bit).map(Object::toString).orElse("none")))
        .containsExactly("%Q00009", "%Q00016", "%AQ0005", "%AQ0006 bit 3", "none");
  }

  @Test
  void diffTellsEachChangeInWords() {
    Project before = Projects.typical();
    Project after =
        before
            .with(VALVES, ModuleSettings.SCAN_INTERVAL, 1500)
            .withAddress(AreaId.data(VALVES, 1, Direction.INPUT), Reference.parse("R1"))
            .without(List.of(new NodeRef(0, 2)));
    assertThat(ProjectDiff.between(before, after))
        .map(Difference::toString)
        .containsExactly(
            "DNM200 in slot 0.2: Scan interval changed from 50 ms to 1,500 ms",
            "01 Valve island (slot 0.2): connection 1 input address changed from %I00065 to"
                + " %R00001",
            "03 Photo eye (slot 0.2): slave removed (was Strobed 1/1)");
  }

  @Test
  void diffMissesNoFieldThatCanBeEdited() {
    for (int seed = 0; seed < 12; seed++) {
      Project project = Projects.random(seed);
      assertThat(ProjectDiff.between(project, project)).isEmpty();
      for (NodeRef node : project.nodes(0).stream().limit(3).toList()) {
        for (NodeField field : NodeField.of(project, node)) {
          String other =
              field.value().matches("[0-9]+")
                  ? field.value() + "1"
                  : field.value().startsWith("%")
                      ? "%T1"
                      : field.value().equals("false") ? "true" : field.value();
          Project changed = field.edit().apply(project, other);
          // A split that the size leaves no room for changes nothing that runs.
          if (!other.equals(field.value())
              && !changed.equals(project)
              && !field.name().endsWith("Words")) {
            assertThat(ProjectDiff.between(project, changed)).as(field.name()).isNotEmpty();
          }
        }
      }
    }
  }
}
