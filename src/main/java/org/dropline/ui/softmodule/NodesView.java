package org.dropline.ui.softmodule;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.dropline.ladder.StatusBit;
import org.dropline.module.ModuleStatus;
import org.dropline.module.host.MasterFault;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.module.slave.SimulatedSlave;
import org.dropline.project.Station;
import org.dropline.ui.watch.Columns;
import org.dropline.ui.widgets.Widgets;

/** Each slave with its device status code, and the faults that a simulated one can be given. */
final class NodesView extends BorderPane {
  private static final String UCMM = "UCMM";
  private static final String GROUP_2_ONLY = "Group 2 Only";

  private final SoftModuleModel model;
  private final TableView<Station> table =
      Columns.table("node-table", "Slaves", "This module has no scan list.");
  private final Label detail = Widgets.paragraph("");
  private final Label words = Widgets.paragraph("", "muted");
  private final LongProperty refreshes = new SimpleLongProperty();

  NodesView(SoftModuleModel model) {
    this.model = model;
    table.getColumns().add(Columns.text("Slave", 170, Station::label));
    if (model.withModule()) {
      table
          .getColumns()
          .add(
              Columns.live(
                  "Device status",
                  270,
                  refreshes,
                  slave ->
                      node(slave)
                          .map(node -> node.status() + (node.idle() ? ", sends idle" : ""))
                          .orElse("")));
    } else {
      table.getColumns().add(Columns.text("Connections", 270, Station::summary));
    }
    table
        .getColumns()
        .add(
            Columns.controls(
                "Simulated as",
                150,
                slave ->
                    Optional.of(
                        model.simulated(slave.mac()).isPresent()
                            ? kindChooser(slave)
                            : Widgets.label("Not simulated", "muted"))));
    table
        .getColumns()
        .add(
            Columns.controls(
                "Fault",
                200,
                slave -> model.simulated(slave.mac()).map(simulated -> faultChooser(slave))));
    table.getItems().setAll(model.slaves());
    table.getSelectionModel().selectFirst();
    VBox below = new VBox(detail, words);
    if (model.onSimulatedBus()) {
      CheckBox unplugged = new CheckBox("Unplug the master");
      unplugged.setId("master-unplugged");
      unplugged
          .selectedProperty()
          .addListener(
              (property, before, now) ->
                  model.setMasterFault(now ? MasterFault.SILENT : MasterFault.NONE));
      below.getChildren().add(unplugged);
    }
    below.getStyleClass().add("node-detail");
    setCenter(table);
    if (model.withModule()) {
      setBottom(below);
    }
  }

  void refresh() {
    refreshes.set(refreshes.get() + 1);
    detail.setText(
        Optional.ofNullable(table.getSelectionModel().getSelectedItem())
            .flatMap(this::node)
            .map(NodeStatus::toString)
            .orElse(""));
    words.setText(
        model
            .status()
            .map(ModuleStatus::words)
            .map(
                all ->
                    word("Server status", 1, all.server())
                        + "\n"
                        + word("CAN network status", 2, all.network())
                        + "\n"
                        + word("Firmware ID", 3, all.firmware()))
            .orElse(""));
  }

  private static String word(String name, int number, int value) {
    List<String> set = StatusBit.setIn(number, value).stream().map(StatusBit::meaning).toList();
    return String.format(Locale.ROOT, "%s 0x%04X", name, value)
        + (set.isEmpty() ? "" : ". " + String.join(". ", set) + ".");
  }

  private Optional<NodeStatus> node(Station slave) {
    return model.status().flatMap(status -> status.node(slave.mac()));
  }

  private Node kindChooser(Station slave) {
    return chooser(
        slave,
        "Kind",
        List.of(UCMM, GROUP_2_ONLY),
        simulated -> simulated.ucmm() ? UCMM : GROUP_2_ONLY,
        (simulated, kind) -> simulated.setUcmm(kind.equals(UCMM)));
  }

  private Node faultChooser(Station slave) {
    return chooser(
        slave, "Fault", model.possibleFaults(), SimulatedSlave::fault, SimulatedSlave::setFault);
  }

  private <T> Node chooser(
      Station slave,
      String name,
      List<T> choices,
      Function<SimulatedSlave, T> get,
      BiConsumer<SimulatedSlave, T> set) {
    ComboBox<T> box = new ComboBox<>(FXCollections.observableArrayList(choices));
    box.setId(name.toLowerCase(Locale.ROOT) + "-" + slave.mac());
    box.setAccessibleText(name + " of " + slave.label());
    box.getStyleClass().add("small");
    box.setMaxWidth(Double.MAX_VALUE);
    box.setVisibleRowCount(choices.size());
    model.simulated(slave.mac()).map(get).ifPresent(box::setValue);
    box.valueProperty()
        .addListener(
            (property, before, now) -> {
              model.simulated(slave.mac()).ifPresent(simulated -> set.accept(simulated, now));
              table.getSelectionModel().select(slave);
            });
    return box;
  }
}
