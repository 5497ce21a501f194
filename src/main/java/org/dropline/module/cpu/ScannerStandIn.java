package org.dropline.module.cpu;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.dropline.cip.Direction;
import org.dropline.init.InitException;
import org.dropline.init.InitFile;
import org.dropline.link.can.CanPort;
import org.dropline.mapping.Conversion;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.ModuleStatus;
import org.dropline.module.SoftModule;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.module.scanner.Pace;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.project.AreaKind;
import org.dropline.project.DataArea;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.jspecify.annotations.Nullable;

/**
 * Plays a DNT250, for which there is no soft module: a soft DNM200 scans its slaves, and the data
 * is shown at the DNT250's addresses.
 */
public final class ScannerStandIn {
  private static final int SOMEONE_OFFLINE = 1;
  private static final int TRANSACTION_COMPLETE = 1 << 2;

  private ScannerStandIn() {}

  /** Starts to scan a simulated network that has no master. It ends with the port. */
  public static SoftModule start(CanPort port, RackModule scanner) {
    Project roomy = Project.of("", Cpu.CPU363).plusModule(scanner);
    ModuleMemory memory;
    try {
      memory =
          ModuleMemory.holding(
              InitFile.parse(InitFile.bytes(Conversion.toDnm200(roomy, 0).project(), 0)));
    } catch (InitException refused) {
      memory = ModuleMemory.blank();
    }
    SoftModule module =
        new SoftModule(
            port,
            new Loader(memory, line -> {}),
            new FaultTable(line -> {}),
            baud -> true,
            Pace.BESIDE_SIMULATED_SLAVES);
    module.startOnline();
    return module;
  }

  /** Hands over each stretch of PLC memory that the DNT250 would write. */
  static void copy(RackModule scanner, ModuleStatus status, BiConsumer<Reference, byte[]> memory) {
    BiConsumer<@Nullable Reference, byte[]> placed =
        (start, bytes) -> {
          if (start != null) {
            memory.accept(start, bytes);
          }
        };
    BitSet online = new BitSet();
    status.nodes().stream().filter(NodeStatus::scanned).forEach(node -> online.set(node.mac()));
    placed.accept(scanner.addresses().get(AreaKind.BLOCK_AI), online.toByteArray());
    int flags =
        (online.cardinality() < scanner.slaves().size() ? SOMEONE_OFFLINE : 0)
            | (scanner.get(ModuleSettings.EXPLICIT_SUPPORT) ? 0 : TRANSACTION_COMPLETE);
    placed.accept(scanner.addresses().get(AreaKind.BLOCK_I), new byte[] {(byte) flags});
    Project running = status.configuration();
    for (Station slave : running == null ? List.<Station>of() : running.module(0).slaves()) {
      DataArea area = scanner.slave(slave.mac()).orElse(slave).connection1().input();
      byte[] data =
          Arrays.copyOf(
              status.memory().area(slave.connection1(), Direction.INPUT).read(),
              Math.max(0, area.bytes()));
      placed.accept(area.address(), Arrays.copyOf(data, area.leadingBytes()));
      placed.accept(area.wordAddress(), Arrays.copyOfRange(data, area.leadingBytes(), data.length));
    }
  }
}
