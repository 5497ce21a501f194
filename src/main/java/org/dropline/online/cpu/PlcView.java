package org.dropline.online.cpu;

import java.util.List;
import java.util.Map;
import org.dropline.ladder.Reading;
import org.dropline.project.Project;

/**
 * All that a {@link PlcMonitor} knows of its PLC.
 *
 * @param problem why the rest is stale; empty while the link is good
 * @param project the one that the sample and the address check are of
 * @param drops how often each slave of the sample has gone offline
 */
public record PlcView(
    String link,
    String problem,
    Project project,
    CpuFacts facts,
    AddressCheck addresses,
    PlcSample sample,
    FaultReport faults,
    List<SlaveHistory.Event> history,
    Map<SlaveState, Integer> drops) {
  public List<Reading> checks() {
    return PlcChecks.of(project, sample.status(), facts, addresses);
  }

  PlcView stale(String why, List<SlaveHistory.Event> events) {
    return new PlcView(link, why, project, facts, addresses, sample, faults, events, drops);
  }
}
