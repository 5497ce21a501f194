package org.dropline.link.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One capture format, with a tally of what it had to leave out. */
abstract class CaptureSource {
  final Path file;
  final InputStream in;
  final List<String> warnings = new ArrayList<>();

  /** Extended, remote, CAN FD and error frames, and packets that are not CAN. */
  long foreign;

  CaptureSource(Path file, InputStream in) {
    this.file = file;
    this.in = in;
  }

  /** Null at the end, after which it is not called again. */
  abstract @Nullable CapturedFrame next() throws IOException;
}
