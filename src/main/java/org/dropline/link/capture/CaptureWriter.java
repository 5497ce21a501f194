package org.dropline.link.capture;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.dropline.link.can.KernelFrame;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;

/** Writes frames as they come: a candump log, or a pcap file of link type 227. */
public final class CaptureWriter implements AutoCloseable {
  private static final long MILLION = 1_000_000;
  private static final int PCAP_HEADER = 24;

  private final Path file;
  private final OutputStream out;
  private final boolean pcap;
  private final ByteBuffer record = ByteBuffer.allocate(16 + KernelFrame.SIZE);

  private CaptureWriter(Path file, OutputStream out) {
    this.file = file;
    this.out = new BufferedOutputStream(out, 1 << 16);
    pcap = endsWith(file, ".pcap");
  }

  public static boolean isCaptureName(Path file) {
    return endsWith(file, ".log") || endsWith(file, ".pcap");
  }

  public static void requireCaptureName(Path file) {
    if (!isCaptureName(file)) {
      throw new BadInputException(
          "The name " + file + " gives no capture format. End it in .log (candump) or .pcap.");
    }
  }

  private static boolean endsWith(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Replaces the file. Its name picks the format. */
  public static CaptureWriter create(Path file) {
    requireCaptureName(file);
    try {
      CaptureWriter writer = new CaptureWriter(file, Files.newOutputStream(file));
      if (writer.pcap) {
        ByteBuffer header = ByteBuffer.allocate(PCAP_HEADER).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(PcapSource.MICROSECOND_MAGIC).putShort((short) 2).putShort((short) 4);
        header.putLong(0).putInt(65_535).putInt(PcapSource.SOCKETCAN);
        writer.out.write(header.array());
      }
      return writer;
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  public void write(CapturedFrame captured) {
    long seconds = captured.micros() / MILLION;
    long micros = captured.micros() % MILLION;
    try {
      if (pcap) {
        record.clear().order(ByteOrder.LITTLE_ENDIAN).putInt((int) seconds).putInt((int) micros);
        record.putInt(KernelFrame.SIZE).putInt(KernelFrame.SIZE);
        KernelFrame.write(captured.frame(), record.order(ByteOrder.BIG_ENDIAN));
        out.write(record.array());
      } else {
        String fraction = Long.toString(MILLION + micros).substring(1);
        String line = "(" + seconds + "." + fraction + ") can0 " + captured.frame() + "\n";
        out.write(line.getBytes(StandardCharsets.US_ASCII));
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** After this, the file is whole even if the process is killed. */
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static BadInputException cannotWrite(Path file, IOException cause) {
    return new BadInputException("Cannot write " + file + ": " + UserFiles.reason(cause), cause);
  }
}
