package org.dropline.module.scanner;

import org.dropline.link.can.CanPort;
import org.dropline.module.memory.OutputGate;
import org.dropline.module.memory.PlcMemory;
import org.dropline.project.RackModule;

/** What all the parts of one scanner share. */
public record ScanContext(
    CanPort port,
    RackModule module,
    PlcMemory memory,
    OutputGate gate,
    ScanTiming timing,
    FaultTable faults) {
  public ScanContext on(CanPort other) {
    return new ScanContext(other, module, memory, gate, timing, faults);
  }
}
