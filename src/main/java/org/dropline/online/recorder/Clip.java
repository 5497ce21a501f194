package org.dropline.online.recorder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.OptionalLong;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.online.diagnose.FrameRing;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/** The capture of one event while it is written. Times are microseconds since 1970. */
final class Clip {
  static final long AROUND = 30_000_000;

  /** A fault that goes on for longer starts a new event. */
  private static final long LONGEST = 300_000_000;

  final String name;
  final long moment;
  private final EventFolder folder;
  private long until;
  private @Nullable CaptureWriter writer;
  private boolean whole;
  private long writtenTo;
  private long listened;

  Clip(EventFolder folder, String name, long moment) {
    this.folder = folder;
    this.name = name;
    this.moment = moment;
    until = moment + AROUND;
  }

  /** Makes room for another event at that time, if the capture is not too long for it. */
  boolean cover(long time) {
    if (time < moment - AROUND || time > until || time + AROUND > moment + LONGEST) {
      return false;
    }
    until = Math.max(until, time + AROUND);
    return true;
  }

  /** The next event may be noticed some seconds late, and then lengthens it. */
  boolean over(long now) {
    return now > until + Recorder.SETTLE + 2_000_000;
  }

  /** The link works at that time. */
  void listening(long now) {
    listened = now <= until ? now : listened;
  }

  OptionalLong listenedUntil() {
    return listened == 0 ? OptionalLong.empty() : OptionalLong.of(listened);
  }

  /** Whether memory still had every frame when it was written. */
  boolean whole() {
    return whole;
  }

  /** Whether it can still be written from its start, after a failure. */
  boolean recoverable(FrameRing ring) {
    return ring.holds(moment - AROUND);
  }

  /**
   * Writes what has come up to {@code now}. Throws {@link BadInputException} if the disk refuses.
   */
  void write(FrameRing ring, long now) {
    // After a failure it is written again beside the old file, which stays until that has worked.
    boolean again = writer == null && Files.exists(folder.path(name));
    Path file = folder.path(again ? "part-of-" + name : name);
    boolean worked = false;
    try {
      if (writer == null) {
        writer = folder.disk.create(file);
        writtenTo = moment - AROUND - 1;
        whole = true;
      }
      long to = Math.min(until, now);
      whole &= to <= writtenTo || ring.holds(writtenTo + 1);
      ring.replay(writtenTo + 1, to, writer::write);
      writtenTo = Math.max(writtenTo, to);
      folder.disk.flush(writer);
      if (again) {
        Files.move(file, folder.path(name), StandardCopyOption.REPLACE_EXISTING);
      }
      worked = true;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write " + folder.path(name) + ": " + UserFiles.reason(e), e);
    } finally {
      if (!worked) {
        close();
        if (again) {
          folder.delete("part-of-" + name);
        }
      }
      folder.measure(name);
    }
  }

  /** Whether a write failed, and memory no longer has all that the file already holds. */
  boolean beyondRepair(FrameRing ring) {
    return writer == null && writtenTo != 0 && !recoverable(ring);
  }

  /** False when the disk refused, as a network share can do only now. */
  boolean close() {
    CaptureWriter open = writer;
    writer = null;
    try {
      if (open != null) {
        open.close();
      }
      return true;
    } catch (BadInputException full) {
      return false;
    }
  }
}
