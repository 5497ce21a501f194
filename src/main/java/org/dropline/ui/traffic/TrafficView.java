package org.dropline.ui.traffic;

import java.util.List;
import java.util.OptionalInt;
import org.dropline.cip.Baud;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.online.traffic.SignalValues;
import org.dropline.online.traffic.TrafficFilter;
import org.dropline.online.traffic.TrafficLog;
import org.dropline.project.Project;
import org.dropline.project.RackModule;

/** All that the tab shows at one moment. It is built off the JavaFX thread. */
record TrafficView(
    TrafficLog.Snapshot log,
    TrafficFilter filter,
    List<SignalValues.Row> io,
    SignalValues signals,
    boolean compared,
    List<LiveDifference> differences) {
  /** {@code module} is the one whose names apply, and {@code compare} holds the traffic to it. */
  static TrafficView of(
      TrafficLog log,
      TrafficFilter filter,
      Project project,
      OptionalInt module,
      boolean compare,
      Baud baud) {
    RackModule names = module.isPresent() ? project.module(module.getAsInt()) : null;
    TrafficLog.Snapshot snapshot = log.snapshot(filter, names == null ? -1 : names.mac());
    SignalValues signals = new SignalValues(names);
    return new TrafficView(
        snapshot,
        filter,
        signals.rows(snapshot.scanList()),
        signals,
        compare && module.isPresent(),
        compare && module.isPresent()
            ? new HeardNetwork(snapshot.scanList(), baud).compare(project, module.getAsInt())
            : List.of());
  }

  TrafficFigures figures() {
    return log.figures();
  }

  HeardScanList scanList() {
    return log.scanList();
  }
}
