package org.dropline.online.cpu;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.mapping.AddressMap;
import org.dropline.plc.Span;
import org.dropline.project.Project;

/** Reads a project's status areas, and any other memory with them. For one thread at a time. */
public final class PlcSampler {
  private final CpuClient client;
  private final Project project;
  private final AreaReader reader;

  /** With no {@code more}, it reads the status alone. */
  public PlcSampler(CpuClient client, Project project, Collection<Span> more) {
    this(client, project, more, List.of());
  }

  PlcSampler(
      CpuClient client, Project project, Collection<Span> more, Collection<CpuAddress> singles) {
    this.client = client;
    this.project = project;
    List<Span> spans = new ArrayList<>(more);
    project.modules().forEach(module -> spans.addAll(ModuleState.spans(module)));
    reader = new AreaReader(client, spans, singles);
  }

  /** Where the project's inputs and outputs lie. */
  public static List<Span> io(Project project) {
    return AddressMap.of(project).areas().stream()
        .filter(area -> area.id().isData())
        .flatMap(area -> area.span().stream())
        .toList();
  }

  /** The CPU's state comes with the data, and costs no request of its own. */
  public PlcSample sample() {
    PlcImage image = reader.read();
    CpuStatus status = image.isEmpty() ? client.status() : client.lastStatus();
    return new PlcSample(
        Instant.now(),
        status,
        image,
        project.modules().stream().map(module -> ModuleState.of(module, image)).toList());
  }
}
