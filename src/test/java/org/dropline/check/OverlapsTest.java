package org.dropline.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class OverlapsTest {
  private static final Project SIX = six();

  private static Project six() {
    Project project = Projects.empty(ModuleType.DNM200);
    for (int slave = 0; slave < 6; slave++) {
      project = Projects.with(project, Projects.polled(2, 0));
    }
    return project;
  }

  private static Project grown(int bytes) {
    return ConnectionEdits.setBytes(SIX, new NodeRef(0, 0), 1, Direction.INPUT, bytes);
  }

  private static AreaId input(int slave) {
    return AreaId.data(new NodeRef(0, slave), 1, Direction.INPUT);
  }

  @Test
  void aClashOfManyIsOneFindingUnderTheLongestAreaAndMarksAll() {
    Checked checked = Checker.check(grown(12));
    assertThat(checked.findings()).hasSize(1);
    Finding clash = checked.findings().get(0);
    assertThat(clash.rule()).isEqualTo("overlap");
    assertThat(clash.node()).isEqualTo(new NodeRef(0, 0));
    assertThat(clash.message()).contains("one of 6 areas", "and 2 more");
    assertThat(checked.marks()).hasSize(6);
    assertThat(clash.fixes())
        .hasSize(2)
        .allSatisfy(
            fix -> assertThat(Checker.check(fix.edit().apply(grown(12))).findings()).isEmpty());
  }

  @Test
  void movingOneAreaIsNotOfferedWhereTheOthersWouldStillClash() {
    Project piled =
        SIX.withAddress(input(1), SIX.address(input(0)))
            .withAddress(input(2), SIX.address(input(0)));
    List<Finding.Fix> fixes = Checker.check(piled).findings().get(0).fixes();
    assertThat(fixes).hasSize(1);
    assertThat(Checker.check(fixes.get(0).edit().apply(piled)).findings()).isEmpty();
  }

  @Test
  void joiningAnOldClashIsANewErrorAndLeavingItIsNot() {
    Checked three = Checker.check(grown(6));
    assertThat(Checker.check(grown(8)).notIn(three))
        .extracting(Finding::node)
        .containsExactly(new NodeRef(0, 3));
    assertThat(Checker.check(grown(4)).notIn(three)).isEmpty();
  }

  @Test
  void anAreaOverManyReservedRangesIsOneFinding() {
    Reference start = SIX.address(input(0));
    Project reserved =
        SIX.withReserved(
            List.of(
                new Reservation("A", new Span(start, 1)),
                new Reservation("B", new Span(start.plus(1), 1)),
                new Reservation("C", new Span(start.plus(2), 1))));
    assertThat(Checker.check(reserved).findings())
        .singleElement()
        .asString()
        .contains("\"A\"", "2 other reserved ranges");
  }
}
