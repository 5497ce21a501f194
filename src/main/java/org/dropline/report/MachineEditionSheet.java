package org.dropline.report;

import java.util.List;
import java.util.TreeMap;
import org.dropline.cip.Direction;
import org.dropline.cip.GeModules;
import org.dropline.cip.Identity;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.Block;

/** The values of a GE module, in the order of chapters 3 and 4 of GE's manual, GFK-2196. */
final class MachineEditionSheet {
  static final String CPU_FIRMWARE =
      "Release 8.0 or later. GE recommends release 10 if the CPU has it";

  private final RackModule module;
  private final EntryForm form = new EntryForm();

  private MachineEditionSheet(RackModule module) {
    this.module = module;
  }

  static List<Block> of(Project project, int index) {
    MachineEditionSheet sheet = new MachineEditionSheet(project.module(index));
    sheet.module(project);
    sheet.module.slavesByMac().forEach(sheet::slave);
    sheet.finish();
    return sheet.form.blocks();
  }

  private void module(Project project) {
    boolean master = module.type().master();
    form.say(
        "For Machine Edition. The order is that of GE's manual GFK-2196; it has not been compared"
            + " with the program itself.");
    form.dialog(module.label())
        .tab("Hardware Configuration")
        .field("CPU", project.cpu().catalog())
        .field("CPU firmware", CPU_FIRMWARE);
    new TreeMap<>(project.tableSizes())
        .forEach((table, size) -> form.field("Size of " + table, size));
    form.field("Rack", module.slot().rack())
        .field("Slot", module.slot().slot())
        .tab("Add Module")
        .field(master ? "Bus Controller tab" : "Communications tab", module.type().catalog())
        .tab("Settings")
        .field("Mac ID", module.mac());
    if (master) {
      masterSettings();
    } else {
      slaveSettings();
    }
    form.tab("Navigator").field("Open", "Right-click the module, then Network Settings");
    general(module.self(), "Network Settings: General");
    if (module.serves()) {
      // A DNS201's tabs have no times: its master sets them.
      connections(module.self(), master);
    } else {
      form.tab("Other tabs")
          .field("Connections, Data Areas", "Leave empty, or no slave is scanned");
    }
  }

  private void masterSettings() {
    form.address("Slave Status Bit Array Address", module.addresses().get(AreaKind.SLAVE_STATUS))
        .address(
            "Network Status/Firmware ID Address", module.addresses().get(AreaKind.NETWORK_STATUS));
    transmissions();
    form.field("Inputs on Loss of Slave", module.get(ModuleSettings.INPUTS_ON_LOSS));
    faultsAndAck();
    form.field("Baud Rate (kbps)", module.baudKbps())
        .field("Scan Interval (ms)", module.get(ModuleSettings.SCAN_INTERVAL))
        .field("Reconnect Time (ms)", module.get(ModuleSettings.RECONNECT))
        .field("Download Names & Descriptions", truth(ModuleSettings.DOWNLOAD_NAMES))
        .field("Download EDS Files", truth(ModuleSettings.DOWNLOAD_EDS));
  }

  private void slaveSettings() {
    form.field("Baud Rate (kbps)", module.baudKbps())
        .address("Status/Firmware ID Address", module.addresses().get(AreaKind.NETWORK_STATUS))
        .field("Outputs on Loss of Master", module.get(ModuleSettings.OUTPUTS_ON_LOSS));
    transmissions();
    faultsAndAck();
  }

  private void transmissions() {
    form.field("Program Mode Transmission", module.get(ModuleSettings.PROGRAM_MODE))
        .field("Fault State Transmission", module.get(ModuleSettings.FAULT_STATE));
  }

  private void faultsAndAck() {
    form.field("Slave Status Fault Table Entries", truth(ModuleSettings.FAULT_TABLE))
        .field("Ack Timeout (ms)", module.get(ModuleSettings.ACK_TIMEOUT));
  }

  private String truth(Setting<Boolean> setting) {
    return module.get(setting) ? "True" : "False";
  }

  private void slave(Station slave) {
    Identity identity = slave.device().identity();
    boolean geModule = identity != null && GeModules.isModule(identity);
    form.dialog("Slave " + slave.label())
        .tab("Add Slave")
        .device(
            slave.device(),
            "choose it in the list, or add its EDS file with Have Disk",
            geModule ? "Generic device, unless the list has GE's own entry" : "Generic device")
        .tab("Navigator")
        .field("Open", "Right-click the slave, then Network Settings")
        .tab("General")
        .field("MAC ID", slave.mac());
    general(slave, "General");
    connections(slave, true);
  }

  private void finish() {
    form.dialog("Finish " + module.label())
        .tab("Machine Edition")
        .field(
            "Store", "When the machine is stopped, download the hardware configuration to the PLC")
        .tab("The module")
        .field("LEDs", "All three must be green when the network runs")
        .say(
            "GE's advice on power: use a high-capacity rack supply, such as the IC693PWR330 or"
                + " IC693PWR331. This matters most with a CPU350 or higher, an Ethernet module or"
                + " several DeviceNet modules. For the network's 24 V, use a linear supply and a"
                + " fused power tap. Do not power the devices' loads from it.")
        .say(
            "GE's advice on grounding: connect the shield at every node. Connect V- and the shield"
                + " to earth at one point only, at the network's supply. With several supplies,"
                + " connect V- to earth at only one of them. Use 25 mm copper braid or 8 AWG wire,"
                + " at most 3 m long.");
  }

  private void general(Station station, String tab) {
    form.tab(tab)
        .field("Name", station.name())
        .field("Description", station.get(StationSettings.DESCRIPTION));
  }

  /** Sizes come before addresses, because an address is read-only while its size is 0. */
  private void connections(Station station, boolean timed) {
    for (int number = 1; number <= 2; number++) {
      form.tab("Connection " + number);
      connection(station.connection(number), timed);
    }
    boolean explicit = station.get(StationSettings.EXPLICIT);
    form.tab("Explicit Messages").checkBox("Enable Explicit Connection", explicit);
    if (explicit) {
      form.field("Request size (bytes)", station.get(StationSettings.EXPLICIT_REQUEST))
          .field("Response size (bytes)", station.get(StationSettings.EXPLICIT_RESPONSE));
    }
    form.tab("Data Areas");
    for (int number = 1; number <= 2; number++) {
      for (Direction direction : Direction.values()) {
        if (station.connection(number).bytes(direction) > 0) {
          form.address(
              "Connection "
                  + number
                  + (direction == Direction.INPUT ? " Input" : " Output")
                  + " Data",
              station.connection(number).area(direction).address());
        }
      }
    }
  }

  private void connection(Connection connection, boolean timed) {
    form.field("Type", connection.type().label());
    if (!connection.enabled()) {
      return;
    }
    form.field("Input size (bytes)", connection.input().bytes())
        .field("Output size (bytes)", connection.output().bytes());
    List<Setting<?>> settings = ConnectionSettings.of(connection.type());
    if (settings.contains(ConnectionSettings.ACK_SUPPRESS)) {
      form.checkBox("Acknowledge Suppress", connection.get(ConnectionSettings.ACK_SUPPRESS));
    }
    for (Setting<Integer> time : List.of(ConnectionSettings.INHIBIT, ConnectionSettings.UPDATE)) {
      if (timed && settings.contains(time)) {
        form.field(time.label() + " (ms)", connection.get(time));
      }
    }
  }
}
