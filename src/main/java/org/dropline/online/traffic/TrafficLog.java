package org.dropline.online.traffic;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.TrafficDecoder;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.link.capture.CaptureReader;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.support.Progress;

/**
 * Decodes and counts every frame, and keeps the newest. Of the older ones it keeps those that are
 * not routine I/O, which would otherwise vanish within seconds. Any thread may call it.
 */
public final class TrafficLog {
  public static final int KEPT = 100_000;
  private static final int KEPT_OLDER = 20_000;

  /** The log at one moment. {@code zeroMicros} is the time of its first frame. */
  public record Snapshot(
      List<DecodedFrame> frames, long zeroMicros, TrafficFigures figures, HeardScanList scanList) {}

  private final TrafficDecoder decoder = new TrafficDecoder();
  private final Deque<DecodedFrame> newest = new ArrayDeque<>();
  private final Deque<DecodedFrame> older = new ArrayDeque<>();
  private long zeroMicros;
  private long nowMicros;

  public synchronized void add(CapturedFrame captured) {
    if (newest.isEmpty()) {
      zeroMicros = captured.micros();
    }
    newest.add(decoder.decode(captured));
    if (newest.size() > KEPT) {
      DecodedFrame old = newest.remove();
      if (old.problem() || old.kind() != DecodedFrame.Kind.IO) {
        older.add(old);
      }
      if (older.size() > KEPT_OLDER) {
        older.remove();
      }
    }
  }

  /** Tells a live log the time, so that rates sink while the bus is quiet. */
  public synchronized void tick(long micros) {
    nowMicros = micros;
  }

  /** Adds a capture file's frames, and returns the warnings about it. */
  public List<String> read(Path file, Progress progress) {
    try (CaptureReader reader = CaptureReader.open(file)) {
      for (CapturedFrame frame = reader.next(); frame != null; frame = reader.next()) {
        progress.throwIfCancelled();
        add(frame);
      }
      return reader.warnings();
    }
  }

  /** Writes the newest frames, which have no gaps, and returns how many. */
  public int save(Path file) {
    List<DecodedFrame> frames;
    synchronized (this) {
      frames = new ArrayList<>(newest);
    }
    try (CaptureWriter writer = CaptureWriter.create(file)) {
      frames.forEach(frame -> writer.write(frame.captured()));
    }
    return frames.size();
  }

  public Snapshot snapshot(TrafficFilter filter, int preferredMaster) {
    Snapshot whole;
    List<DecodedFrame> frames;
    synchronized (this) {
      frames = new ArrayList<>(older.size() + newest.size());
      frames.addAll(older);
      frames.addAll(newest);
      whole =
          new Snapshot(
              Collections.unmodifiableList(frames),
              zeroMicros,
              decoder.figures(nowMicros),
              decoder.scanList(preferredMaster));
    }
    // A search for words is slow, so it does not hold the lock that the bus's frames need.
    if (!filter.equals(TrafficFilter.ALL)) {
      frames.removeIf(filter.negate());
    }
    return whole;
  }
}
