package org.dropline.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dropline.cip.Baud;
import org.dropline.project.Cable;
import org.dropline.support.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CableLengthsTest {
  @ParameterizedTest
  @CsvSource({
    "thick 100, 500",
    "thick 100.1, 250",
    "thick 250, 250",
    "thick 250.1, 125",
    "thick 500, 125",
    "thick 500.1, 0",
    "thin 100, 500",
    "thin 100.1, 0",
    "thick 150 thin 40, 250",
    "thick 151 thin 40, 125",
    "thick 300 thin 40, 125",
    "thick 301 thin 40, 0",
    "flat 75, 500",
    "flat 76, 250",
    "flat 200, 250",
    "flat 420, 125",
    "flat 421, 0",
    "thick 33.3 thick 33.3 thin 33.4, 500"
  })
  void fastestRateOfATrunk(String trunk, int kbps) {
    assertThat(CableLengths.fastest(Networks.trunk(trunk))).isEqualTo(Baud.find(kbps));
  }

  /** Chapter 2 of GE's manual: a drop longer than the trunk beyond its tap counts as trunk. */
  @Test
  void aDropCountsInPlaceOfTheTrunkBeyondItsTap() {
    Cable cable =
        Networks.trunk("thick 96")
            .withDrops(
                List.of(
                    new Cable.Drop(List.of(1), 2, 5),
                    new Cable.Drop(List.of(2), 50, 6),
                    new Cable.Drop(List.of(3), 95, 3)));
    CableLengths lengths = CableLengths.of(cable, Baud.K500);
    assertThat(lengths.farthestMeters()).isEqualTo(5 + 93 + 3);
    assertThat(lengths.trunkTooLong()).isTrue();
    assertThat(lengths.allDrops()).isEqualTo(14);
  }

  @Test
  void dropsLimitTheRate() {
    Cable.Drop drop = new Cable.Drop(List.of(), 10, 6);
    Cable cable = Networks.trunk("thick 20");
    assertThat(CableLengths.fastest(cable.withDrops(Collections.nCopies(13, drop))))
        .contains(Baud.K250);
    assertThat(CableLengths.fastest(cable.withDrops(Collections.nCopies(27, drop)))).isEmpty();
    assertThat(CableLengths.fastest(cable.withDrops(List.of(new Cable.Drop(List.of(), 9, 6.1)))))
        .isEmpty();
  }

  @Test
  void theFarthestPairIsTheOneThatTryingEveryPairFinds() {
    Random random = new Random(8);
    for (int round = 0; round < 300; round++) {
      List<Cable.Drop> drops = new ArrayList<>();
      for (int at = 0; at < 5; at++) {
        drops.add(new Cable.Drop(List.of(), random.nextInt(11), random.nextInt(7)));
      }
      Cable cable = Networks.trunk("thick 10").withDrops(drops);
      drops.addAll(List.of(new Cable.Drop(List.of(), 0, 0), new Cable.Drop(List.of(), 10, 0)));
      double farthest = 0;
      for (int at = 0; at < drops.size(); at++) {
        Cable.Drop one = drops.get(at);
        for (Cable.Drop other : drops.subList(0, at)) {
          double between = Math.abs(one.atMeters() - other.atMeters());
          farthest = Math.max(farthest, one.meters() + between + other.meters());
        }
      }
      assertThat(CableLengths.of(cable, Baud.K125).farthestMeters()).isEqualTo(farthest);
    }
  }

  @Test
  void lengthsAreTypedInEitherUnit() {
    assertThat(LengthUnit.METERS.parse("10 ft")).isEqualTo(3.048);
    assertThat(LengthUnit.FEET.parse("2,5m")).isEqualTo(2.5);
    assertThat(LengthUnit.FEET.show(LengthUnit.FEET.parse("1640"))).isEqualTo("1640 ft");
    for (String bad : List.of("", "NaN", "1e9", "1,200", "3 yd")) {
      assertThatThrownBy(() -> LengthUnit.METERS.parse(bad)).isInstanceOf(BadInputException.class);
    }
  }
}
