package org.dropline.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class CausesTest {
  private static final NodeRef FIRST = new NodeRef(0, 0);

  private static Project sixSlaves() {
    Project project = Projects.empty(ModuleType.DNM200);
    for (int slave = 0; slave < 6; slave++) {
      project = Projects.with(project, Projects.polled(4, 2));
    }
    return project;
  }

  private static Project sized(Project project, NodeRef node, int number, int bytes) {
    return ConnectionEdits.setBytes(project, node, number, Direction.INPUT, bytes);
  }

  @Test
  void aSizeOverTheLimitIsOneProblemAndMarksOneNode() {
    Checked checked = Checker.check(sized(sixSlaves(), FIRST, 1, 300));
    assertThat(checked.summary()).isEqualTo("1 error");
    Problem problem = checked.problems().get(0);
    assertThat(problem.cause().rule()).isEqualTo("slave-input-limit");
    assertThat(problem.effects())
        .map(Finding::rule)
        .containsExactlyInAnyOrder("overlap", "address-range");
    assertThat(checked.marks()).containsExactly(problem.cause());
    assertThatThrownBy(() -> checked.requireNoErrors("build"))
        .hasMessageContaining("has 1 error.")
        .hasMessageContaining("as a result: error [overlap]");
  }

  @Test
  void anotherMistakeIsNotFoldedAway() {
    Project project =
        sized(sixSlaves(), FIRST, 1, 300).with(new NodeRef(0, 3), StationSettings.MAC, 70);
    assertThat(Checker.check(project).problems())
        .map(problem -> problem.cause().rule())
        .containsExactlyInAnyOrder("slave-input-limit", "mac-range");
  }

  @Test
  void theLargerConnectionIsBlamed() {
    Project project = ConnectionEdits.setType(sixSlaves(), FIRST, 2, ConnectionType.COS);
    assertThat(Checker.check(sized(project, FIRST, 2, 300)).problems())
        .map(problem -> problem.cause().field())
        .containsExactly("connection2.inputBytes");
  }

  @Test
  void aSmallerSizeThatStillOverlapsIsNoNewError() {
    Checked before = Checker.check(sized(sixSlaves(), FIRST, 1, 300));
    assertThat(Checker.check(sized(sixSlaves(), FIRST, 1, 40)).notIn(before)).isEmpty();
  }

  @Test
  void everyFindingIsListedOnceAndEveryErrorIsUnderAnError() {
    Random random = new Random(18);
    for (int seed = 0; seed < 60; seed++) {
      Project project = Projects.random(seed);
      for (int edit = random.nextInt(24); edit > 0 && !project.nodes().isEmpty(); edit--) {
        NodeRef node = Projects.pick(random, project.nodes());
        int bytes = random.nextInt(400);
        project =
            project.withConnection(
                node,
                1 + random.nextInt(2),
                connection -> connection.withArea(Direction.INPUT, data -> data.withBytes(bytes)));
      }
      Checked checked = Checker.check(project);
      List<Finding> listed = new ArrayList<>();
      for (Problem problem : checked.problems()) {
        listed.add(problem.cause());
        listed.addAll(problem.effects());
        assertThat(problem.effects().isEmpty() || problem.cause().error()).isTrue();
      }
      assertThat(listed)
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(checked.findings());
    }
  }
}
