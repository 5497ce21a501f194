package org.dropline.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.project.Cable;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceRulesTest {
  private static String rules(Project project) {
    return String.join(" ", Checker.check(project).findings().stream().map(Finding::rule).toList());
  }

  @Test
  void aSlaveWithNoDataIsAWarningUnlessItIsThereForMessages() {
    Project empty = Projects.empty(ModuleType.DNM200);
    Project none = Projects.with(empty, Projects.polled(0, 0));
    assertThat(rules(none)).isEqualTo("no-data");
    assertThat(Checker.check(none).errors()).isEmpty();
    assertThat(rules(Projects.with(empty, Station.of(Device.GENERIC)))).isEqualTo("no-data");
    assertThat(rules(Projects.with(empty, Projects.polled(0, 1)))).isEmpty();
    assertThat(
            rules(Projects.with(empty, Projects.polled(0, 0).with(StationSettings.EXPLICIT, true))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "DNT250,K500,THICK,97.5,0,''",
    "DNT250,K500,THICK,97.6,0,horner-trunk-length",
    "DNM200,K500,THICK,99,0,''",
    "DNT250,K500,THICK,101,0,trunk-length",
    "DNT250,K125,THIN,99,0,horner-trunk-length",
    "DNT250,K125,THICK,499,0,''",
    "DNT250,K500,THICK,50,36.5,''",
    "DNT250,K500,THICK,50,36.7,horner-drop-total",
    "DNT250,K500,THICK,50,40,drop-total",
    "DNT250,K250,THICK,50,77,horner-drop-total",
    "DNT250,K125,THICK,50,152,''",
    "DNT250,K125,THICK,50,153,horner-drop-total"
  })
  void aPlanBetweenHornersLimitAndGesIsAWarning(
      ModuleType type, Baud baud, Cable.Type trunk, double meters, double drops, String rule) {
    Cable cable =
        Cable.NONE
            .withTrunk(List.of(new Cable.Segment(trunk, meters)))
            .withDrops(Collections.nCopies(40, new Cable.Drop(List.of(), meters / 2, drops / 40)));
    assertThat(
            rules(
                Projects.empty(type)
                    .withModule(0, module -> module.withBaud(baud).withCable(cable))))
        .isEqualTo(rule);
  }
}
