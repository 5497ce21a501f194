package org.dropline.link.capture;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * Streams the frames of a candump log, a pcap or a pcapng file, told apart by content. A damaged or
 * cut file gives the frames that can be read, and a warning.
 */
public final class CaptureReader implements AutoCloseable {
  private final CaptureSource source;
  private boolean ended;

  private CaptureReader(CaptureSource source) {
    this.source = source;
  }

  public static CaptureReader open(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a capture file.");
    }
    try {
      return new CaptureReader(sniff(file, new PushbackInputStream(Files.newInputStream(file), 4)));
    } catch (IOException e) {
      throw cannotRead(file, e);
    }
  }

  private static CaptureSource sniff(Path file, PushbackInputStream in) throws IOException {
    try {
      byte[] start = in.readNBytes(4);
      in.unread(start);
      int magic = ByteBuffer.wrap(Arrays.copyOf(start, 4)).getInt();
      return PcapSource.knows(magic)
          ? new PcapSource(file, in, magic)
          : new CandumpSource(file, in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Null at the end. */
  public @Nullable CapturedFrame next() {
    try {
      CapturedFrame frame = ended ? null : source.next();
      ended = frame == null;
      return frame;
    } catch (IOException e) {
      throw cannotRead(source.file, e);
    }
  }

  /** What was left out. Complete once {@link #next} has returned null. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(source.warnings);
    if (source.foreign > 0) {
      all.add(
          source.file
              + ": left out "
              + Numbers.count(source.foreign, "frame")
              + " of kinds that DeviceNet does not use (extended, remote, CAN FD or error).");
    }
    return all;
  }

  @Override
  public void close() {
    try {
      source.in.close();
    } catch (IOException e) {
      throw cannotRead(source.file, e);
    }
  }

  private static BadInputException cannotRead(Path file, IOException cause) {
    return new BadInputException("Cannot read " + file + ": " + UserFiles.reason(cause), cause);
  }
}
