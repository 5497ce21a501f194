package org.dropline.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dropline.cip.Direction;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Signal;

/** Small captures, and a project to read them with. */
public final class Traffic {
  private Traffic() {}

  /** Frames in candump's form, a millisecond apart. */
  public static List<CapturedFrame> typed(String frames) {
    String[] each = frames.split(" ", -1);
    return IntStream.range(0, each.length)
        .mapToObj(at -> new CapturedFrame(1000L * at, CanFrame.parse(each[at])))
        .toList();
  }

  public static Path write(Path file, List<CapturedFrame> frames) {
    try (CaptureWriter writer = CaptureWriter.create(file)) {
      frames.forEach(writer::write);
    }
    return file;
  }

  /** The typical project, with two named input signals on its first slave. */
  public static Project withSignals() {
    return Projects.typical()
        .withData(
            AreaId.data(new NodeRef(0, 0), 1, Direction.INPUT),
            area ->
                area.withSignals(
                    List.of(new Signal("Guard_closed", 1, 1), new Signal("Level \"A\"", 12, 12))));
  }
}
