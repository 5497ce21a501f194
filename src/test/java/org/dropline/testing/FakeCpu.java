package org.dropline.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.CpuImage;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.link.cpu.Segment;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.project.AreaKind;
import org.dropline.project.Project;
import org.dropline.project.RackModule;

/** A CPU whose memory, state and faults a test sets. Any thread may call it. */
public final class FakeCpu implements CpuImage {
  public static final LocalDateTime NOW = LocalDateTime.of(2026, 3, 14, 8, 7, 15);

  private final Map<Segment, byte[]> memory = new EnumMap<>(Segment.class);
  private final List<FaultEntry> faults = new ArrayList<>();
  private CpuStatus.State state = CpuStatus.State.RUNNING;
  private CpuIdentity identity = new CpuIdentity("33101A", 0x10, 0x23, "ESS331", 0xEBC8);

  /** It has that model's tables, and calls itself a CPU331 until {@link #setIdentity}. */
  public FakeCpu(Cpu tables) {
    for (Segment segment : Segment.values()) {
      resize(segment, segment.table().map(tables::tableSize).orElse(128));
    }
  }

  public synchronized void resize(Segment segment, int units) {
    memory.put(
        segment,
        Arrays.copyOf(memory.getOrDefault(segment, new byte[0]), units * segment.unitBits() / 8));
  }

  public synchronized void write(Reference start, byte[] bytes) {
    System.arraycopy(
        bytes,
        0,
        memory.get(Segment.of(start.table())),
        (int) (start.bitOffset() / 8),
        bytes.length);
  }

  public void writeWords(Reference start, int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * words.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(words).forEach(word -> bytes.putChar((char) word));
    write(start, bytes.array());
  }

  /** Sets a slave's status bit where the project has it. */
  public synchronized void setOnline(RackModule module, int mac, boolean online) {
    Reference start =
        module
            .addresses()
            .getOrDefault(AreaKind.SLAVE_STATUS, module.addresses().get(AreaKind.BLOCK_AI));
    byte[] table = memory.get(Segment.of(start.table()));
    int at = (int) (start.bitOffset() / 8) + mac / 8;
    table[at] = (byte) (online ? table[at] | (1 << (mac % 8)) : table[at] & ~(1 << (mac % 8)));
  }

  /** Every slave online, and status words as in GE's manual for a module that scans. */
  public FakeCpu running(Project project) {
    for (RackModule module : project.modules()) {
      module.slaves().forEach(slave -> setOnline(module, slave.mac(), true));
      Optional.ofNullable(module.addresses().get(AreaKind.NETWORK_STATUS))
          .ifPresent(start -> writeWords(start, 0, 0x9209, 0x0110));
    }
    return this;
  }

  public synchronized void setState(CpuStatus.State now) {
    state = now;
  }

  public synchronized void setIdentity(CpuIdentity now) {
    identity = now;
  }

  public synchronized void log(FaultEntry fault) {
    faults.add(fault);
  }

  public CpuClient client() {
    return CpuClient.local("virtual:fake", () -> this, () -> {});
  }

  /** On a free port of the loopback address. */
  public SrtpServer serve() {
    return SrtpServer.start("127.0.0.1", 0, () -> this);
  }

  public static String link(SrtpServer server) {
    return "srtp:127.0.0.1:" + server.address().getPort();
  }

  @Override
  public synchronized CpuStatus status() {
    return CpuStatus.of(
        state, 43, faults(FaultLog.Kind.PLC).total() > 0, faults(FaultLog.Kind.IO).total() > 0);
  }

  @Override
  public synchronized CpuIdentity identity() {
    return identity;
  }

  @Override
  public LocalDateTime clock() {
    return NOW;
  }

  @Override
  public synchronized int size(Segment segment) {
    return 8 * memory.get(segment).length / segment.unitBits();
  }

  @Override
  public synchronized byte[] read(Segment segment, int firstByte, int bytes) {
    return Arrays.copyOfRange(memory.get(segment), firstByte, firstByte + bytes);
  }

  @Override
  public synchronized FaultLog faults(FaultLog.Kind table) {
    List<FaultEntry> all = faults.stream().filter(fault -> fault.table() == table).toList();
    return new FaultLog(
        table, NOW.minusDays(1), all.size(), all.stream().limit(table.capacity()).toList());
  }
}
