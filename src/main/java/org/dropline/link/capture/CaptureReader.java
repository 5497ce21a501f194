package org.dropline.link.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * Streams one channel of a capture in any {@link CaptureFormat}, gzipped or not. A damaged or cut
 * file gives what can be read, and a warning.
 */
public final class CaptureReader implements AutoCloseable {
  /** In place of a channel's name: read all channels as one network. */
  public static final String ALL_CHANNELS = "all";

  private static final int MAX_CHANNELS = 64;
  private static final int BATCH = 8192;

  /** How many events are read ahead to learn what the times mean. */
  private static final int SAMPLE = 500;

  /** An adapter stamps sent and received frames a little out of order. */
  private static final long JITTER_MICROS = 5000;

  private static final long MAX_DELTA_MICROS = 1000 * CaptureSource.SECOND;

  private final CaptureSource source;
  private final boolean chosen;
  private final Map<String, long[]> framesByChannel = new LinkedHashMap<>();
  private final Deque<CaptureEvent> ahead = new ArrayDeque<>();
  private String channel;
  private String lastChannel = "";
  private long[] lastCount = {0};
  private boolean ended;
  private boolean timed = true;
  private boolean deltas;
  private long leadMicros;
  private long deltaSum;
  private long previous;
  private long frames;
  private long errorFrames;
  private long backSteps;
  private long firstBackStep;

  private CaptureReader(CaptureSource source, String channel) {
    this.source = source;
    this.channel = channel;
    chosen = !channel.isEmpty();
  }

  /** Reads the channel of the first frame. */
  public static CaptureReader open(Path file) {
    return open(file, "");
  }

  /** {@code channel} is one of {@link #channels}, {@link #ALL_CHANNELS}, or empty for the first. */
  public static CaptureReader open(Path file, String channel) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a capture file.");
    }
    try {
      CaptureInput input = CaptureInput.open(file);
      try {
        // A candump log has no header, so other text may come before its first frame.
        CaptureFormat format = CaptureFormat.of(input).orElse(CaptureFormat.CANDUMP);
        CaptureReader reader = new CaptureReader(format.source(input), channel);
        reader.readAhead();
        return reader;
      } catch (IOException | BadInputException e) {
        input.close();
        throw e;
      }
    } catch (IOException e) {
      throw cannotRead(file, e);
    }
  }

  private void readAhead() throws IOException {
    List<CaptureEvent> events = new ArrayList<>();
    List<String> channels = new ArrayList<>();
    while (events.size() < SAMPLE && !ended) {
      CaptureEvent event = source.next();
      ended = event == null;
      if (event != null) {
        events.add(event);
        channels.add(source.channel);
      }
    }
    judgeTimes(events);
    for (int at = 0; at < events.size() && channel.isEmpty(); at++) {
      channel = events.get(at) instanceof CapturedFrame ? channels.get(at) : "";
    }
    for (int at = 0; at < events.size(); at++) {
      take(events.get(at), channels.get(at));
    }
    if (ahead.isEmpty()) {
      // So that a channel which the file lacks is refused before anything is written.
      readMore();
    }
  }

  /** Times that count from the frame before often fall, where a clock's times rise. */
  private void judgeTimes(List<CaptureEvent> events) {
    int steps = -1;
    int falls = 0;
    int level = 0;
    long before = -1;
    long highest = 0;
    for (CaptureEvent event : events) {
      if (event instanceof CapturedFrame) {
        steps++;
        falls += event.micros() < before ? 1 : 0;
        level += event.micros() == before ? 1 : 0;
        before = event.micros();
        highest = Math.max(highest, before);
      }
    }
    timed = steps < 0 || highest > 0 || (steps == 0 && source.timed);
    deltas =
        source.mayHoldDeltas()
            && timed
            && highest < MAX_DELTA_MICROS
            && steps >= 4
            && (level >= steps - 1 || (falls >= 2 && 10 * (falls + level) >= 3 * steps));
    leadMicros = deltas ? events.get(0).micros() : 0;
  }

  private void readMore() throws IOException {
    while (ahead.isEmpty() && !ended) {
      CaptureEvent event = source.next();
      ended = event == null;
      if (event != null) {
        take(event, source.channel);
      }
    }
    if (ended && chosen && frames == 0 && !channel.equals(ALL_CHANNELS)) {
      throw new BadInputException(
          source.input.file
              + " has no frames on channel "
              + channel
              + (framesByChannel.isEmpty()
                  ? ". It names no channels, so choose none."
                  : ". Choose one of these: " + channelList() + "."));
    }
  }

  private void take(CaptureEvent read, String on) {
    CaptureEvent event = deltas ? summed(read) : read;
    boolean frame = event instanceof CapturedFrame;
    if (frame && !on.isEmpty()) {
      count(on);
      channel = channel.isEmpty() ? on : channel;
    }
    boolean everywhere = channel.isEmpty() || (on.isEmpty() && !(frame && chosen));
    if (!everywhere && !channel.equals(on) && !channel.equals(ALL_CHANNELS)) {
      return;
    }
    if (frame) {
      frames++;
      if (event.micros() < previous - JITTER_MICROS) {
        firstBackStep = backSteps++ == 0 ? frames : firstBackStep;
        ahead.add(new CaptureMark(event.micros(), CaptureMark.Kind.GAP));
      }
      previous = event.micros();
    } else if (((CaptureMark) event).kind() == CaptureMark.Kind.ERROR_FRAME) {
      errorFrames++;
    }
    ahead.add(event);
  }

  private CaptureEvent summed(CaptureEvent event) {
    if (event instanceof CapturedFrame frame) {
      deltaSum += event.micros();
      return new CapturedFrame(deltaSum, frame.frame());
    }
    CaptureMark.Kind kind = ((CaptureMark) event).kind();
    // The mark of a damaged line repeats the time of the line before.
    deltaSum += kind == CaptureMark.Kind.FRAMES_LOST ? 0 : event.micros();
    return new CaptureMark(deltaSum, kind);
  }

  private void count(String on) {
    if (!on.equals(lastChannel)) {
      lastChannel = on;
      boolean room = framesByChannel.size() < MAX_CHANNELS;
      lastCount =
          framesByChannel.computeIfAbsent(room || isKnown(on) ? on : "others", it -> new long[1]);
    }
    lastCount[0]++;
  }

  private boolean isKnown(String name) {
    return framesByChannel.containsKey(name);
  }

  /** The next frame or mark; null at the end. */
  public @Nullable CaptureEvent nextEvent() {
    try {
      if (ahead.isEmpty()) {
        readMore();
      }
      return ahead.poll();
    } catch (IOException e) {
      throw cannotRead(source.input.file, e);
    }
  }

  /**
   * Hands on each event, on this thread, until the end or until {@code take} returns false. It is
   * faster than {@link #nextEvent}, because another thread reads the next events meanwhile.
   */
  public void forEach(Predicate<CaptureEvent> take) {
    CompletableFuture<CaptureEvent[]> reading = CompletableFuture.supplyAsync(this::nextBatch);
    try {
      for (CaptureEvent[] batch = reading.join(); batch.length > 0; batch = reading.join()) {
        reading = CompletableFuture.supplyAsync(this::nextBatch);
        for (CaptureEvent event : batch) {
          if (!take.test(event)) {
            return;
          }
        }
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } finally {
      // The other thread must be done before the caller asks for warnings, or closes the file.
      reading.handle((batch, failure) -> true).join();
    }
  }

  private CaptureEvent[] nextBatch() {
    CaptureEvent[] batch = new CaptureEvent[BATCH];
    for (int count = 0; count < BATCH; count++) {
      CaptureEvent event = nextEvent();
      if (event == null) {
        return Arrays.copyOf(batch, count);
      }
      batch[count] = event;
    }
    return batch;
  }

  /** The next frame, passing over marks; null at the end. */
  public @Nullable CapturedFrame next() {
    CaptureEvent event = nextEvent();
    while (event instanceof CaptureMark) {
      event = nextEvent();
    }
    return (CapturedFrame) event;
  }

  /** False for a file with no times, whose events are all at 0. */
  public boolean timed() {
    return timed;
  }

  /** How long the bus is known to have been quiet before the first event. */
  public long leadMicros() {
    return leadMicros;
  }

  /** The channel that is read; empty if the file names none. */
  public String channel() {
    return channel;
  }

  /** The channels that have frames. Complete at the end of the file. */
  public List<String> channels() {
    return List.copyOf(framesByChannel.keySet());
  }

  /** What was left out or assumed. Complete at the end of the file. */
  public List<String> warnings() {
    Path file = source.input.file;
    List<String> all = new ArrayList<>(source.input.warnings);
    if (framesByChannel.size() > 1 && !chosen) {
      all.add(
          file
              + " has several channels: "
              + channelList()
              + ". Only channel "
              + channel
              + " was read.");
    }
    if (source.foreign > 0) {
      all.add(
          file
              + ": left out "
              + Numbers.count(source.foreign, "frame")
              + " of kinds that DeviceNet does not use (extended, remote or CAN FD).");
    }
    if (errorFrames > 0) {
      all.add(file + " holds " + Numbers.count(errorFrames, "error frame") + ".");
    }
    if (!timed) {
      all.add(file + " has no times, so rates and bus load are unknown.");
    }
    if (deltas) {
      all.add(file + ": each time was read as the time since the frame before (candump -td).");
    }
    if (backSteps > 0) {
      all.add(
          file
              + ": time runs backwards in "
              + Numbers.count(backSteps, "place")
              + ", first at frame "
              + Numbers.grouped(firstBackStep)
              + ". Rates and bus load may be wrong.");
    }
    return all;
  }

  private String channelList() {
    return framesByChannel.entrySet().stream()
        .map(it -> it.getKey() + " (" + Numbers.count(it.getValue()[0], "frame") + ")")
        .collect(Collectors.joining(", "));
  }

  @Override
  public void close() {
    try {
      source.input.close();
    } catch (IOException e) {
      throw cannotRead(source.input.file, e);
    }
  }

  private static BadInputException cannotRead(Path file, IOException cause) {
    return new BadInputException("Cannot read " + file + ": " + UserFiles.reason(cause), cause);
  }
}
