package org.dropline.ui.scanlist;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Bounds;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanEdits;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.DroplineException;
import org.dropline.ui.picture.Hint;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/**
 * The field that lies over a cell while it is typed in. TableView's own editing would drop the
 * other selected cells, and the text too when the focus leaves.
 */
final class CellEditor extends TextField {
  private final Workbench workbench;
  private final ScanTable table;
  private final Hint hint;
  private List<NodeRef> nodes = List.of();
  private Column column = Column.NAME;
  private String initial = "";
  private @Nullable Project began;

  CellEditor(Workbench workbench, ScanTable table, Hint hint) {
    this.workbench = workbench;
    this.table = table;
    this.hint = hint;
    getStyleClass().add("cell-editor");
    setManaged(false);
    setVisible(false);
    addEventFilter(KeyEvent.KEY_PRESSED, this::key);
    workbench.files().beforeSaving(this::settle);
    focusedProperty()
        .addListener(
            (property, before, now) -> {
              // Not when the whole window loses the focus: the user may be looking something up.
              if (!now && (getScene() == null || !equals(getScene().getFocusOwner()))) {
                leave();
              }
            });
  }

  /** Opens over the cell for every selected row, with the cell's text or what was just typed. */
  void open(ScanCell cell, @Nullable String typed) {
    column = cell.column();
    nodes = table.block().nodes();
    began = workbench.project();
    initial = cell.getText();
    Bounds bounds = getParent().sceneToLocal(cell.localToScene(cell.getLayoutBounds()));
    resizeRelocate(
        bounds.getMinX(), bounds.getMinY(), Math.max(84, bounds.getWidth()), bounds.getHeight());
    setAccessibleText(column.heading());
    setText(typed == null ? initial : typed);
    setVisible(true);
    requestFocus();
    selectRange(typed == null ? 0 : getLength(), getLength());
    if (nodes.size() > 1) {
      hint.show(true, column.heading() + " of " + nodes.size() + " slaves" + manner());
    }
  }

  private String manner() {
    if (column == Column.MAC) {
      return ", counting up from this one";
    }
    return column.content() == Column.Content.ADDRESS
        ? ", one after another from this address"
        : "";
  }

  /** Gives a value to the selected rows as one edit. */
  void set(List<NodeRef> targets, Column field, String text) {
    Project project = workbench.project();
    String whose = targets.size() == 1 ? project.label(targets.get(0)) : targets.size() + " slaves";
    Project changed = ScanEdits.apply(project, ScanEdits.fill(project, targets, field, text));
    workbench.document().edit("Set " + field.heading() + " of " + whose, before -> changed);
  }

  private void key(KeyEvent event) {
    switch (event.getCode()) {
      case ESCAPE -> close();
      case ENTER, DOWN -> commitAndStep(0, 1);
      case UP -> commitAndStep(0, -1);
      case TAB -> commitAndStep(event.isShiftDown() ? -1 : 1, 0);
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void commitAndStep(int across, int down) {
    Optional<String> problem = commit(nodes.size() > 1);
    if (problem.isPresent()) {
      hint.show(false, problem.get());
      return;
    }
    close();
    if (nodes.size() == 1) {
      table.step(across, down);
    }
  }

  /** Before a save: false, with the editor still open, while the text cannot be taken. */
  private boolean settle() {
    Optional<String> problem = began == null ? Optional.empty() : commit(false);
    problem.ifPresentOrElse(reason -> hint.show(false, reason), this::close);
    return problem.isEmpty();
  }

  /** Takes the text if it can, and says so if it cannot. */
  void leave() {
    if (began != null) {
      Optional<String> problem = commit(false);
      close();
      problem.ifPresent(
          reason -> {
            String message = "\"" + getText() + "\" was not accepted. " + reason;
            hint.show(false, message);
            workbench.log().error(message);
          });
    }
  }

  private Optional<String> commit(boolean evenIfUnchanged) {
    if (!evenIfUnchanged && getText().equals(initial)) {
      return Optional.empty();
    }
    Project project = began;
    if (!workbench.project().equals(project)) {
      return Optional.of("The project changed while you typed. Type it again.");
    }
    try {
      began = null;
      set(nodes, column, getText());
      return Optional.empty();
    } catch (DroplineException refused) {
      began = project;
      return Optional.of(refused.getMessage());
    }
  }

  private void close() {
    began = null;
    if (isFocused()) {
      table.requestFocus();
    }
    setVisible(false);
    hint.clear();
  }
}
