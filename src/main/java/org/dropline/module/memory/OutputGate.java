package org.dropline.module.memory;

import org.dropline.project.RackModule;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Transmission;

/** The one way from PLC memory to the network: outside Run, only idle or zeros get through. */
public final class OutputGate {
  private final RackModule module;
  private Mode mode = Mode.STOP;

  public OutputGate(RackModule module) {
    this.module = module;
  }

  public Mode mode() {
    return mode;
  }

  public void enter(Mode next) {
    mode = next;
  }

  public boolean idle() {
    Setting<Transmission> rule =
        mode == Mode.FAULT ? ModuleSettings.FAULT_STATE : ModuleSettings.PROGRAM_MODE;
    return mode != Mode.RUN && module.get(rule) == Transmission.IDLE;
  }

  public byte[] message(PlcMemory.Area data) {
    return mode == Mode.RUN ? data.read() : new byte[idle() ? 0 : data.size()];
  }
}
