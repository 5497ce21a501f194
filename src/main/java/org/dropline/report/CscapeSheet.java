package org.dropline.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.dropline.project.RackModule;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.report.document.Block;

/** The values of a network's Control Stations, in the order of chapter 3 of GFK-1763. */
final class CscapeSheet {
  private final RackModule module;
  private final EntryForm form = new EntryForm();

  private CscapeSheet(RackModule module) {
    this.module = module;
  }

  /** Empty where the network has no Control Station. */
  static List<Block> of(RackModule module) {
    CscapeSheet sheet = new CscapeSheet(module);
    module.slavesByMac().stream().filter(slave -> slave.device().snoops()).forEach(sheet::station);
    return sheet.form.blocks();
  }

  private void station(Station station) {
    form.dialog("Cscape: Control Station " + station.label())
        .tab("Controller > Configure > Config")
        .field("Controller", station.device().partNumber() + ": DevNet, not CsCAN")
        .tab(station.device().partNumber().contains("RCS") ? "Rotary switches" : "The station")
        .field("MAC ID", station.mac())
        .field("Baud rate", module.baudKbps() + "K")
        .tab("Program > Network Config");
    station.snooping().stream().sorted(Comparator.comparingInt(Snoop::aig)).forEach(this::snoop);
    if (station.snooping().isEmpty()) {
      form.field("%AIG1 to %AIG16", "None is planned. The station then reads nothing from the bus");
    }
    if (station.snooping().stream().anyMatch(snoop -> snoop.source() != Snoop.Source.MASTER)) {
      String fragmented =
          module.fragmentedMacs().stream()
              .filter(mac -> mac != station.mac())
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      form.tab("Snooped slaves")
          .field(
              "Fragmented MAC IDs",
              fragmented.isEmpty() ? "Check none" : "Check " + fragmented + ", and no others");
    }
    form.tab("Download")
        .field("Program", "Send it through this station's own serial port, not over DeviceNet")
        .say(
            "The order is that of GE's manual GFK-1763. It has not been compared with Cscape"
                + " itself.");
  }

  /** Cscape calls each word of a source %AQG, also where the source is no Control Station. */
  private void snoop(Snoop snoop) {
    String source =
        switch (snoop.source()) {
          case MASTER -> "Net ID M (64), the master";
          case NODE -> "Net ID " + snoop.id();
          case RELATIVE -> "Relative ID Addressing checked, Net ID " + snoop.sourceText();
        };
    form.field("%AIG" + snoop.aig(), source + "; source word %AQG" + snoop.word());
  }
}
