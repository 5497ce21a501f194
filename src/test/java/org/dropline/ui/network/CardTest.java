package org.dropline.ui.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.dropline.check.Checker;
import org.dropline.cip.Direction;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.dropline.ui.document.LiveMarks;
import org.junit.jupiter.api.Test;

class CardTest {
  private static List<Card> cards(Project project, Map<Integer, LiveMarks.Mark> marks) {
    return Card.of(Checker.check(project), 0, marks);
  }

  @Test
  void theMasterLeadsAndAVacancyOffersTheNextMacId() {
    List<Card> cards =
        cards(Projects.typical().with(NodeRef.ofModule(0), StationSettings.MAC, 9), Map.of());
    assertThat(cards).extracting(Card::mac).containsExactly(9, 1, 2, 3, 4, 5, 10);
    assertThat(cards.get(2).lines()).containsExactly("Polled 8/8", "COS 2/0");
    assertThat(cards.get(6).kind()).isEqualTo(Card.Kind.VACANCY);
  }

  @Test
  void aFullNetworkAndASlaveModuleHaveNoVacancy() {
    assertThat(cards(Projects.full(), Map.of())).hasSize(64);
    assertThat(cards(Projects.empty(ModuleType.DNS201), Map.of())).hasSize(1);
  }

  @Test
  void aFindingBadgesItsNodeAlone() {
    Project project =
        Projects.typical().withAddress(AreaId.data(new NodeRef(0, 1), 1, Direction.INPUT), null);
    List<Card> faulty =
        cards(project, Map.of()).stream().filter(card -> card.badge().error()).toList();
    assertThat(faulty).extracting(Card::name).containsExactly("Drive");
    assertThat(faulty.get(0).description()).contains("Error: ", "No address");
  }

  @Test
  void aLiveNodeThatTheProjectLacksGetsACardThatALandingReplaces() {
    LiveMarks.Mark mark = new LiveMarks.Mark(LiveMarks.Tone.WARNING, "Unexpected", "");
    List<Card> cards = cards(Projects.typical(), Map.of(2, mark, 40, mark));
    assertThat(cards.get(2).mark()).isEqualTo(mark);
    assertThat(cards.get(6).kind()).isEqualTo(Card.Kind.STRANGER);
    List<Card> preview = Card.withPreview(cards, List.of(40));
    assertThat(preview).extracting(Card::mac).containsExactly(0, 1, 2, 3, 4, 5, 40);
    assertThat(preview.get(6).kind()).isEqualTo(Card.Kind.LANDING);
  }
}
