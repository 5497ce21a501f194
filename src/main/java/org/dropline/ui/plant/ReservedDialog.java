package org.dropline.ui.plant;

import java.util.List;
import javafx.scene.layout.VBox;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.support.BadInputException;
import org.dropline.support.Lists;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Edits the ranges that the mapper keeps out of. */
final class ReservedDialog extends ThemedDialog<List<Reservation>> {
  private static final List<String> BLANK = List.of("", "", "");

  private ReservedDialog(Workbench workbench) {
    super(workbench, "Reserved Ranges");
    AddressMap map = workbench.document().checked().map();
    LineEditor editor =
        new LineEditor(
            List.of(
                new LineEditor.Field("Name", 200, "such as Local inputs"),
                new LineEditor.Field("First", 96, "%I00001"),
                new LineEditor.Field("Last", 96, "%I00064")),
            line -> remark(map, read(map.project(), line)));
    editor.setLines(
        Lists.plus(
            map.project().reserved().stream()
                .map(
                    range ->
                        List.of(
                            range.name(),
                            range.span().start().toString(),
                            range.span().end().toString()))
                .toList(),
            BLANK));
    VBox content =
        new VBox(
            10,
            Widgets.paragraph(
                "Enter the memory that other I/O or the program uses. Dropline does not put data"
                    + " there. If an area is there already, it does not move, and Problems shows an"
                    + " error."),
            editor,
            Action.of("Add Range", () -> editor.addLine(BLANK)).icon(Icon.PLUS).button());
    content.setPrefWidth(760);
    setContent(content);
    focusFirst(editor.lastLine());
    addOkCancel(
        "OK", () -> editor.lines().stream().map(line -> read(map.project(), line)).toList());
  }

  static void open(Workbench workbench) {
    new ReservedDialog(workbench)
        .showAndWait()
        .ifPresent(
            ranges ->
                workbench
                    .document()
                    .edit("Change reserved ranges", plc -> plc.withReserved(ranges)));
  }

  /** Reads a name, a first reference and a last one. */
  static Reservation read(Project project, List<String> line) {
    if (line.contains("")) {
      throw new BadInputException("A range needs a name, a first and a last reference.");
    }
    Reference first = Reference.parse(line.get(1));
    Reference last = Reference.parse(line.get(2));
    int size = project.tableSize(first.table());
    if (last.table() != first.table()
        || first.number() < 1
        || last.number() < first.number()
        || last.number() > size) {
      throw new BadInputException(
          "\""
              + line.get(0)
              + "\" must go from a lower to a higher address in "
              + new Span(new Reference(first.table(), 1), size)
              + ".");
    }
    return new Reservation(line.get(0), new Span(first, last.number() - first.number() + 1));
  }

  private static String remark(AddressMap map, Reservation range) {
    Span span = range.span();
    List<Area> inside =
        map.in(span.table()).stream()
            .filter(area -> area.span().orElseThrow().overlaps(span))
            .toList();
    return Numbers.count(span.length(), span.table().unit())
        + (inside.isEmpty() ? "" : "; overlaps " + map.label(inside.get(0).id()))
        + (inside.size() > 1 ? " and " + (inside.size() - 1) + " more" : "");
  }
}
