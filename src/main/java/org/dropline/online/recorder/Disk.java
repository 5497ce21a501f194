package org.dropline.online.recorder;

import java.nio.file.Path;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.support.UserFiles;

/** The recorder's writes. Each throws {@link BadInputException} when the disk refuses. */
interface Disk {
  Disk REAL = new Disk() {};

  default CaptureWriter create(Path file) {
    return CaptureWriter.create(file);
  }

  default void flush(CaptureWriter writer) {
    writer.flush();
  }

  /** All or nothing. */
  default void replace(Path file, byte[] bytes) {
    UserFiles.write(file, bytes);
  }
}
