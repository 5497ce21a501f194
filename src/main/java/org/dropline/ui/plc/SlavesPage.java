package org.dropline.ui.plc;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.dropline.online.cpu.PlcView;
import org.dropline.online.cpu.SlaveState;
import org.dropline.project.Project;
import org.dropline.support.Numbers;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.watch.Columns;
import org.dropline.ui.workbench.Workbench;

/** Every slave of the project by its status bit. Selecting one selects it in the whole window. */
final class SlavesPage extends BorderPane {
  private record Row(SlaveState slave, LiveMarks.Mark mark, int drops) {}

  private final Workbench workbench;
  private final TableView<Row> table =
      Columns.table("plc-slaves", "Slaves", "The project has no slaves.");
  private boolean filling;

  SlavesPage(Workbench workbench) {
    this.workbench = workbench;
    table.getColumns().add(Columns.text("Slot", 55, row -> row.slave.module().toString()));
    table.getColumns().add(Columns.text("Slave", 220, row -> row.slave.label()));
    table
        .getColumns()
        .add(
            Columns.text(
                "State",
                100,
                row ->
                    (row.mark.tone() == LiveMarks.Tone.BAD
                        ? row.mark.text().toUpperCase(Locale.ROOT)
                        : row.mark.text())));
    table
        .getColumns()
        .add(
            Columns.text(
                "Went offline",
                105,
                row -> row.drops == 0 ? "" : Numbers.count(row.drops, "time")));
    table.getColumns().add(Columns.text("Detail", 420, row -> row.mark.detail()));
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null && !filling) {
                select(now.slave);
              }
            });
    setCenter(table);
  }

  private void select(SlaveState slave) {
    Project project = workbench.project();
    IntStream.range(0, project.modules().size())
        .filter(index -> project.module(index).slot().equals(slave.module()))
        .mapToObj(index -> project.find(index, slave.mac()))
        .flatMap(Optional::stream)
        .findFirst()
        .ifPresent(workbench.selection()::select);
  }

  void refresh(PlcView view) {
    boolean stale = workbench.plc().stale();
    List<Row> rows =
        view.sample().slaves().stream()
            .map(
                slave ->
                    new Row(
                        slave,
                        PlcMarks.of(slave, view.sample(), stale),
                        view.drops().getOrDefault(slave, 0)))
            .toList();
    if (!rows.equals(table.getItems())) {
      int selected = table.getSelectionModel().getSelectedIndex();
      filling = true;
      table.getItems().setAll(rows);
      table.getSelectionModel().select(selected);
      filling = false;
    }
  }
}
