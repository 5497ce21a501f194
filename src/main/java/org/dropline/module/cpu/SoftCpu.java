package org.dropline.module.cpu;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.dropline.ladder.DeviceStatus;
import org.dropline.link.cpu.CpuImage;
import org.dropline.module.ModuleStatus;
import org.dropline.module.SoftModule;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * A CPU whose memory, state and fault tables are those of one or more soft modules. Any thread may
 * ask it, except a CAN port's own.
 */
public final class SoftCpu {
  private static final Duration ANSWER_WAIT = Duration.ofSeconds(5);
  private static final Duration START_WAIT = Duration.ofSeconds(10);
  private static final Duration START_STEP = Duration.ofMillis(60);

  /**
   * A module of the rack, and the soft module that plays it.
   *
   * @param player empty for a moment while it changes its baud rate
   */
  public record Member(RackModule module, Supplier<Optional<SoftModule>> player) {}

  private final Project plant;
  private final List<Member> members;
  private final LocalDateTime started = LocalDateTime.now(ZoneId.systemDefault());

  /** The project gives the CPU's type, its table sizes and its program name. */
  public SoftCpu(Project plant, List<Member> members) {
    this.plant = plant;
    this.members = List.copyOf(members);
  }

  /** The CPU of one soft module, which may have no project yet. */
  public static SoftCpu of(
      @Nullable Project plant, @Nullable Slot slot, Supplier<Optional<SoftModule>> player) {
    return new SoftCpu(
        plant == null ? Project.of("", Cpu.CPU363) : plant,
        List.of(
            new Member(
                RackModule.of(ModuleType.DNM200, slot == null ? new Slot(0, 2) : slot), player)));
  }

  /** Throws {@link LinkException} once a soft module has gone. */
  public CpuImage image() {
    // While the window's soft module runs, the link of every module leads to that one.
    Map<SoftModule, SoftImage.Part> parts = new LinkedHashMap<>();
    for (Member member : members) {
      member
          .player
          .get()
          .ifPresent(
              player ->
                  parts.merge(
                      player,
                      new SoftImage.Part(member.module, status(player)),
                      (first, other) -> played(other) ? other : first));
    }
    return new SoftImage(plant, List.copyOf(parts.values()), started);
  }

  private static boolean played(SoftImage.Part part) {
    Project running = part.status().configuration();
    return running != null && running.module(0).addresses().equals(part.module().addresses());
  }

  /** Returns once each scanner has tried every slave, so that a first look sees no start-up. */
  public void awaitFirstScan() {
    long end = System.nanoTime() + START_WAIT.toNanos();
    boolean settled;
    do {
      settled =
          members.stream()
              .flatMap(member -> member.player.get().stream())
              .map(SoftCpu::status)
              .allMatch(SoftCpu::settled);
      try {
        // Also after the last look, for the sweep that copies the status words.
        Thread.sleep(START_STEP.toMillis());
      } catch (InterruptedException e) {
        throw cancelled();
      }
    } while (!settled && end - System.nanoTime() > 0);
  }

  private static boolean settled(ModuleStatus status) {
    Project configuration = status.configuration();
    return configuration == null
        || !status.problem().isEmpty()
        || (status.nodes().size() >= configuration.module(0).slaves().size()
            && status.nodes().stream().noneMatch(node -> node.status() == DeviceStatus.IDLE));
  }

  private static ModuleStatus status(SoftModule player) {
    try {
      return player.peek().get(ANSWER_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new LinkException("The simulated PLC has stopped, because its soft module has.", e);
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static CancelledException cancelled() {
    Thread.currentThread().interrupt();
    return new CancelledException();
  }
}
