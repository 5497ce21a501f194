package org.dropline.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.Test;

/** The rules at the last value that they allow, and at the first that they do not. */
class RuleEdgesTest {
  private static final NodeRef FIRST = new NodeRef(0, 0);
  private static final NodeRef SECOND = new NodeRef(0, 1);
  private static final AreaId FIRST_INPUT = AreaId.data(FIRST, 1, Direction.INPUT);
  private static final Project TWO =
      Projects.with(
          Projects.empty(ModuleType.DNM200), Projects.polled(4, 2), Projects.polled(2, 2));

  private static List<String> rules(Project project) {
    return Checker.check(project).findings().stream().map(Finding::rule).toList();
  }

  private static Finding only(Project project, String rule, String... words) {
    assertThat(rules(project)).containsExactly(rule);
    Finding finding = Checker.check(project).findings().get(0);
    assertThat(finding.message()).contains(words);
    return finding;
  }

  @Test
  void tableSizesAndReservedRangesHoldUpToTheirLimits() {
    assertThat(rules(TWO.withTableSize(Table.R, 32_640))).isEmpty();
    only(TWO.withTableSize(Table.R, 32_641), "value-range", "%R", "32,640");
    Function<Integer, Project> reserving =
        length ->
            TWO.withReserved(
                List.of(new Reservation("End", new Span(Reference.parse("I2041"), length))));
    assertThat(rules(reserving.apply(1))).isEmpty();
    assertThat(rules(reserving.apply(8))).isEmpty();
    only(reserving.apply(9), "address-range", "End", "2,048");
  }

  @Test
  void aSlaveHasAtMostHalfAsManyWordsAsBytes() {
    Project horner = Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(4, 2));
    assertThat(rules(ConnectionEdits.setWords(horner, FIRST, 1, Direction.INPUT, 2))).isEmpty();
    assertThat(rules(horner.withData(FIRST_INPUT, data -> data.withWords(3))))
        .contains("value-range");
  }

  @Test
  void aStoredParameterValueOutOfRangeIsAnError() {
    assertThat(rules(TunableDevice.project(Map.of(1, "1000")))).isEmpty();
    only(TunableDevice.project(Map.of(1, "1001")), "value-range", "Parameter 1, Filter");
  }

  @Test
  void theFixForADuplicateNeverOffersMacId63() {
    Project project =
        TWO.with(FIRST, StationSettings.MAC, 62).with(SECOND, StationSettings.MAC, 62);
    assertThat(only(project, "mac-duplicate", "62").fixes())
        .map(Finding.Fix::label)
        .containsExactly("Use MAC ID 1");
  }
}
