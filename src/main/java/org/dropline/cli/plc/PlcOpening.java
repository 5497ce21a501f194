package org.dropline.cli.plc;

import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuClient;
import org.dropline.online.cpu.PlcLinks;
import org.dropline.online.cpu.PlcName;

/** Opens a link to a PLC for a command. */
public final class PlcOpening {
  private PlcOpening() {}

  public static CpuClient open(Terminal terminal, PlcName name) {
    if (!(name instanceof PlcName.Simulated)) {
      terminal.note(PlcName.UNTRIED);
    }
    return PlcLinks.open(name, terminal.adapters(), terminal.job());
  }
}
