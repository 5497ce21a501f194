package org.dropline.cli.traffic;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.link.can.CanFrame;
import org.dropline.online.traffic.SignalValues;
import org.dropline.online.traffic.TrafficText;

/**
 * Prints decoded frames as lines or as one JSON array. Making the text takes as long as decoding,
 * so one batch is printed on another thread while the next is decoded.
 */
final class FramePrinter {
  private static final int BATCH_FRAMES = 8192;
  private static final int CHUNK_CHARS = 1 << 16;

  private final PrintWriter out;
  private final boolean json;
  private final SignalValues signals;
  private final StringBuilder text = new StringBuilder();
  private final FrameLines lines = new FrameLines();
  private List<DecodedFrame> batch = new ArrayList<>();
  private CompletableFuture<Void> printing = CompletableFuture.completedFuture(null);
  private long zeroMicros;
  private boolean timed = true;
  private boolean printed;
  private volatile boolean readerGone;

  FramePrinter(PrintWriter out, boolean json, SignalValues signals) {
    this.out = out;
    this.json = json;
    this.signals = signals;
  }

  /** Sets the time that lines count from, before the first frame. */
  void startAt(long micros) {
    zeroMicros = micros;
  }

  void leaveOutTimes() {
    timed = false;
  }

  void add(DecodedFrame frame) {
    batch.add(frame);
    if (batch.size() == BATCH_FRAMES) {
      List<DecodedFrame> full = batch;
      batch = new ArrayList<>(BATCH_FRAMES);
      printing.join();
      printing = CompletableFuture.runAsync(() -> print(full));
    }
  }

  void flush() {
    printing.join();
    print(batch);
    batch.clear();
  }

  void end() {
    flush();
    if (json) {
      out.println(printed ? "\n]" : "[]");
    }
  }

  /** True once nobody reads the output, as after "| head". */
  boolean readerGone() {
    return readerGone;
  }

  /** Names from devices and projects have lost their control characters by now. */
  private void print(List<DecodedFrame> frames) {
    for (DecodedFrame frame : frames) {
      if (json) {
        appendObject(frame);
      } else if (timed) {
        lines.add(
            frame.captured().micros() - zeroMicros, frame, TrafficText.meaning(frame, signals));
      } else {
        lines.addWithoutTime(frame, TrafficText.meaning(frame, signals));
      }
      if (text.length() + lines.length() > CHUNK_CHARS) {
        write();
      }
    }
    write();
    readerGone = out.checkError();
  }

  private void write() {
    out.append(text);
    text.setLength(0);
    lines.moveTo(out);
  }

  private void appendObject(DecodedFrame decoded) {
    CanFrame frame = decoded.frame();
    text.append(printed ? ",\n" : "[\n").append("  {");
    printed = true;
    if (timed) {
      TrafficText.appendSeconds(text.append("\"time\": "), decoded.captured().micros())
          .append(", ");
    }
    text.append("\"id\": ").append(frame.id());
    HexFormat.of().formatHex(text.append(", \"data\": \""), frame.data()).append('"');
    if (Identifiers.group(frame.id()) > 0) {
      text.append(", \"group\": ").append(Identifiers.group(frame.id()));
    }
    if (decoded.mac() >= 0) {
      text.append(", \"mac\": ").append(decoded.mac());
    }
    text.append(", \"summary\": \"");
    JsonStringEncoder.getInstance().quoteAsString(TrafficText.meaning(decoded, signals), text);
    text.append(decoded.problem() ? "\", \"problem\": true}" : "\"}");
  }
}
