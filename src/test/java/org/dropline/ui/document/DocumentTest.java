package org.dropline.ui.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.RefusedException;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.ui.workbench.Workbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentTest {
  @TempDir Path home;
  private final Project start = Projects.typical();
  private Document document;
  private Selection selection;

  @BeforeEach
  void openTypical() {
    Workbench workbench = new Desk(home, start).workbench;
    document = workbench.document();
    selection = workbench.selection();
  }

  private void rename(String name) {
    document.edit("Rename", project -> project.with(ProjectSettings.NAME, name));
  }

  @Test
  void unsavedMeansDifferentFromTheSavedProject() {
    rename("Other");
    assertThat(document.unsaved()).isTrue();
    rename(start.name());
    assertThat(document.unsaved()).isFalse();
    document.undo();
    assertThat(document.unsaved()).isTrue();
  }

  @Test
  void anEditThatFailsOrChangesNothingLeavesNoStep() {
    rename(start.name());
    assertThatThrownBy(
            () -> document.edit("Move", project -> RackEdits.move(project, 0, new Slot(0, 1))))
        .isInstanceOf(RefusedException.class);
    assertThat(document.undoLabel()).isEmpty();
  }

  @Test
  void aNewEditEndsRedo() {
    rename("a");
    document.undo();
    assertThat(document.redoLabel()).contains("Rename");
    rename("b");
    assertThat(document.redoLabel()).isEmpty();
  }

  @Test
  void theSelectionStaysOnItsSlaveWhenAnEarlierOneGoes() {
    selection.select(new NodeRef(0, 2));
    document.edit("Delete", project -> project.without(List.of(new NodeRef(0, 0))));
    assertThat(document.project().label(selection.lead().orElseThrow())).isEqualTo("03 Photo eye");
    document.edit("Delete", project -> project.without(selection.nodes()));
    assertThat(document.project().station(selection.lead().orElseThrow()).mac()).isEqualTo(4);
    document.undo();
    assertThat(document.project().label(selection.lead().orElseThrow())).isEqualTo("03 Photo eye");
  }

  @Test
  void listenersAlwaysSeeAWholeStateAndUndoRetracesEveryStep() {
    Random random = new Random(5);
    document.onChange(
        () -> {
          assertThat(selection.nodes()).allMatch(document.project()::contains);
          assertThat(selection.module().orElse(-1)).isLessThan(document.project().modules().size());
          assertThat(document.checked().project()).isSameAs(document.project());
        });
    List<Project> history = new ArrayList<>();
    for (int step = 0; step < 200; step++) {
      Project before = document.project();
      history.add(before);
      if (before.modules().isEmpty() || random.nextInt(12) == 0) {
        document.edit("Add", project -> RackEdits.add(project, ModuleType.DNM200).project());
        continue;
      }
      NodeRef node = Projects.pick(random, before.nodes(random.nextInt(before.modules().size())));
      selection.toggle(node);
      document.edit(
          "Edit",
          project ->
              random.nextInt(4) == 0
                  ? project.without(List.of(node))
                  : SlaveEdits.add(project, node.module(), Projects.polled(2, 2)).project());
    }
    Project last = document.project();
    Collections.reverse(history);
    for (Project expected : history) {
      document.undo();
      assertThat(document.project()).isEqualTo(expected);
    }
    history.forEach(step -> document.redo());
    assertThat(document.project()).isEqualTo(last);
  }
}
