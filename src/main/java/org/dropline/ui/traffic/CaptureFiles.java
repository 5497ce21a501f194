package org.dropline.ui.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.link.capture.CaptureFormat;
import org.dropline.ui.workbench.Dialogs.FileKind;

/** The table of capture formats, for file choosers. */
public final class CaptureFiles {
  private CaptureFiles() {}

  /** The usual endings. The chooser also offers all files. */
  public static FileKind read() {
    List<String> endings =
        Stream.concat(
                Arrays.stream(CaptureFormat.values()).flatMap(format -> format.endings().stream()),
                Stream.of("gz"))
            .distinct()
            .toList();
    return new FileKind("Captures", endings);
  }

  public static FileKind[] written() {
    return CaptureFormat.written().stream()
        .map(format -> new FileKind(format.label(), format.endings().get(0)))
        .toArray(FileKind[]::new);
  }
}
