package org.dropline.plc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.dropline.support.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
  @ParameterizedTest
  @CsvSource({
    "%I65,%I00065",
    "%i00065,%I00065",
    "I65,%I00065",
    "ai1,%AI0001",
    "%AQ32640,%AQ32640",
    "r1,%R00001",
    "%M0000010,%M00010"
  })
  void readsEverySpellingAndWritesThePaddedOne(String typed, String written) {
    assertThat(Reference.parse(typed)).hasToString(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "%I", "65", "%X1", "%I-1", "%I1.5", "%I99999999999"})
  void refusesWhatIsNoReference(String typed) {
    assertThatThrownBy(() -> Reference.parse(typed))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("%I00065");
  }

  @Test
  void spansCountBitsOrWords() {
    assertThat(Span.ofBytes(Reference.parse("I65"), 4)).hasToString("%I00065 to %I00096");
    assertThat(Span.ofBytes(Reference.parse("AI4"), 4)).hasToString("%AI0004 to %AI0005");
    assertThat(
            Span.ofBytes(Reference.parse("I65"), 4)
                .overlaps(Span.ofBytes(Reference.parse("I97"), 1)))
        .isFalse();
    assertThat(
            Span.ofBytes(Reference.parse("I65"), 4)
                .overlaps(Span.ofBytes(Reference.parse("I96"), 1)))
        .isTrue();
    assertThat(
            Span.ofBytes(Reference.parse("I65"), 4)
                .overlaps(Span.ofBytes(Reference.parse("Q65"), 1)))
        .isFalse();
  }
}
