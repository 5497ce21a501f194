package org.dropline.module;

import org.dropline.project.ModuleSettings;
import org.dropline.project.RackModule;
import org.dropline.project.Setting;
import org.dropline.project.Transmission;

/** The one way from PLC memory to the network: outside Run, only idle or zeros get through. */
final class OutputGate {
  private final RackModule module;
  private Mode mode = Mode.STOP;

  OutputGate(RackModule module) {
    this.module = module;
  }

  Mode mode() {
    return mode;
  }

  void enter(Mode next) {
    mode = next;
  }

  boolean idle() {
    Setting<Transmission> rule =
        mode == Mode.FAULT ? ModuleSettings.FAULT_STATE : ModuleSettings.PROGRAM_MODE;
    return mode != Mode.RUN && module.get(rule) == Transmission.IDLE;
  }

  byte[] message(PlcMemory.Area data) {
    return mode == Mode.RUN ? data.read() : new byte[idle() ? 0 : data.size()];
  }
}
