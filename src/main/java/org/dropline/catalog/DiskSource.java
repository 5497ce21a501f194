package org.dropline.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A file on disk. The sources of one import share {@code listings}, so a folder is read once. */
record DiskSource(Path path, Map<Path, Map<String, Path>> listings) implements Source {
  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public long size() throws IOException {
    return Files.size(path);
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public Optional<Path> file() {
    return Optional.of(path);
  }

  @Override
  public Optional<Source> sibling(String fileName) {
    Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
    return Optional.ofNullable(
            listings.computeIfAbsent(folder, DiskSource::list).get(Source.baseName(fileName)))
        // A link could lead out of the folder.
        .filter(found -> Files.isRegularFile(found, LinkOption.NOFOLLOW_LINKS))
        .map(found -> new DiskSource(found, listings));
  }

  private static Map<String, Path> list(Path folder) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      Map<String, Path> byName = new HashMap<>();
      files.forEach(file -> byName.put(Source.baseName(file.toString()), file));
      return byName;
    } catch (IOException | DirectoryIteratorException e) {
      return Map.of();
    }
  }
}
