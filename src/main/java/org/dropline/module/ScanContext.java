package org.dropline.module;

import org.dropline.link.CanPort;
import org.dropline.project.RackModule;

/** What all the parts of one scanner share. */
record ScanContext(
    CanPort port,
    RackModule module,
    PlcMemory memory,
    OutputGate gate,
    ScanTiming timing,
    FaultTable faults) {
  ScanContext on(CanPort other) {
    return new ScanContext(other, module, memory, gate, timing, faults);
  }
}
