package org.dropline.online.cpu;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.CpuRefusal;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.project.Project;
import org.dropline.project.settings.ProjectSettings;
import org.jspecify.annotations.Nullable;

/**
 * What a CPU says of itself. A field that it refused is null.
 *
 * @param refusals why
 */
public record CpuFacts(
    @Nullable CpuIdentity identity,
    @Nullable String programName,
    @Nullable LocalDateTime clock,
    List<String> refusals) {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm");

  public static CpuFacts read(CpuClient client) {
    List<String> refusals = new ArrayList<>();
    Optional<CpuIdentity> identity = unlessRefused(client::identity, refusals);
    Optional<String> name =
        identity
            .map(CpuIdentity::programName)
            .or(() -> unlessRefused(client::programName, refusals));
    // The smaller CPUs have no clock, so its refusal is no news.
    Optional<LocalDateTime> clock =
        unlessRefused(client::clock, new ArrayList<>()).flatMap(time -> time);
    return new CpuFacts(
        identity.orElse(null), name.orElse(null), clock.orElse(null), List.copyOf(refusals));
  }

  private static <T> Optional<T> unlessRefused(Supplier<T> question, List<String> refusals) {
    try {
      return Optional.of(question.get());
    } catch (CpuRefusal refusal) {
      refusals.add(refusal.getMessage());
      return Optional.empty();
    }
  }

  /** Labels and values for people, in the order to show them. */
  public Map<String, String> lines(CpuStatus status) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("State", status.state().toString());
    lines.put("Sweep", String.format(Locale.ROOT, "%.1f ms", status.sweepMs()));
    if (programName != null) {
      lines.put("Program", programName);
    }
    if (identity != null) {
      lines.put("CPU", identity.describe() + (identity.simulated() ? " (simulated)" : ""));
      lines.put("CPU ID", identity.controllerId().isEmpty() ? "none" : identity.controllerId());
      lines.put("Configuration CRC", identity.crcText());
    }
    if (clock != null) {
      lines.put("PLC clock", TIME.format(clock));
    }
    return lines;
  }

  /** The project with this link, and with this configuration's CRC where the PLC gave one. */
  public Project rememberedIn(Project project, String link) {
    return project
        .with(ProjectSettings.PLC_LINK, link)
        .with(ProjectSettings.PLC_CONFIG_CRC, identity == null ? "" : identity.crcText());
  }
}
