package org.dropline.ui.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.dropline.project.ModuleType;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class ChangedOnDiskTest extends WindowTestBase {
  private Path file;
  private ChangedOnDisk banner;

  @Override
  protected List<Feature> features() {
    return List.of(
        (bench, window) -> {
          banner = new ChangedOnDisk(bench);
          window.banner(banner);
        });
  }

  private boolean shows() {
    return fromFx(banner::isVisible);
  }

  /** The user saves the file in another program. With no display, a window never loses focus. */
  private void changeElsewhere(String name) {
    onFx(() -> banner.look(false));
    ProjectFile.write(Projects.typical().with(ProjectSettings.NAME, name), file);
    onFx(() -> banner.look(true));
    awaitTasks();
  }

  @Test
  void theBannerOffersTheNewFileAndGoesWithItsProject() {
    file = temp.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), file);
    onFx(() -> workbench.files().open(file));
    awaitTasks();
    changeElsewhere("Theirs");
    onFx(() -> workbench.document().edit("Rename", it -> it.with(ProjectSettings.NAME, "Mine")));
    assertThat(shows()).isTrue();
    pressButton("Reload");
    assertThat(nextMessage()).startsWith("Save the changes");
    assertThat(project().name()).isEqualTo("Mine");
    dialogs.answer("Don't Save");
    pressButton("Reload");
    awaitTasks();
    assertThat(project().name()).isEqualTo("Theirs");
    assertThat(shows()).isFalse();

    changeElsewhere("Again");
    pressButton("Dismiss");
    assertThat(shows()).isFalse();

    onFx(() -> workbench.document().edit("Rename", it -> it.with(ProjectSettings.NAME, "Mine")));
    changeElsewhere("Last");
    assertThat(shows()).isTrue();
    dialogs.answer("Overwrite");
    onFx(() -> workbench.files().save());
    awaitTasks();
    assertThat(shows()).isFalse();

    changeElsewhere("After that");
    assertThat(shows()).isTrue();
    open(Projects.empty(ModuleType.DNM200));
    assertThat(shows()).isFalse();
  }
}
