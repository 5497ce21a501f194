package org.dropline.link;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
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
      return new CaptureReader(sniff(file, new Buffered(Files.newInputStream(file))));
    } catch (IOException e) {
      throw cannotRead(file, e);
    }
  }

  private static CaptureSource sniff(Path file, InputStream in) throws IOException {
    try {
      in.mark(4);
      int magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt();
      in.reset();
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

  /** Never asks the file how much is left, which fails on a pipe. */
  private static final class Buffered extends BufferedInputStream {
    Buffered(InputStream in) {
      super(
          new FilterInputStream(in) {
            @Override
            public int available() {
              return 0;
            }
          },
          1 << 16);
    }
  }
}
