package org.dropline.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** A file to import, on disk or in a zip. */
interface Source {
  /** The whole path, for people. */
  String name();

  long size() throws IOException;

  InputStream open() throws IOException;

  /** The file of that name in the same folder, in any letter case. */
  Optional<Source> sibling(String fileName);

  /** The file on disk, if it is one. */
  Optional<Path> file();

  /** Empty when the file is over {@code most} bytes. */
  default Optional<byte[]> read(int most) throws IOException {
    return size() > most
        ? Optional.empty()
        : Optional.of(head(most + 1)).filter(bytes -> bytes.length <= most);
  }

  default byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    }
  }

  /** The last part of a path with either kind of slash, in lower case. */
  static String baseName(String path) {
    int slash = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
    return path.substring(slash + 1).toLowerCase(Locale.ROOT);
  }
}
