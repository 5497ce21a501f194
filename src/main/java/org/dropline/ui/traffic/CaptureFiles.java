package org.dropline.ui.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.link.capture.CaptureFormat;
import org.dropline.ui.workbench.Dialogs.FileKind;

/** The table of capture formats, for file choosers. */
public final class CaptureFiles {
  private CaptureFiles() {}

  /** A capture is told by its content, so any file can be chosen. */
  public static FileKind[] read() {
    List<String> endings =
        Stream.concat(
                Arrays.stream(CaptureFormat.values()).flatMap(format -> format.endings().stream()),
                Stream.of("gz"))
            .distinct()
            .toList();
    return new FileKind[] {new FileKind("Captures", endings), new FileKind("All files", "*")};
  }

  public static FileKind[] written() {
    return CaptureFormat.written().stream()
        .map(format -> new FileKind(format.label(), format.endings().get(0)))
        .toArray(FileKind[]::new);
  }
}
