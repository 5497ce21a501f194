package org.dropline.online.rescue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.FileTransfer;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.eds.EdsReader;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;

/** Uploads the EDS file that a device keeps in its File Object. */
final class StoredEdsFile {
  private static final int INSTANCE = 0xC8;
  private static final int SIZE_ATTRIBUTE = 6;
  private static final int LARGEST_CHUNK = 255;
  private static final int TRIES = 3;

  private StoredEdsFile() {}

  /** Empty where it stores none. A file that cannot be used is a {@link RefusedException}. */
  static Optional<byte[]> upload(NodeQuestions node) {
    // To careless firmware the service code of an upload means Allocate, so look first.
    if (node.get(Classes.FILE, INSTANCE, SIZE_ATTRIBUTE)
        .filter(size -> size.length == 4 && LittleEndian.read(size, 0, 4) > 0)
        .isEmpty()) {
      return Optional.empty();
    }
    Progress progress = node.session().progress();
    progress.step("Uploading the EDS file that the device stores");
    long size = LittleEndian.read(service(node, Services.INITIATE_UPLOAD, LARGEST_CHUNK, 5), 0, 4);
    if (size > EdsReader.MAX_BYTES) {
      throw tooLarge();
    }
    byte[] file =
        FileTransfer.collect(
                size, number -> service(node, Services.UPLOAD_TRANSFER, number, 2), progress)
            .orElseThrow(() -> new RefusedException("It arrived damaged."));
    return Optional.of(unpacked(file));
  }

  private static RefusedException tooLarge() {
    return new RefusedException(
        "It is over the limit of " + Numbers.count(EdsReader.MAX_BYTES, "byte") + ".");
  }

  /** Asking for the same packet again is allowed. */
  private static byte[] service(NodeQuestions node, int service, int value, int leastBytes) {
    ExplicitRequest request =
        new ExplicitRequest(service, Classes.FILE, INSTANCE, LittleEndian.bytes(value, 1));
    for (int tries = 0; tries < TRIES; tries++) {
      Optional<byte[]> data = node.ask(request).filter(bytes -> bytes.length >= leastBytes);
      if (data.isPresent()) {
        return data.get();
      }
    }
    throw new RefusedException("The device refused the upload.");
  }

  /** The first bytes tell gzip and zlib from text, whatever the encoding attribute says. */
  private static byte[] unpacked(byte[] file) {
    int start = file.length < 2 ? 0 : (file[0] & 0xFF) << 8 | (file[1] & 0xFF);
    boolean gzip = start == 0x1F8B;
    if (!gzip && !((start & 0x8F20) == 0x0800 && start % 31 == 0)) {
      return file;
    }
    try (InputStream in =
        gzip
            ? new GZIPInputStream(new ByteArrayInputStream(file))
            : new InflaterInputStream(new ByteArrayInputStream(file))) {
      byte[] text = in.readNBytes(EdsReader.MAX_BYTES + 1);
      if (text.length > EdsReader.MAX_BYTES) {
        throw tooLarge();
      }
      return text;
    } catch (IOException e) {
      throw new RefusedException("It cannot be unpacked.", e);
    }
  }
}
