package org.dropline.online.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dropline.catalog.Catalog;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.mapping.Area;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
  private static final NodeRef SLAVE = new NodeRef(0, 0);

  private static String description(Project project) {
    return project.station(SLAVE).get(StationSettings.DESCRIPTION);
  }

  @Test
  void aNoteKeepsTheDescriptionAndShrinksAsMoreIsKnown() {
    Project plain =
        TunableDevice.project(Map.of()).with(SLAVE, StationSettings.DESCRIPTION, "By the door.");
    Project first = new Survey(plain, 0).noted(area -> false);
    assertThat(description(first))
        .startsWith("By the door. Still unknown: its parameter values; the PLC address of its ")
        .contains("input", "output");

    Project read = first.withStation(SLAVE, station -> station.withParameters(Map.of(1, "10")));
    Project second = new Survey(read, 0).noted(Area::plcReads);
    assertThat(description(second)).contains("output").doesNotContain("input", "parameter");
    assertThat(description(new Survey(second, 0).noted(area -> true))).isEqualTo("By the door.");
  }

  @Test
  void theFixOfTheWarningRemovesTheNote() {
    Project plain = Projects.typical();
    Project noted = new Survey(plain, 0).noted(area -> false);
    List<Finding> warnings = Checker.check(noted).findings();
    assertThat(warnings).hasSameSizeAs(plain.nodes()).noneMatch(Finding::error);
    for (Finding warning : warnings) {
      noted = warning.fixes().get(0).edit().apply(noted);
    }
    assertThat(noted).isEqualTo(plain);
  }

  @Test
  void aSlaveWithNoIdentityGetsNoEdsFileAndOneWithNoConnectionIsNoted(@TempDir Path home) {
    Project bare = Projects.with(Projects.empty(ModuleType.DNM200), Station.of(Device.GENERIC));
    Survey survey = new Survey(bare, 0);

    assertThat(survey.withEdsFiles(survey.findEdsFiles(Catalog.open(new UserFolder(home)))))
        .isEqualTo(bare);
    assertThat(description(survey.noted(area -> true)))
        .contains("which product it is", "its connections");
  }

  @Test
  void aSlaveWhoseTrafficShowedOnlySomeOfItsSizesIsNoted() {
    Station heard =
        Projects.polled(8, 0).with(StationSettings.DESCRIPTION, "Polled 8/? (? unknown)");
    Project project = Projects.with(Projects.empty(ModuleType.DNM200), heard);

    assertThat(description(new Survey(project, 0).noted(area -> true))).contains("its connections");
  }
}
