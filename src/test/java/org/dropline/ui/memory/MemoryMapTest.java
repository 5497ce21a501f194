package org.dropline.ui.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.dropline.check.Checker;
import org.dropline.cip.Direction;
import org.dropline.mapping.AddressMap;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class MemoryMapTest {
  private static final AreaId VALVES = AreaId.data(new NodeRef(0, 0), 1, Direction.INPUT);
  private static final AreaId EYE = AreaId.data(new NodeRef(0, 2), 1, Direction.INPUT);

  private static Piece piece(Project project, AreaId area) {
    AddressMap map = AddressMap.of(project);
    return Piece.of(map, map.area(area).orElseThrow());
  }

  private static PieceMove move(Project project, AreaId area, String to) {
    return PieceMove.of(Checker.check(project), piece(project, area), Reference.parse(to));
  }

  @Test
  void overlapsLieInTwoLanesAndCountOnce() {
    Project project =
        Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(4, 0))
            .withAddress(VALVES, Reference.parse("I49"));
    TableMap map = TableMap.of(AddressMap.of(project), Table.I);
    assertThat(map.pieces()).extracting(Piece::lane).containsExactly(0, 1);
    assertThat(map.clashes()).containsExactly(new Span(Reference.parse("I49"), 16));
    assertThat(map.summary()).isEqualTo("1,968 of 2,048 bits free, 1 overlap");
  }

  @Test
  void theFittedWindowHoldsEveryPiece() {
    for (int seed = 0; seed < 40; seed++) {
      for (TableMap map : TableMap.of(AddressMap.of(Projects.random(seed)))) {
        assertThat(map.pieces()).allMatch(piece -> map.fitted().holds(piece.span()));
        assertThat(map.clashes()).isEmpty();
      }
    }
  }

  @Test
  void aMoveSaysWhyItCannotBeMade() {
    Project project = Projects.typical();
    assertThat(move(project, VALVES, "I1").text()).contains("would overlap", "slave status bits");
    assertThat(move(project, VALVES, "I2041").text()).contains("leaves %I");
    assertThat(move(project, VALVES, "I1002").text()).contains("does not start on a byte");
    assertThat(move(project, EYE, "R1").text()).contains("whole words");
    assertThat(move(project, EYE, "R1").allowed()).isFalse();
    PieceMove move = move(project, VALVES, "R100");
    assertThat(move.allowed()).isTrue();
    assertThat(move.project()).isEqualTo(project.withAddress(VALVES, Reference.parse("R100")));
  }

  @Test
  void theDataOfADnt250StaysInItsBlock() {
    Project project = Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2));
    assertThat(move(project, VALVES, "M1").text()).contains("%I block");
  }

  @Test
  void aNudgeJumpsOverItsNeighbours() {
    Project project =
        Projects.with(
            Projects.empty(ModuleType.DNM200), Projects.polled(2, 0), Projects.polled(4, 0));
    TableMap map = TableMap.of(AddressMap.of(project), Table.I);
    assertThat(PieceMove.nextFree(map, piece(project, VALVES), 1))
        .contains(Reference.parse("I113"));
    assertThat(PieceMove.nextFree(map, piece(project, VALVES), -1)).isEmpty();
  }
}
