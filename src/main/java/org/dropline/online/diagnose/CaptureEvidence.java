package org.dropline.online.diagnose;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.Analyzer;
import org.dropline.diagnosis.CaptureClock;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureReader;
import org.dropline.support.BadInputException;
import org.dropline.support.DroplineException;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;

/** A capture file. It is streamed, and read again for the frames around a moment. */
public final class CaptureEvidence implements Evidence {
  private final Path file;
  private final String channel;
  private final Network network;
  private final @Nullable Baud baud;
  private final Analyzer analyzer;
  private final List<String> notes = new ArrayList<>();

  /** Reads all that the reader has. {@code baud} is null where the user gave none. */
  public CaptureEvidence(
      Path file, CaptureReader reader, Network network, @Nullable Baud baud, Progress progress) {
    this.file = file;
    this.network = network;
    this.baud = baud;
    analyzer = network.analyzer();
    if (!reader.timed()) {
      analyzer.untimed();
    }
    reader.forEach(
        event -> {
          analyzer.add(event);
          return !progress.cancelled();
        });
    progress.throwIfCancelled();
    if (analyzer.empty()) {
      throw new BadInputException(
          file
              + " has no DeviceNet frames, so there is nothing to diagnose. Name another"
              + " capture.");
    }
    channel = reader.channel();
    notes.addAll(reader.warnings());
    if (baud == null && network.project() == null && reader.timed()) {
      notes.add(
          "A capture does not record its baud rate. The bus load is given for "
              + analyzer.baud(null)
              + ", the lowest rate that fits.");
    }
  }

  /** The recording went on until then, although the file ends with its last frame. */
  public synchronized void listenedUntil(Instant end) {
    analyzer.tick(end.toEpochMilli() * 1000);
  }

  /** Adds the PLC's fault tables. Its status bits say how things are now, not how they were. */
  public synchronized void addFaults(PlcReader plc) {
    if (diagnosis().times().hasTimeOfDay()) {
      try {
        analyzer.plcFaults(plc.read());
        notes.addAll(plc.notes());
      } catch (DroplineException lost) {
        notes.add("The PLC's fault tables could not be read. " + lost.getMessage());
      }
    } else {
      notes.add(
          "The capture has no time of day, so the PLC's fault tables cannot be placed in it.");
    }
  }

  @Override
  public Network network() {
    return network;
  }

  @Override
  public String source() {
    return String.valueOf(file.getFileName());
  }

  @Override
  public synchronized Diagnosis diagnosis() {
    return network.conclude(analyzer, baud).noting(notes);
  }

  @Override
  public List<Excerpt.Line> frames(Excerpt wanted, Progress progress) {
    CaptureClock clock = new CaptureClock();
    try (CaptureReader reader = CaptureReader.open(file, channel)) {
      CaptureEvent event = reader.nextEvent();
      while (event != null && wanted.add(clock.since(event.micros()), event)) {
        progress.throwIfCancelled();
        event = reader.nextEvent();
      }
    }
    return wanted.lines(network);
  }
}
