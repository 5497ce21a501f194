package org.dropline.online.locate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuRefusal;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.mapping.AddressMap;
import org.dropline.plc.Table;
import org.dropline.project.Project;
import org.dropline.support.LinkException;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * One run of locate: listens on a CAN port and reads a PLC. It sends no frame and writes nothing.
 */
public final class Locate {
  private static final int MAX_WAITING_FRAMES = 1 << 17;
  private static final long SECOND = 1_000_000_000;
  private static final long REPORT_EVERY = SECOND / 4;

  /** The least time between two reads of one page. More would only load the PLC. */
  private static final long PAGE_REST = SECOND / 10;

  /** A null frame stands for lost ones. */
  private record Heard(long nanos, @Nullable CanFrame frame) {}

  private final Project project;
  private final int module;
  private final CanPort port;
  private final CpuClient plc;
  private final BlockingQueue<Heard> heard = new LinkedBlockingQueue<>(MAX_WAITING_FRAMES);
  private final AtomicBoolean overflowed = new AtomicBoolean();
  private final Set<String> refusals = new LinkedHashSet<>();
  private final Map<MemoryPage, Long> lastRead = new HashMap<>();
  private volatile @Nullable LinkException failure;
  private long frames;
  private long readNanos;

  /** The caller closes both links. */
  public Locate(Project project, int module, CanPort port, CpuClient plc) {
    requireAreas(project, module);
    this.project = project;
    this.module = module;
    this.port = port;
    this.plc = plc;
  }

  /** Refuses a module with nothing to locate, before any link is opened. */
  public static void requireAreas(Project project, int module) {
    if (Locator.dataAreas(AddressMap.of(project), module).isEmpty()) {
      throw new RefusedException(
          project.module(module).label()
              + " has no input or output data to locate. Add its slaves first, or recover them"
              + " from the traffic.");
    }
  }

  /** How many frames the run has heard. */
  public long frames() {
    return frames;
  }

  /**
   * Runs until every area is settled or {@code stop} holds, and reports about four times a second.
   * A lost link ends it with a {@link LinkException}, after a last report.
   */
  public Locations run(BooleanSupplier stop, Consumer<Locations> report) {
    Locator locator = new Locator(project, module, measureTables(), plc.slow());
    port.execute(
        () -> {
          port.onFrame(this::queue);
          port.onTrouble(
              trouble -> {
                if (trouble == BusTrouble.LOST_FRAMES) {
                  queue(null);
                }
              });
          port.onFailure(lost -> failure = lost);
        });
    long nextReport = System.nanoTime();
    try {
      while (!locator.finished()
          && !stop.getAsBoolean()
          && !Thread.currentThread().isInterrupted()) {
        read(locator);
        long now = catchUp(locator);
        if (now - nextReport >= 0) {
          report.accept(results(locator));
          nextReport = now + REPORT_EVERY;
        }
      }
    } catch (LinkException lost) {
      report.accept(results(locator));
      throw lost;
    }
    return results(locator);
  }

  /** Both links are timed by this computer's clock, as frames and replies arrive. */
  private void queue(@Nullable CanFrame frame) {
    if (!heard.offer(new Heard(System.nanoTime(), frame))) {
      overflowed.set(true);
    }
  }

  private Map<Table, Integer> measureTables() {
    Map<Table, Integer> bytes = new EnumMap<>(Table.class);
    for (Table table : Table.values()) {
      plc.tableSize(table, project.tableSize(table))
          .ifPresentOrElse(
              units -> bytes.put(table, units * table.unitBits() / 8),
              () -> refusals.add("The PLC refuses to let " + table + " be read."));
    }
    if (bytes.isEmpty()) {
      throw new RefusedException(
          "The PLC on "
              + plc.name()
              + " refuses to let its memory be read. Check its access level.");
    }
    return bytes;
  }

  private void read(Locator locator) {
    MemoryPage page = locator.nextPage();
    long rest =
        page == null
            ? PAGE_REST
            : lastRead.getOrDefault(page, System.nanoTime()) - System.nanoTime();
    LockSupport.parkNanos(rest);
    if (page == null) {
      return;
    }
    long start = System.nanoTime();
    lastRead.put(page, start + PAGE_REST);
    try {
      byte[] data = plc.read(page.table(), page.firstByte(), page.bytes());
      long end = System.nanoTime();
      readNanos = readNanos == 0 ? end - start : (7 * readNanos + end - start) / 8;
      CpuStatus status = plc.lastStatus();
      if (status.state().scansIo()) {
        locator.read(new PageRead(page, start, end, data, status.sweepTenths() * 100_000L));
      }
    } catch (CpuRefusal refusal) {
      if (!refusal.busy()) {
        refusals.add("The PLC refuses to let a part of " + page.table() + " be read.");
      }
    }
  }

  private long catchUp(Locator locator) {
    long now = System.nanoTime();
    boolean lost = overflowed.getAndSet(false);
    for (int left = heard.size(); left > 0; left--) {
      Heard next = heard.remove();
      if (next.frame == null) {
        locator.lostFrames();
      } else {
        frames++;
        locator.heard(next.nanos, next.frame);
      }
    }
    if (lost) {
      locator.lostFrames();
    }
    LinkException gone = failure;
    if (gone != null) {
      throw gone;
    }
    locator.advance(now);
    return now;
  }

  private Locations results(Locator locator) {
    List<String> notices = new ArrayList<>(port.notices());
    notices.addAll(refusals);
    CpuStatus.State state = plc.lastStatus().state();
    if (!state.scansIo()) {
      notices.add(
          "The PLC does not scan its I/O (" + state + "), so its tables do not follow the bus.");
    }
    long holdSeconds = 1 + (locator.readsInPass() * readNanos + SECOND / 2) / SECOND;
    return new Locations(project, module, locator.results(System.nanoTime(), holdSeconds), notices);
  }
}
