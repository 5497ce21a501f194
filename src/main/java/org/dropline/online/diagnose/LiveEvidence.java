package org.dropline.online.diagnose;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.Analyzer;
import org.dropline.diagnosis.PlcReading;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.traffic.LiveCapture;
import org.dropline.support.DroplineException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;

/** What an adapter hears and a PLC says, as it comes. It sends nothing to the bus. */
public final class LiveEvidence implements Evidence {
  private static final long PLC_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long KEPT_AROUND = 2_000_000;
  private static final int MAX_KEPT = 24;

  private final Network network;
  private final String source;
  private final Analyzer analyzer;
  private final FrameRing ring = new FrameRing(FrameRing.USUAL_SIZE);

  /** The frames around each finding's first time, which outlive the ring. */
  private final Map<Long, FrameRing> kept = new TreeMap<>();

  private final Set<String> notes = new LinkedHashSet<>();
  private final ConcurrentLinkedQueue<PlcReading> readings = new ConcurrentLinkedQueue<>();
  private @Nullable Baud baud;
  private @Nullable PlcReader plc;
  private long origin;

  public LiveEvidence(Network network, String source) {
    this.network = network;
    this.source = source;
    analyzer = network.analyzer();
  }

  /**
   * Listens until {@code stop} holds, and reads the PLC meanwhile. A lost PLC becomes a note; a
   * lost adapter throws {@link LinkException}, and what was heard stays. It gives the port back.
   */
  public void listen(BorrowedPort port, @Nullable PlcReader reader, BooleanSupplier stop) {
    AtomicBoolean ended = new AtomicBoolean();
    CompletableFuture<?> reading =
        reader == null
            ? CompletableFuture.completedFuture(true)
            : CompletableFuture.runAsync(
                () -> readBeside(reader, ended::get), LiveEvidence::onThread);
    try (LiveCapture capture = new LiveCapture(port)) {
      capture.run(observer(port), null, stop);
    } catch (LinkException lost) {
      note("The adapter was lost, and the diagnosis ends there. " + lost.getMessage());
      throw lost;
    } finally {
      ended.set(true);
      reading.join();
      takeReadings(Long.MAX_VALUE);
    }
  }

  private static void onThread(Runnable work) {
    Thread thread = new Thread(work, "PLC status for the diagnosis");
    thread.setDaemon(true);
    thread.start();
  }

  private void readBeside(PlcReader reader, BooleanSupplier stop) {
    try {
      poll(reader, readings::add, stop);
    } catch (DroplineException lost) {
      note("The PLC could not be read to the end. " + lost.getMessage());
    }
  }

  /** With no adapter: reads the PLC once, and then until {@code stop} holds. */
  public void watch(PlcReader reader, BooleanSupplier stop) {
    poll(
        reader,
        reading -> {
          readings.add(reading);
          takeReadings(Long.MAX_VALUE);
        },
        stop);
  }

  private void poll(PlcReader reader, Consumer<PlcReading> into, BooleanSupplier stop) {
    synchronized (this) {
      plc = reader;
    }
    do {
      into.accept(reader.read());
      LockSupport.parkNanos(PLC_EVERY_NANOS);
    } while (!stop.getAsBoolean() && !Thread.currentThread().isInterrupted());
  }

  private synchronized void takeReadings(long until) {
    for (PlcReading next = readings.peek();
        next != null && next.micros() <= until;
        next = readings.peek()) {
      analyzer.plc(readings.remove());
    }
  }

  private LiveCapture.Observer observer(BorrowedPort port) {
    return new LiveCapture.Observer() {
      @Override
      public void frame(CapturedFrame captured) {
        add(captured);
      }

      @Override
      public void trouble(BusTrouble kind, long micros) {
        add(CaptureMark.of(kind, micros));
      }

      @Override
      public void notice(String text) {
        note(text);
      }

      @Override
      public void tick(long nowMicros) {
        synchronized (LiveEvidence.this) {
          baud = port.baud();
          analyzer.tick(nowMicros);
          takeReadings(nowMicros);
        }
      }
    };
  }

  private synchronized void add(CaptureEvent event) {
    analyzer.add(event);
    ring.add(event);
  }

  public synchronized void note(String text) {
    notes.add(text);
  }

  @Override
  public Network network() {
    return network;
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public synchronized Diagnosis diagnosis() {
    Diagnosis found = network.conclude(analyzer, baud);
    origin = found.times().origin();
    for (DiagnosisFinding finding : found.findings()) {
      long at = origin + finding.first();
      if (kept.size() < MAX_KEPT
          && found.timeline().length() > finding.first() + KEPT_AROUND
          && ring.holds(at)) {
        kept.computeIfAbsent(at, key -> ring.copy(at - KEPT_AROUND, at + KEPT_AROUND));
      }
    }
    return found.noting(List.copyOf(notes)).noting(plc == null ? List.of() : plc.notes());
  }

  @Override
  public synchronized List<Excerpt.Line> frames(Excerpt wanted, Progress progress) {
    long at = origin + wanted.moment();
    FrameRing frames =
        ring.holds(at - KEPT_AROUND)
            ? ring
            : kept.entrySet().stream()
                .filter(it -> Math.abs(it.getKey() - at) <= KEPT_AROUND)
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(ring);
    frames.replay(
        at - Excerpt.REACH,
        at + Excerpt.REACH,
        event -> wanted.add(event.micros() - origin, event));
    return wanted.lines(network);
  }
}
