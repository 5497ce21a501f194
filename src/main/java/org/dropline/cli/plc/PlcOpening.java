package org.dropline.cli.plc;

import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuRefusal;
import org.dropline.online.cpu.PlcLinks;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.links.LinkName;

/** Opens a link to a PLC for a command. */
public final class PlcOpening {
  private PlcOpening() {}

  public static CpuClient open(Terminal terminal, PlcName name) {
    if (!(name instanceof PlcName.Simulated)) {
      terminal.note(PlcName.UNTRIED);
    }
    return PlcLinks.open(name, terminal.adapters(), terminal.job());
  }

  /** The user typed both links, so a simulated one beside a real one is only warned of. */
  public static void warnOfOtherPlant(
      Terminal terminal, PlcName name, CpuClient client, LinkName bus) {
    name.otherPlant(bus, () -> isSoftCpu(client))
        .ifPresent(
            mismatch ->
                terminal.note(
                    "Warning: " + mismatch + " The result says nothing about your plant."));
  }

  private static boolean isSoftCpu(CpuClient client) {
    try {
      return client.identity().simulated();
    } catch (CpuRefusal refused) {
      return false;
    }
  }
}
