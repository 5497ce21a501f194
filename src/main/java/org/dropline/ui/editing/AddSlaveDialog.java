package org.dropline.ui.editing;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.MacChooser;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Adds slaves from the catalog by keyboard: type to search, arrows to choose, Enter to add. */
final class AddSlaveDialog extends ThemedDialog<AddSlaveDialog.Order> {
  record Order(CatalogEntry entry, String name, int mac, int count) {}

  private final SearchList<CatalogEntry> devices;
  private final TextField name = new TextField();
  private final MacChooser mac;
  private final TextField count = new TextField("1");

  private AddSlaveDialog(Workbench workbench, RackModule master, List<CatalogEntry> entries) {
    super(workbench, "Add Slave to " + master.label());
    devices = SearchList.ofDevices(entries);
    name.setId("slave-name");
    name.promptTextProperty().bind(devices.chosen().map(CatalogEntry::name));
    mac = new MacChooser("MAC ID", master.freeMacs());
    mac.setId("slave-mac");
    mac.setMac(master.nextMac().orElseThrow());
    count.setId("slave-count");
    setContent(
        new VBox(
            12, devices, new Form().row("Name", name).row("MAC ID", mac).row("How many", count)));
    devices.onDoubleClick(addOkCancel("Add", () -> order(master))::fire);
    focusFirst(devices.query());
  }

  static void open(Workbench workbench, NodeEdits edits) {
    workbench
        .catalog()
        .ask(
            "Opening the catalog",
            catalog -> catalog.search("").stream().filter(CatalogEntry::scannable).toList(),
            entries -> edits.master().ifPresent(module -> ask(workbench, edits, module, entries)));
  }

  private static void ask(
      Workbench workbench, NodeEdits edits, int module, List<CatalogEntry> entries) {
    RackModule master = workbench.project().module(module);
    Optional<String> refusal = SlaveEdits.whyNot(master, Device.GENERIC);
    if (refusal.isPresent()) {
      throw new RefusedException(refusal.get());
    }
    new AddSlaveDialog(workbench, master, entries)
        .showAndWait()
        .ifPresent(
            order ->
                workbench
                    .catalog()
                    .ask(
                        "Add Slave",
                        catalog -> slave(catalog, order, master.type()),
                        slave -> edits.add(module, slave, order.mac(), order.count())));
  }

  private static Station slave(Catalog catalog, Order order, ModuleType master) {
    String id = order.entry().id();
    Station slave =
        catalog
            .template(id)
            .orElseGet(() -> SlaveEdits.fresh(Device.of(catalog.sheet(id)), master));
    return order.name().isBlank() ? slave : slave.with(StationSettings.NAME, order.name());
  }

  private Order order(RackModule master) {
    CatalogEntry entry = devices.chosen().getValue();
    if (entry == null) {
      throw new BadInputException("Choose a device.");
    }
    int wanted = NodeEdits.count(count.getText());
    if (wanted > master.freeMacs().size()) {
      throw new BadInputException(
          "The network has "
              + Numbers.count(master.freeMacs().size(), "free MAC ID")
              + ". Add fewer.");
    }
    if (!master.freeMacs().contains(mac.mac())) {
      throw new BadInputException(
          "MAC ID " + mac.mac() + " is in use. The list has the free ones.");
    }
    return new Order(entry, name.getText().strip(), mac.mac(), wanted);
  }
}
