package org.dropline.ui.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.junit.jupiter.api.Test;

class StripWindowTest {
  private final StripWindow bits = new StripWindow(Table.I, 512, 0, 256);

  @Test
  void aDragSnapsToAByteAndStaysInTheTable() {
    assertThat(bits.snap(67, 16)).hasToString("%I00065");
    assertThat(bits.snap(-30, 16)).hasToString("%I00001");
    assertThat(bits.snap(9000, 16)).hasToString("%I00497");
    assertThat(new StripWindow(Table.AI, 64, 0, 64).snap(2.7, 2)).hasToString("%AI0004");
  }

  @Test
  void zoomKeepsWhatIsUnderThePointer() {
    assertThat(bits.zoom(2, 0.75).unitsAt(0.75)).isEqualTo(bits.unitsAt(0.75));
    assertThat(bits.zoom(0.01, 0.5)).isEqualTo(new StripWindow(Table.I, 512, 0, 512));
  }

  @Test
  void theRulerUsesRoundReferences() {
    assertThat(bits.ticks(5)).extracting(Reference::number).containsExactly(1, 65, 129, 193);
    assertThat(new StripWindow(Table.R, 9999, 90, 200).ticks(5))
        .extracting(Reference::number)
        .containsExactly(101, 151, 201, 251);
  }

  @Test
  void revealingScrollsOnlyWhenItMust() {
    assertThat(bits.revealing(new Span(Reference.parse("I65"), 8))).isSameAs(bits);
    assertThat(bits.revealing(new Span(Reference.parse("I401"), 8)).share(401)).isBetween(0.0, 1.0);
  }
}
