package org.dropline.module.cpu;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.dropline.cip.LittleEndian;
import org.dropline.init.InitFile;
import org.dropline.ladder.StatusBit;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.CpuImage;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.link.cpu.Segment;
import org.dropline.module.Led;
import org.dropline.module.ModuleStatus;
import org.dropline.module.memory.Mode;
import org.dropline.module.scanner.Fault;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.project.AreaKind;
import org.dropline.project.Project;
import org.dropline.project.RackModule;

/** The soft modules of a rack at one moment, as a CPU would show them. */
record SoftImage(Project plant, List<Part> parts, LocalDateTime started) implements CpuImage {
  /** The soft module copies its status words this often, in tenths of a millisecond. */
  private static final int SWEEP_TENTHS = 500;

  private static final int SYSTEM_BITS = 128;
  private static final int DIAGNOSTIC = 2;

  /** A module of the rack, with the status of the soft module that plays it. */
  record Part(RackModule module, ModuleStatus status) {}

  /** In Stop the soft module still reads inputs, which is a 90-30's Stop with I/O enabled. */
  @Override
  public CpuStatus status() {
    Set<Mode> modes = parts.stream().map(part -> part.status.mode()).collect(Collectors.toSet());
    CpuStatus.State state =
        modes.contains(Mode.RUN)
            ? CpuStatus.State.RUNNING
            : modes.contains(Mode.FAULT)
                ? CpuStatus.State.FAULTED
                : CpuStatus.State.STOPPED_IO_ENABLED;
    return CpuStatus.of(
        state,
        SWEEP_TENTHS,
        faults(FaultLog.Kind.PLC).total() > 0,
        faults(FaultLog.Kind.IO).total() > 0);
  }

  @Override
  public CpuIdentity identity() {
    CRC32 crc = new CRC32();
    for (Part part : parts) {
      Project running = part.status.configuration();
      if (running != null) {
        crc.update(InitFile.bytes(running, 0));
      }
    }
    String name = plant.name().toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    return CpuIdentity.simulating(plant.cpu(), name.isEmpty() ? "SIM" : name, crc.getValue());
  }

  @Override
  public LocalDateTime clock() {
    return LocalDateTime.now(ZoneId.systemDefault());
  }

  @Override
  public int size(Segment segment) {
    return segment.table().map(plant::tableSize).orElse(SYSTEM_BITS);
  }

  @Override
  public byte[] read(Segment segment, int firstByte, int bytes) {
    Window window = new Window(segment, firstByte, new byte[bytes]);
    for (Part part : parts) {
      if (part.module.type().blockAddressed()) {
        ScannerStandIn.copy(part.module, part.status, window::add);
      } else {
        segment.table().ifPresent(table -> addOwn(part.status, table, window));
      }
    }
    return window.data;
  }

  private static void addOwn(ModuleStatus status, Table table, Window window) {
    Reference start = new Reference(table, 1);
    Project running = status.configuration();
    int size = running == null ? 0 : running.tableSize(table) * table.unitBits() / 8;
    window.add(start, status.memory().read(start, size));
    Reference words =
        running == null ? null : running.module(0).addresses().get(AreaKind.NETWORK_STATUS);
    // An adapter cannot sense the 24 V, but a network on which frames are heard has them.
    if (words != null && status.leds().power() == Led.GREEN) {
      window.add(words, LittleEndian.join(new byte[2], LittleEndian.bytes(StatusBit.BP.mask(), 2)));
    }
  }

  @Override
  public FaultLog faults(FaultLog.Kind table) {
    List<FaultEntry> all =
        parts.stream()
            // Horner's manual lists no fault table entries.
            .filter(part -> !part.module.type().blockAddressed())
            .flatMap(
                part ->
                    part.status.faults().stream()
                        .map(fault -> Map.entry(fault.time(), entry(part.module.slot(), fault))))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .filter(entry -> entry.table() == table)
            .toList();
    return new FaultLog(
        table,
        started,
        all.size(),
        all.subList(Math.max(0, all.size() - table.capacity()), all.size()));
  }

  /**
   * GE's manual gives the numbers of a loss and an addition. The other two groups are our choice.
   */
  private static FaultEntry entry(Slot slot, Fault fault) {
    LocalDateTime time = LocalDateTime.ofInstant(fault.time(), ZoneId.systemDefault());
    return switch (fault.kind()) {
      case LOSS_OF_DEVICE ->
          new FaultEntry(FaultLog.Kind.IO, slot, 3, DIAGNOSTIC, 130, 0, 0, "", time);
      case ADDITION_OF_DEVICE ->
          new FaultEntry(FaultLog.Kind.IO, slot, 7, DIAGNOSTIC, 131, 0, 0, "", time);
      case RUNTIME_ERROR ->
          new FaultEntry(FaultLog.Kind.IO, slot, 10, DIAGNOSTIC, 0, 0, 0, "", time);
      case SYSTEM_RESET ->
          new FaultEntry(FaultLog.Kind.PLC, slot, 16, DIAGNOSTIC, 0, 0, 0, "", time);
    };
  }

  /** The bytes that were asked for. Each module adds its own, and has zeros everywhere else. */
  private static final class Window {
    private final Segment segment;
    private final int firstByte;
    private final byte[] data;

    Window(Segment segment, int firstByte, byte[] data) {
      this.segment = segment;
      this.firstByte = firstByte;
      this.data = data;
    }

    void add(Reference start, byte[] bytes) {
      if (Segment.of(start.table()) == segment) {
        long offset = start.bitOffset() / 8 - firstByte;
        for (int at = (int) Math.max(0, offset);
            at < Math.min(data.length, offset + bytes.length);
            at++) {
          data[at] |= bytes[(int) (at - offset)];
        }
      }
    }
  }
}
