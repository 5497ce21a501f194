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
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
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

  /** A capture file that was read: which of its channels, and the warnings about it. */
  public record Opened(Path file, String channel, List<String> channels, List<String> warnings) {}

  private record PlacedMark(long framesBefore, CaptureMark mark) {}

  private final TrafficDecoder decoder = new TrafficDecoder();
  private final Deque<DecodedFrame> newest = new ArrayDeque<>();
  private final Deque<DecodedFrame> older = new ArrayDeque<>();
  private final Deque<PlacedMark> marks = new ArrayDeque<>();
  private long added;
  private long zeroMicros;
  private long nowMicros;

  public synchronized void add(CapturedFrame captured) {
    if (newest.isEmpty()) {
      zeroMicros = captured.micros();
    }
    newest.add(decoder.decode(captured));
    added++;
    if (newest.size() > KEPT) {
      while (!marks.isEmpty() && marks.element().framesBefore < added - KEPT) {
        marks.remove();
      }
      DecodedFrame old = newest.remove();
      if (old.problem() || old.kind() != DecodedFrame.Kind.IO) {
        older.add(old);
      }
      if (older.size() > KEPT_OLDER) {
        older.remove();
      }
    }
  }

  public synchronized void mark(CaptureMark mark) {
    decoder.mark(mark);
    marks.add(new PlacedMark(added, mark));
    if (marks.size() > KEPT) {
      marks.remove();
    }
  }

  /** Tells a live log the time, so that rates sink while the bus is quiet. */
  public synchronized void tick(long micros) {
    nowMicros = micros;
  }

  /** Adds a capture file's frames, and returns the warnings about it. */
  public List<String> read(Path file, Progress progress) {
    return read(file, "", progress).warnings();
  }

  /** Adds one channel of a capture file; see {@link CaptureReader#open(Path, String)}. */
  public Opened read(Path file, String channel, Progress progress) {
    try (CaptureReader reader = CaptureReader.open(file, channel)) {
      synchronized (this) {
        decoder.addQuiet(reader.leadMicros());
      }
      for (CaptureEvent event = reader.nextEvent(); event != null; event = reader.nextEvent()) {
        progress.throwIfCancelled();
        if (event instanceof CapturedFrame frame) {
          add(frame);
        } else {
          mark((CaptureMark) event);
        }
      }
      return new Opened(file, reader.channel(), reader.channels(), reader.warnings());
    }
  }

  /** Writes the newest frames, with the marks between them, and returns how many frames. */
  public int save(Path file) {
    List<DecodedFrame> frames;
    Deque<PlacedMark> left;
    long number;
    synchronized (this) {
      frames = new ArrayList<>(newest);
      left = new ArrayDeque<>(marks);
      number = added - newest.size();
    }
    try (CaptureWriter writer = CaptureWriter.create(file)) {
      for (DecodedFrame frame : frames) {
        while (!left.isEmpty() && left.element().framesBefore <= number) {
          writer.write(left.remove().mark);
        }
        writer.write(frame.captured());
        number++;
      }
      left.forEach(placed -> writer.write(placed.mark));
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
