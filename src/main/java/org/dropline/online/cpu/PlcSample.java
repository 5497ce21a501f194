package org.dropline.online.cpu;

import java.time.Instant;
import java.util.List;
import org.dropline.link.cpu.CpuStatus;

/** One look at a PLC. {@code modules} is in the project's order. */
public record PlcSample(Instant time, CpuStatus status, PlcImage image, List<ModuleState> modules) {
  /** Every slave of the project. */
  public List<SlaveState> slaves() {
    return modules.stream().flatMap(module -> module.slaves().stream()).toList();
  }

  /** A slave whose bit could not be read does not count as online. */
  public boolean allOnline() {
    return slaves().stream().allMatch(slave -> slave.presence() == SlaveState.Presence.ONLINE);
  }
}
