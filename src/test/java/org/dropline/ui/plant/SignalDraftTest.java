package org.dropline.ui.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class SignalDraftTest {
  private static final NodeRef VALVES = new NodeRef(0, 0);
  private static final AreaId INPUT = AreaId.data(VALVES, 1, Direction.INPUT);

  private final SignalDraft draft =
      new SignalDraft(Projects.typical().withAddress(INPUT, Reference.parse("R10")), VALVES);

  @Test
  void aLineShowsItsPlcAddress() {
    assertThat(draft.address(INPUT, List.of("", "3", "1", "1"))).isEqualTo("%R00011 bit 9");
    assertThat(draft.address(INPUT, List.of("", "0", "0", "32"))).isEqualTo("%R00010 to %R00011");
  }

  @Test
  void fillingLeavesNamedSignalsAlone() {
    List<List<String>> named = List.of(List.of("Ready", "0", "3", "1"));
    assertThat(draft.filled(INPUT, named, 16))
        .containsExactly(named.get(0), List.of("Word 1", "2", "0", "16"));
    assertThat(draft.filled(INPUT, named, 1)).hasSize(32).contains(named.get(0));
  }

  @Test
  void aSignalOutsideTheDataOrWithNoNameIsRefused() {
    assertThatThrownBy(() -> draft.take(INPUT, List.of(List.of("Speed", "3", "0", "16"))))
        .hasMessageContaining("the data has 32 bits");
    assertThatThrownBy(() -> draft.take(INPUT, List.of(List.of("", "0", "0", "1"))))
        .hasMessageContaining("no name");
  }
}
