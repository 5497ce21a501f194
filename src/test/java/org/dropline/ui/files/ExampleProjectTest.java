package org.dropline.ui.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.dropline.check.Checker;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.junit.jupiter.api.Test;

class ExampleProjectTest {
  @Test
  void itHasNoFindingsAndSurvivesSaving() {
    Project example = ExampleProject.create();
    assertThat(Checker.check(example).findings()).isEmpty();
    assertThat(ProjectFile.parse(ProjectFile.text(example), "example")).isEqualTo(example);
  }
}
