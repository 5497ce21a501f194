package org.dropline.ui.plant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Splits a node's data areas into named bits and words. */
final class SignalsDialog extends ThemedDialog<Project> {
  /** More lines than this are not named one by one, and would make the dialog slow. */
  private static final int MAX_BYTES_AS_BITS = 16;

  private final SignalDraft draft;
  private final LineEditor editor;
  private final ObjectProperty<AreaId> area;

  private SignalsDialog(Workbench workbench, NodeRef node) {
    super(workbench, "Signals of " + workbench.project().label(node));
    draft = new SignalDraft(workbench.project(), node);
    List<AreaId> areas = SignalDraft.areas(workbench.project(), node);
    area = new SimpleObjectProperty<>(areas.get(0));
    editor =
        new LineEditor(
            List.of(
                new LineEditor.Field("Name", 260, "such as Running"),
                new LineEditor.Field("Byte", 56, ""),
                new LineEditor.Field("Bit", 48, ""),
                new LineEditor.Field("Length", 60, "")),
            line -> draft.address(area.get(), line));
    editor.setLines(draft.lines(area.get()));
    VBox content =
        new VBox(
            10,
            Widgets.paragraph(
                "Names for parts of the data, for reports, variable lists and live values. Bytes"
                    + " and bits count from 0, and a length is in bits. An area with no lines uses"
                    + " the signals of the EDS file."),
            tabs(areas),
            editor,
            buttons());
    content.setPrefWidth(760);
    setContent(content);
    addOkCancel(
        "OK",
        () -> {
          draft.take(area.get(), editor.lines());
          return draft.project();
        });
  }

  static void open(Workbench workbench, NodeRef node) {
    String label = "Change signals of " + workbench.project().label(node);
    new SignalsDialog(workbench, node)
        .showAndWait()
        .ifPresent(named -> workbench.document().edit(label, project -> named));
  }

  private FlowPane tabs(List<AreaId> areas) {
    FlowPane tabs = new FlowPane(6, 6);
    Map<AreaId, ToggleButton> buttons = new HashMap<>();
    Runnable mark =
        () -> buttons.forEach((id, button) -> button.setSelected(id.equals(area.get())));
    for (AreaId next : areas) {
      ToggleButton button = new ToggleButton(draft.title(next));
      button.setOnAction(
          event -> {
            // First, so that a line at fault keeps its area in front.
            mark.run();
            draft.take(area.get(), editor.lines());
            area.set(next);
            editor.setLines(draft.lines(next));
            mark.run();
          });
      buttons.put(next, button);
      tabs.getChildren().add(button);
    }
    mark.run();
    return tabs;
  }

  private HBox buttons() {
    return new HBox(
        6,
        Action.of("Add Signal", () -> editor.addLine(draft.next(area.get(), editor.lines())))
            .icon(Icon.PLUS)
            .button(),
        Action.of("Fill with Bits", () -> fill(1))
            .tip("Add a signal for each bit that has none")
            .disabledWhen(area.map(id -> draft.project().data(id).bytes() > MAX_BYTES_AS_BITS))
            .button(),
        Action.of("Fill with Words", () -> fill(16))
            .tip("Add a signal for each word that has none")
            .button(),
        Action.of("Take from EDS File", () -> editor.setLines(draft.linesOfSheet(area.get())))
            .tip("Replace the lines with those that the device's EDS file describes")
            .disabledWhen(area.map(id -> draft.linesOfSheet(id).isEmpty()))
            .button());
  }

  private void fill(int bits) {
    editor.setLines(draft.filled(area.get(), editor.lines(), bits));
  }
}
