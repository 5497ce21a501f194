package org.dropline.catalog;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dropline.support.Numbers;

/** An open zip. Its names are only ever labels: nothing is unpacked to a path that it chooses. */
final class Archive implements Closeable {
  static final int DEEPEST = 4;
  static final int MAX_FILES = 50_000;
  static final long MAX_BYTES = 1024L * 1024 * 1024;
  private static final int MAX_DIRECTORY_BYTES = 16 * 1024 * 1024;
  private static final int END_RECORD = 0x06054b50;
  private static final int END_RECORD_BYTES = 22;

  /** A zip that passes a limit. */
  static final class OverLimit extends IOException {
    OverLimit(String what) {
      super("The zip " + what + ". Unpack it, and import the files that you need.");
    }
  }

  /** What a zip and all the zips inside it may still unpack to. */
  static final class Allowance {
    private long bytes = MAX_BYTES;
    private int files = MAX_FILES;

    private void take(long size) throws OverLimit {
      if (size < 0 || size > bytes) {
        throw new OverLimit("is over the limit of 1 GB when unpacked");
      }
      if (--files < 0) {
        throw tooManyFiles();
      }
      bytes -= size;
    }
  }

  private final String name;
  private final ZipFile zip;
  private final Map<String, Source> byPath = new HashMap<>();

  private Archive(String name, ZipFile zip) {
    this.name = name;
    this.zip = zip;
  }

  static boolean startsLikeZip(byte[] head) {
    return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] < 8 && head[3] < 9;
  }

  static Archive open(Source source) throws IOException {
    Optional<Path> file = source.file();
    if (file.isPresent()) {
      return new Archive(source.name(), open(file.get(), ZipFile.OPEN_READ));
    }
    Path copy = Files.createTempFile("dropline", ".zip");
    try {
      try (InputStream in = source.open();
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return new Archive(source.name(), open(copy, ZipFile.OPEN_READ | ZipFile.OPEN_DELETE));
    } catch (IOException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  private static ZipFile open(Path file, int mode) throws IOException {
    checkDirectorySize(file);
    // Old Windows zips name their files in a local code page, which is not valid UTF-8. Names
    // that are marked as UTF-8 are read so whatever is asked for here.
    return new ZipFile(file.toFile(), mode, StandardCharsets.ISO_8859_1);
  }

  /** ZipFile loads the whole directory, so its size is read from the end record first. */
  private static void checkDirectorySize(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] tail = new byte[(int) Math.min(in.length(), END_RECORD_BYTES + 0xFFFF)];
      in.seek(in.length() - tail.length);
      in.readFully(tail);
      ByteBuffer end = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN);
      for (int at = tail.length - END_RECORD_BYTES; at >= 0; at--) {
        if (end.getInt(at) == END_RECORD) {
          if (end.getChar(at + 10) > MAX_FILES
              || Integer.toUnsignedLong(end.getInt(at + 12)) > MAX_DIRECTORY_BYTES) {
            throw tooManyFiles();
          }
          return;
        }
      }
    }
  }

  private static OverLimit tooManyFiles() {
    return new OverLimit("holds more than the limit of " + Numbers.count(MAX_FILES, "file"));
  }

  /** The files in order of name, once all their sizes are taken from the allowance. */
  List<Source> files(Allowance allowance) throws IOException {
    List<Source> files = new ArrayList<>();
    try {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          allowance.take(entry.getSize());
          Source member = new Member(entry);
          files.add(member);
          byPath.put(key(entry), member);
        }
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("a name in it is damaged", e);
    }
    files.sort(Comparator.comparing(Source::name));
    return files;
  }

  private static String key(ZipEntry entry) {
    return entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private final class Member implements Source {
    private final ZipEntry entry;

    Member(ZipEntry entry) {
      this.entry = entry;
    }

    @Override
    public String name() {
      return name + "!/" + entry.getName();
    }

    @Override
    public long size() {
      return entry.getSize();
    }

    @Override
    public InputStream open() throws IOException {
      return new CheckedMember(zip.getInputStream(entry), entry);
    }

    @Override
    public Optional<Source> sibling(String fileName) {
      String folder = key(entry).substring(0, key(entry).lastIndexOf('/') + 1);
      return Optional.ofNullable(byPath.get(folder + Source.baseName(fileName)));
    }

    @Override
    public Optional<Path> file() {
      return Optional.empty();
    }
  }
}
