package org.dropline.link.capture;

import java.io.IOException;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** A format with one event in a line. A damaged line is left out, counted and marked. */
abstract class TextSource extends CaptureSource {
  private static final int MAX_DAMAGE_BEFORE_A_FRAME = 1 << 20;

  final Line line;
  private long damaged;
  private long firstDamaged;
  private boolean anyEvent;
  private long lastMicros;

  TextSource(CaptureInput input) {
    super(input);
    line = new Line(input.bytes);
  }

  /** The event of the current line, which has a field; null if it holds none. */
  abstract @Nullable CaptureEvent parse();

  /** Why a file with only damaged lines is refused, after its name. */
  String refusal(long firstLine) {
    return ": no line has a frame that can be read, and line "
        + firstLine
        + " is the first damaged one. Save the capture again with the tool that recorded it.";
  }

  @Override
  final @Nullable CaptureEvent next() throws IOException {
    while (line.advance()) {
      try {
        CaptureEvent event = line.fields() == 0 ? null : parse();
        if (event != null) {
          anyEvent = true;
          lastMicros = event.micros();
          return event;
        }
      } catch (Line.Damaged e) {
        firstDamaged = damaged++ == 0 ? line.number() : firstDamaged;
        if (anyEvent) {
          channel = "";
          return new CaptureMark(lastMicros, CaptureMark.Kind.FRAMES_LOST);
        }
      }
      if (onlyDamage() && input.bytes.offset() > MAX_DAMAGE_BEFORE_A_FRAME) {
        break;
      }
    }
    if (onlyDamage()) {
      throw new BadInputException(input.file + refusal(firstDamaged));
    }
    if (damaged > 0) {
      input.warn(
          ": left out "
              + Numbers.count(damaged, "damaged or cut line")
              + ", starting at line "
              + firstDamaged
              + ".");
    }
    return null;
  }

  private boolean onlyDamage() {
    return damaged > 0 && !anyEvent && foreign == 0;
  }

  /** The time of the last event. */
  final long lastMicros() {
    return lastMicros;
  }

  final CapturedFrame standardFrame(long micros, long id, byte[] data) {
    if (id > MAX_ID) {
      throw new Line.Damaged();
    }
    return frame(micros, (int) id, data);
  }
}
