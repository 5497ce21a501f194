package org.dropline.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.mapping.Mapper;
import org.dropline.media.CableSummary;
import org.dropline.media.LengthUnit;
import org.dropline.media.Networks;
import org.dropline.plc.Cpu;
import org.dropline.project.Cable;
import org.dropline.project.Connection;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.junit.jupiter.api.Test;

class CableRulesTest {
  private static List<Finding> findings(RackModule module) {
    return Checker.check(Mapper.map(Project.of("", Cpu.CPU363).plusModule(module)).orRefuse())
        .findings()
        .stream()
        .filter(
            finding -> finding.field().equals("cable") || finding.rule().equals("current-unknown"))
        .toList();
  }

  private static void assertOnly(RackModule module, String rule, String... words) {
    assertThat(findings(module)).extracting(Finding::rule).containsExactly(rule);
    assertThat(findings(module).get(0).message()).contains(words);
  }

  private static RackModule withDrops(RackModule module, Cable.Drop... drops) {
    return module.withCable(module.cable().withDrops(List.of(drops)));
  }

  @Test
  void aPlanOnItsLimitsHasNoFinding() {
    RackModule module = Networks.loaded("thick 500", 0, 10, 0.761);
    assertThat(findings(withDrops(module, new Cable.Drop(List.of(1), 10, 6)))).isEmpty();
  }

  @Test
  void aLongTrunkOffersTheRateThatItAllows() {
    RackModule module = Networks.loaded("thick 120", 0).withBaud(Baud.K500);
    assertOnly(module, "trunk-length", "120 m", "100 m", "250 kbit/s");
    assertThat(findings(fixed(module))).isEmpty();
  }

  @Test
  void theSupplyIsMovedOnlyWhereThatMendsThePlan() {
    RackModule mendable = Networks.loaded("thick 200", 0, 100, 2, 200, 2);
    assertThat(findings(fixed(mendable))).isEmpty();
    assertThatThrownBy(() -> fixed(Networks.loaded("thick 400", 0, 0, 3, 400, 3)))
        .hasMessageContaining("Add a supply");
  }

  private static RackModule fixed(RackModule module) {
    Project project = Project.of("", Cpu.CPU363).plusModule(module);
    return findings(module).get(0).fixes().get(0).edit().apply(project).module(0);
  }

  @Test
  void drops() {
    RackModule module = Networks.loaded("thick 50", 0, 10, 0.5, 20, 0.5).withBaud(Baud.K500);
    assertOnly(
        withDrops(module, new Cable.Drop(List.of(2), 20, 6.5)), "drop-length", "02", "6.5 m");
    assertOnly(
        withDrops(module, new Cable.Drop(List.of(1, 2), 20, 5)), "current-limit", "1 A", "0.914 A");
    Cable.Drop[] spares =
        Collections.nCopies(8, new Cable.Drop(List.of(), 20, 5)).toArray(Cable.Drop[]::new);
    assertOnly(withDrops(module, spares), "drop-total", "40 m", "39 m");
  }

  @Test
  void trunkCurrentAndVoltage() {
    assertOnly(Networks.loaded("thin 10", 0, 5, 3.1), "current-limit", "thin", "3.1 A", "3 A");
    assertOnly(Networks.loaded("thick 200", 0, 200, 1.6), "voltage-drop", "4.808 V", "4.65 V");
    RackModule fiveAmps = Networks.loaded("thick 10", 0, 5, 5);
    assertThat(findings(fiveAmps)).isEmpty();
    assertOnly(fiveAmps.withCable(fiveAmps.cable().withClass2(true)), "current-limit", "4 A");
  }

  @Test
  void aNodeThatIsNotDrawnIsNoErrorButLoadsTheSupply() {
    assertThat(findings(withDrops(Networks.loaded("thick 10", 0, 5, 9)))).isEmpty();
    assertOnly(
        withDrops(Networks.loaded("thick 10", 0, 5, 9, 5, 8)), "current-limit", "17 A", "16 A");
  }

  @Test
  void anUnknownCurrentMattersOnceCableIsPlanned() {
    RackModule module = Networks.master(Networks.slave(4, Connection.DISABLED));
    assertThat(findings(module)).isEmpty();
    assertOnly(module.withCable(Networks.trunk("thick 10")), "current-unknown", "04");
  }

  @Test
  void figuresOutOfRange() {
    RackModule module = Networks.loaded("thick 10", 0, 5, 0.1);
    Cable.Drop good = module.cable().drops().get(0);
    assertOnly(Networks.loaded("thick 10 thin -1", 0), "value-range", "-1 m");
    assertOnly(Networks.loaded("thick 10", 11), "value-range", "supply", "11 m");
    assertOnly(Networks.loaded("thick 10", 0, -2, 0.1), "value-range", "drop of 01", "-2 m");
    assertOnly(withDrops(module, new Cable.Drop(List.of(1), 5, Double.NaN)), "value-range", "NaN");
    assertOnly(withDrops(module, new Cable.Drop(List.of(9), 5, 1)), "value-range", "node 9");
    assertOnly(withDrops(module, good, good), "value-range", "twice");
    assertOnly(module.withCable(Cable.NONE.withDrops(List.of(good))), "value-range", "no trunk");
  }

  @Test
  void aFigureJustOverItsLimitDoesNotReadAsTheLimit() {
    RackModule module =
        withDrops(
            Networks.loaded("thick 50", 0, 10, 0.1),
            new Cable.Drop(List.of(1), 10, LengthUnit.FEET.toMeters(19.69)));
    assertOnly(module, "drop-length", "6.002 m long; the limit is 6 m");
    assertThat(new CableSummary(module, LengthUnit.FEET).readings())
        .contains(new CableSummary.Reading("Longest drop", "19.69 ft", "19.685 ft", false));
  }

  @Test
  void theVoltageDropMustStayUnderItsLimit() {
    // (103 m x 0.015 + 0.005) x 3 A is 4.65 V.
    assertOnly(Networks.loaded("thick 200", 0, 103, 3), "voltage-drop", "by 4.65 V");
    assertThat(findings(Networks.loaded("thick 200", 0, 102.9, 3))).isEmpty();
  }
}
