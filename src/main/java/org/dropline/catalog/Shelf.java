package org.dropline.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.dropline.eds.EdsReader;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;

/**
 * One folder of the catalog. Each file is named by its id and written atomically, so two running
 * copies need no lock: at worst both write the same bytes.
 */
record Shelf(Path folder, String extension) {
  Path file(String id) {
    return folder.resolve(id + extension);
  }

  Set<String> ids() {
    Set<String> ids = new HashSet<>();
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (name.endsWith(extension)) {
        ids.add(name.substring(0, name.length() - extension.length()));
      }
    }
    return ids;
  }

  /** Empty when the file is gone or cannot be read. */
  Optional<byte[]> read(String id) {
    Path file = file(id);
    try {
      // Text grows at most threefold on its way to UTF-8.
      return Files.exists(file)
          ? Optional.of(UserFiles.read(file, 3 * EdsReader.MAX_BYTES))
          : Optional.empty();
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Returns false, and touches nothing, when the file already holds these bytes. */
  boolean write(String id, byte[] bytes) {
    if (read(id).filter(stored -> Arrays.equals(stored, bytes)).isPresent()) {
      return false;
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot create " + folder + ": " + UserFiles.reason(e), e);
    }
    UserFiles.write(file(id), bytes);
    return true;
  }

  void delete(String id) {
    try {
      Files.deleteIfExists(file(id));
    } catch (IOException e) {
      throw new BadInputException("Cannot remove " + file(id) + ": " + UserFiles.reason(e), e);
    }
  }

  /** When the file was stored, in milliseconds; 0 when it is not there. */
  long storedAt(String id) {
    return file(id).toFile().lastModified();
  }
}
