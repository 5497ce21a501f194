package org.dropline.ui.traffic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.online.traffic.TrafficText;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The scan list that the traffic shows, and how it differs from the project. */
final class ScanListPage extends BorderPane {
  private record Row(String node, String connections, String verdict, String detail) {}

  private final TrafficModel model;
  private final TableView<Row> table =
      Tables.table("traffic-scan-list", "Recovered scan list", "No I/O has been heard.");
  private final Label master = Widgets.label("", "strong");
  private final Label notes = Widgets.paragraph("", "muted", "traffic-detail");
  private final BooleanProperty nothingHeard = new SimpleBooleanProperty(true);

  ScanListPage(Workbench workbench, TrafficModel model) {

    this.model = model;
    Tables.column(table, "Node", 170, Row::node);
    Tables.column(table, "Comparison", 120, Row::verdict);
    Tables.column(table, "Connections (bytes)", 0, Row::connections);
    table.getColumns().get(1).visibleProperty().bind(model.comparing);
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, row) -> showNotes());
    CheckBox compare = new CheckBox("Compare with the project");
    compare.setId("traffic-compare");
    compare.selectedProperty().bindBidirectional(model.comparing);
    compare.disableProperty().bind(workbench.when(() -> workbench.module().isEmpty()));
    notes.setId("traffic-scan-notes");
    notes.setMaxWidth(Double.MAX_VALUE);
    setTop(
        Widgets.bar(
            master,
            Widgets.spacer(),
            compare,
            Action.of("Open as Project", model::openAsProject)
                .disabledWhen(nothingHeard)
                .button()));
    setCenter(table);
    setBottom(notes);
  }

  void show(TrafficView view) {
    HeardScanList scanList = view.scanList();
    Set<Integer> macs = new TreeSet<>();
    scanList.slaves().forEach(slave -> macs.add(slave.mac()));
    view.differences().forEach(difference -> macs.add(difference.mac()));
    Tables.update(table, macs.stream().map(mac -> row(view, mac)).toList());
    nothingHeard.set(scanList.slaves().isEmpty());
    String verdict =
        view.differences().isEmpty()
            ? ": as in the project"
            : ": " + Numbers.count(view.differences().size(), "difference");
    master.setText(
        TrafficText.master(scanList)
            + ", "
            + Numbers.count(scanList.slaves().size(), "slave")
            + (view.compared() ? verdict : ""));
    showNotes();
  }

  private static Row row(TrafficView view, int mac) {
    Optional<HeardScanList.Slave> slave = view.scanList().slave(mac);
    List<LiveDifference> own = view.differences().stream().filter(it -> it.mac() == mac).toList();
    return new Row(
        view.signals().label(mac, slave.map(HeardScanList.Slave::productName).orElse("")),
        slave.map(HeardScanList.Slave::summary).orElse("None heard"),
        own.isEmpty() ? "Same" : own.get(0).kind().label(),
        own.stream().map(LiveDifference::message).collect(Collectors.joining("\n")));
  }

  private void showNotes() {
    Row row = table.getSelectionModel().getSelectedItem();
    notes.setText(
        row != null && !row.detail.isEmpty()
            ? row.detail
            : Stream.concat(
                    Stream.of(HeardNetwork.LEGEND + "."),
                    model.view.get().scanList().notes().stream().limit(3))
                .collect(Collectors.joining("\n")));
  }
}
