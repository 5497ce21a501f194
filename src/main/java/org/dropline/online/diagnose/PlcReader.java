package org.dropline.online.diagnose;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.dropline.devicenet.Identifiers;
import org.dropline.diagnosis.PlcReading;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.online.cpu.FaultReport;
import org.dropline.online.cpu.PlcSample;
import org.dropline.online.cpu.PlcSampler;
import org.dropline.online.cpu.SlaveState;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;

/** Reads from a PLC what bears on one network. For one thread at a time. */
public final class PlcReader {
  private static final int LOSS_OF_DEVICE = 130;

  private static final int FATAL = 3;
  private static final long FAULTS_EVERY_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final CpuClient client;
  private final Network network;
  private final @Nullable PlcSampler sampler;
  private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
  private long faultsDue = System.nanoTime();

  public PlcReader(CpuClient client, Network network) {
    this.client = client;
    this.network = network;
    Project project = network.project();
    sampler = project == null ? null : new PlcSampler(client, project, List.of());
    if (project == null) {
      notes.add(
          "With no project, the address of the status bits is not known, so they were not read.");
    }
  }

  public String name() {
    return client.name();
  }

  /** What the PLC did not give. Any thread may ask. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  PlcReading read() {
    PlcSample sample = sampler == null ? null : sampler.sample();
    CpuStatus status = sample == null ? client.status() : sample.status();
    Map<Integer, Boolean> online = new TreeMap<>();
    if (sample != null && status.state().scansIo()) {
      for (SlaveState slave : sample.modules().get(network.index()).slaves()) {
        if (slave.presence() == SlaveState.Presence.UNKNOWN) {
          notes.add("The status bits have no address in the project, or the PLC refused them.");
        } else if (scanned(slave.mac())) {
          online.put(slave.mac(), slave.presence() == SlaveState.Presence.ONLINE);
        }
      }
    } else if (sample != null) {
      notes.add("While the PLC does not scan its I/O, its status bits are old and are not used.");
    }
    long micros = System.currentTimeMillis() * 1000;
    return new PlcReading(
        micros,
        status.state() == CpuStatus.State.RUNNING,
        status.state().toString(),
        online,
        faults());
  }

  /** A slave with no connection is never online. */
  private boolean scanned(int mac) {
    RackModule module = network.module();
    return module != null
        && mac >= 0
        && mac <= Identifiers.MAX_MAC
        && module.slave(mac).filter(slave -> !slave.connections().isEmpty()).isPresent();
  }

  private List<PlcReading.Aged> faults() {
    if (System.nanoTime() - faultsDue < 0) {
      return List.of();
    }
    FaultReport report = FaultReport.read(client);
    notes.addAll(report.refusals());
    List<FaultReport.Row> rows = report.rows(network.project());
    LocalDateTime clock = rows.isEmpty() ? null : client.clock().orElse(null);
    // A serial link needs seconds for full tables, and the status bits wait meanwhile.
    faultsDue = System.nanoTime() + FAULTS_EVERY_NANOS * (client.slow() ? 10 : 1);
    if (clock == null && !rows.isEmpty()) {
      notes.add(
          "The PLC did not give its clock, so the computer's clock is used for the times of its"
              + " faults.");
    }
    LocalDateTime now = clock != null ? clock : LocalDateTime.now(ZoneId.systemDefault());
    Collections.reverse(rows);
    return rows.stream().map(row -> aged(row, now)).toList();
  }

  private PlcReading.Aged aged(FaultReport.Row row, LocalDateTime now) {
    LocalDateTime time = row.entry().time();
    Duration age = time == null ? Duration.ofDays(365) : Duration.between(time, now);
    return new PlcReading.Aged(
        new PlcReading.Fault(
            kind(row.entry()),
            row.time().isEmpty() ? "an unknown time" : row.time(),
            row.where() + ": " + row.message()),
        // An entry from the PLC's future was made before its clock was set.
        TimeUnit.MILLISECONDS.toMicros(
            (age.toSeconds() < -2 ? Duration.ofDays(365) : age).toMillis()));
  }

  private PlcReading.Kind kind(FaultEntry entry) {
    RackModule module = network.module();
    boolean ours =
        entry.table() == FaultLog.Kind.IO && (module == null || module.slot().equals(entry.slot()));
    if (entry.action() == FATAL) {
      return PlcReading.Kind.FATAL;
    }
    return ours && entry.code() == LOSS_OF_DEVICE
        ? PlcReading.Kind.SLAVE_LOST
        : PlcReading.Kind.OTHER;
  }
}
