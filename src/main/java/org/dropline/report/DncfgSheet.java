package org.dropline.report;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.dropline.cip.Direction;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.IoBlock;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.NodeRef;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.Block;

/** The values of a DNT250, in the order of chapter 6 of Horner's manual. */
final class DncfgSheet {
  private static final List<Table> DNCFG_ORDER = List.of(Table.I, Table.AI, Table.Q, Table.AQ);
  private static final List<Table> RACK_ORDER = List.of(Table.I, Table.Q, Table.AI, Table.AQ);
  private static final String UNUSED = "not used";

  private final AddressMap map;
  private final int index;
  private final RackModule module;
  private final EntryForm form = new EntryForm();

  private DncfgSheet(AddressMap map, int index) {
    this.map = map;
    this.index = index;
    module = map.project().module(index);
  }

  static List<Block> of(AddressMap map, int index) {
    DncfgSheet sheet = new DncfgSheet(map, index);
    sheet.network();
    map.project().nodes(index).stream().filter(node -> !node.isModule()).forEach(sheet::node);
    sheet.download();
    sheet.rack();
    return sheet.form.blocks();
  }

  private void network() {
    form.say(
            "For DNCFG and then the rack configuration, in that order. Do not use Auto Remap: it"
                + " moves addresses. The order is that of Horner's manual; it has not been compared"
                + " with the programs themselves.")
        .dialog("DNCFG: " + module.label())
        .tab("Network Properties")
        .field("Scanner", module.type().name())
        .field("Baud Rate", module.baudKbps() + " KB")
        .checkBox("Explicit Support", module.get(ModuleSettings.EXPLICIT_SUPPORT))
        .field("CPU Model", map.project().cpu().name());
    DNCFG_ORDER.forEach(table -> start(table, " Ref Addr"));
    form.tab("The master's node")
        .field("Name", module.self().name())
        .field("Node number", module.mac());
  }

  private void start(Table table, String field) {
    boolean needed =
        map.areas().stream()
            .anyMatch(
                area -> area.id().node().module() == index && area.id().kind().home() == table);
    form.address(table + field, needed ? block(table).map(DncfgSheet::first).orElse(null) : UNUSED);
  }

  /** The programs take the bare number. */
  private static String first(Span span) {
    return span.first() + " (" + span.start() + ")";
  }

  private Optional<Span> block(Table table) {
    return map.block(index, table).map(IoBlock::span);
  }

  private void node(NodeRef node) {
    Station slave = map.project().station(node);
    Map<Table, Area> areas = new EnumMap<>(Table.class);
    map.areas(node).forEach(area -> areas.putIfAbsent(area.id().kind().home(), area));
    form.dialog("DNCFG: node " + slave.label())
        .tab("Add the node")
        .device(
            slave.device(),
            "use Library > Import from EDS File, then drag it to the network",
            "Generic device: right-click the network, then Add New Node")
        .tab("DNT250 tab")
        .field("Expected Packet Rate (ms)", slave.get(StationSettings.EXPECTED_PACKET_RATE));
    for (Table table : DNCFG_ORDER) {
      Area area = areas.get(table);
      form.field(
          table + " Size (" + table.unit() + "s)", area == null ? 0 : table.unitsFor(area.bytes()));
    }
    form.field("Production Size (check)", slave.bytes(Direction.INPUT))
        .field("Consumption Size (check)", slave.bytes(Direction.OUTPUT))
        .tab("Connection Details")
        .field("Name", slave.name())
        .field("Node number", slave.mac());
    areas.entrySet().stream()
        .sorted(Comparator.comparing(entry -> DNCFG_ORDER.indexOf(entry.getKey())))
        .forEach(
            entry ->
                form.address(
                    entry.getKey() + " Ref Addr",
                    entry.getValue().span().map(DncfgSheet::first).orElse(null)));
  }

  private void download() {
    form.dialog("DNCFG: send it to the module")
        .tab("Cable")
        .field(
            "Module's port",
            "Connect the PC through an SNP adapter. Use only DNCFG on this port: other programs can"
                + " corrupt the module")
        .tab("Network menu")
        .field("Select Com Port", "The PC's port")
        .field("Download", "Do this only when the machine is stopped")
        .field("Verify", "It must find no difference")
        .field("Properties", "Write down the four sizes, for the rack configuration")
        .tab("File")
        .field("Save", "Keep the configuration under its own name");
  }

  private void rack() {
    form.dialog("Rack configuration: foreign module")
        .tab("I/O Configuration")
        .field("Rack", module.slot().rack())
        .field("Slot", module.slot().slot())
        .field("Module", "Delete what is there, then Other, Foreign Module")
        .tab("Foreign Module");
    for (Table table : RACK_ORDER) {
      start(table, " reference");
      form.field(table + " size", block(table).map(Span::length).orElse(0));
    }
    int wait = module.get(ModuleSettings.WAIT_TIME);
    form.field("Byte 1, always 1", module.get(ModuleSettings.ALWAYS_ONE))
        .field("Byte 2, Block Move", module.get(ModuleSettings.BLOCK_MOVE) ? 1 : 0)
        .field("Byte 3, UCMM Explicit Enable", module.get(ModuleSettings.UCMM_EXPLICIT) ? 1 : 0)
        .field(
            "Byte 4, Wait Time (ms)",
            wait == 0 ? "0" : String.format(Locale.ROOT, "%d decimal, %02X hex", wait, wait))
        .field("Bytes 5 to 16", 0)
        .field("The four sizes", "Check that they equal those of DNCFG's Network Properties")
        .tab("Finish")
        .field("Store", "Store the rack configuration to the PLC, through the CPU's port")
        .field(
            "Cycle power",
            "Turn the rack off. Check that the module is in its slot. Turn the rack on")
        .field("LEDs", "MS and NS must both be green");
  }
}
