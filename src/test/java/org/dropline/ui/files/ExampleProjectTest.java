package org.dropline.ui.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.dropline.check.Checker;
import org.dropline.eds.DataSheet;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.junit.jupiter.api.Test;

class ExampleProjectTest {
  @Test
  void itHasNoFindingsAndSurvivesSaving() {
    Project example = ExampleProject.create();
    assertThat(Checker.check(example).findings()).isEmpty();
    assertThat(ProjectFile.parse(ProjectFile.text(example), "example")).isEqualTo(example);
  }

  @Test
  void theDriveHasParametersFromACleanEdsFile() {
    Station drive = ExampleProject.create().module(0).slave(2).orElseThrow();
    DataSheet eds = Objects.requireNonNull(drive.device().sheet());
    assertThat(eds.warnings()).isEmpty();
    assertThat(eds.parameter(1).orElseThrow().display(drive.parameters().get(1)))
        .isEqualTo("2.500 s");
  }
}
