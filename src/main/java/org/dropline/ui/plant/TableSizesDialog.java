package org.dropline.ui.plant;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import javafx.scene.control.TextField;
import org.dropline.mapping.FreeSpace;
import org.dropline.plc.Table;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Overrides the sizes of the PLC's tables. */
final class TableSizesDialog extends ThemedDialog<Project> {
  private TableSizesDialog(Workbench workbench) {
    super(workbench, "Table Sizes");
    Project project = workbench.project();
    Form form =
        new Form()
            .wide(
                Widgets.paragraph(
                    "An empty field uses Dropline's size for the "
                        + project.cpu()
                        + ", which is not checked against GE's CPU manual. If your CPU is"
                        + " configured for another size, enter that size."));
    Map<Table, TextField> fields = new EnumMap<>(Table.class);
    for (Table table : Table.values()) {
      TextField field = new TextField(Objects.toString(project.tableSizes().get(table), ""));
      field.setPromptText(Integer.toString(project.cpu().tableSize(table)));
      fields.put(table, field);
      form.row(table + ", " + table.unit() + "s", field);
    }
    form.setPrefWidth(420);
    setContent(form);
    focusFirst(fields.values().iterator().next());
    addOkCancel(
        "OK",
        () -> {
          Project sized = project;
          for (Map.Entry<Table, TextField> field : fields.entrySet()) {
            sized =
                sized.withTableSize(
                    field.getKey(), read(field.getKey(), field.getValue().getText()));
          }
          return sized;
        });
  }

  static void open(Workbench workbench) {
    new TableSizesDialog(workbench)
        .showAndWait()
        .ifPresent(sized -> workbench.document().edit("Change table sizes", project -> sized));
  }

  private static @Nullable Integer read(Table table, String text) {
    if (text.isBlank()) {
      return null;
    }
    int size = Numbers.parseInt(text);
    if (size < 0 || size > FreeSpace.MAX_TABLE_SIZE) {
      throw new BadInputException(
          "The size of "
              + table
              + " must be 0 to "
              + Numbers.count(FreeSpace.MAX_TABLE_SIZE, table.unit())
              + ".");
    }
    return size;
  }
}
