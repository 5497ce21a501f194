package org.dropline.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/** Holds a zipped file to the size and checksum that the zip declares. ZipFile checks neither. */
final class CheckedMember extends CheckedInputStream {
  private final ZipEntry entry;
  private long total;

  CheckedMember(InputStream in, ZipEntry entry) {
    super(in, new CRC32());
    this.entry = entry;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = super.read(buffer, offset, length);
    total += Math.max(0, count);
    if (total > entry.getSize()) {
      throw new ZipException("a file is larger than the zip says");
    }
    if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
      throw new ZipException("a checksum is wrong");
    }
    return count;
  }
}
