package org.dropline.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.junit.jupiter.api.Test;

class PowerTest {
  @Test
  void twoLoadsOnThickCable() {
    Power power = Power.of(Networks.loaded("thick 100", 0, 50, 1, 100, 2));
    assertThat(power.worstVolts()).isCloseTo(3.775, within(1e-9));
  }

  /** The published sum goes load by load, where the code goes stretch by stretch. */
  @Test
  void agreesWithThePublishedSumOnMixedCable() {
    Random random = new Random(4);
    for (int round = 0; round < 100; round++) {
      double[] loads = new double[16];
      double volts = 0;
      double at = 0;
      for (int tap = 1; tap <= 8; tap++) {
        at += 1 + random.nextInt(10);
        loads[2 * tap - 2] = 80 - at;
        loads[2 * tap - 1] = random.nextInt(500) / 1000.0;
        double ohms = Math.min(at, 30) * 0.019 + Math.max(0, at - 30) * 0.069 + tap * 0.005;
        volts += ohms * loads[2 * tap - 1];
      }
      assertThat(Power.of(Networks.loaded("thin 50 flat 30", 80, loads)).worstVolts())
          .isCloseTo(volts, within(1e-9));
    }
  }

  /** Chapter 2 of GE's manual: 16 A from a supply in the middle, 8 A to each side. */
  @Test
  void eachSideHasItsOwnLimit() {
    assertThat(Power.of(Networks.loaded("thick 20", 10, 0, 8, 20, 8)).mostLoaded())
        .hasValueSatisfying(most -> assertThat(most.overloaded()).isFalse());
    assertThat(Power.of(Networks.loaded("thick 20", 0, 5, 8, 20, 8)).mostLoaded())
        .contains(new Power.Stretch(0, 5, Cable.Type.THICK, 16, 8));
  }

  @Test
  void thinCableCarriesOnlyWhatLiesBeyondIt() {
    assertThat(Power.of(Networks.loaded("thick 10 thin 10", 0, 10, 4, 20, 2.5)).mostLoaded())
        .contains(new Power.Stretch(10, 20, Cable.Type.THIN, 2.5, 3));
  }

  @Test
  void eachTapIsFedByItsNearestSupply() {
    Power power =
        Power.of(Networks.loaded("thick 100", 0, 0, 1, 49, 2, 51, 4))
            .withSupplies(List.of(new Cable.Supply(100, 3), new Cable.Supply(0, 3)));
    assertThat(power.feeds()).extracting(Power.Feed::amps).containsExactly(3.0, 4.0);
    assertThat(power.feeds()).extracting(Power.Feed::overloaded).containsExactly(false, true);
  }

  @Test
  void noPlaceBeatsTheAdvisedOne() {
    Random random = new Random(12);
    for (int round = 0; round < 30; round++) {
      double[] loads = new double[12];
      Arrays.setAll(
          loads, at -> at % 2 == 0 ? random.nextInt(301) : 0.05 + random.nextInt(9) / 20.0);
      RackModule module = Networks.loaded("thick 260 thin 40", 0, loads);
      double advised = SupplyAdvice.of(module).orElseThrow().volts();
      for (int at = 0; at <= 300; at++) {
        Power tried = Power.of(module).withSupplies(List.of(new Cable.Supply(at, 16)));
        assertThat(advised).isLessThan(tried.worstVolts() + 0.02);
      }
    }
  }

  @Test
  void twoSuppliesAreSentToTheTwoClusters() {
    RackModule module = Networks.loaded("thick 400", 0, 10, 2, 20, 2, 380, 2, 390, 2);
    List<Cable.Supply> together = Collections.nCopies(2, new Cable.Supply(0, 4));
    SupplyAdvice advice =
        SupplyAdvice.of(module.withCable(module.cable().withSupplies(together))).orElseThrow();
    assertThat(advice.places(LengthUnit.METERS)).isEqualTo("at 15 m and 385 m");
    assertThat(advice.better()).isTrue();
    assertThat(advice.withinLimits()).isTrue();
  }
}
