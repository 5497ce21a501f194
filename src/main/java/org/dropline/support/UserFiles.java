package org.dropline.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntPredicate;

/** Reads and writes users' files, with failures that name the file and the remedy. */
public final class UserFiles {
  /** The pauses double from the first, and add up to about 2.5 s. */
  private static final int FIRST_PAUSE_MS = 10;

  private static final int MAX_RETRIES = 8;

  /** A step that may meet a file which another program holds for a moment. */
  interface FileStep {
    void run() throws IOException;
  }

  private UserFiles() {}

  /** Refuses a name that Windows takes for a port or the console, with or without an ending. */
  public static void requireNoDevice(String name) {
    requireNoDevice(name, Windows.RUNNING);
  }

  static void requireNoDevice(String name, boolean windows) {
    // Scripts write to NUL on purpose, and it reaches no equipment.
    if (windows && Windows.namesDevice(name) && !name.equalsIgnoreCase("NUL")) {
      throw new BadInputException(
          "\""
              + name
              + "\" cannot name a file: Windows keeps CON, PRN, AUX, NUL, COM1 to COM9 and LPT1 to"
              + " LPT9 for devices, with any ending. Give the file another name.");
    }
  }

  /** Reads a whole file, and refuses one over {@code maxBytes} without loading it. */
  public static byte[] read(Path file, int maxBytes) {
    requireNoDevice(file.toString());
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) <= maxBytes) {
        // The size of a pipe or a device says nothing, so the read is bounded too.
        byte[] bytes = in.readNBytes(maxBytes + 1);
        if (bytes.length <= maxBytes) {
          return bytes;
        }
      }
      throw new BadInputException(
          file
              + " is over the limit of "
              + Numbers.count(maxBytes, "byte")
              + ". Check that it is the right file.");
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ": " + reason(e), e);
    }
  }

  /**
   * Replaces a file atomically: after a failure or a power cut it is the old one or the new one.
   */
  public static void write(Path file, byte[] bytes) {
    requireNoDevice(file.toString());
    if (Windows.RUNNING && file.toString().equalsIgnoreCase("NUL")) {
      return;
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file.");
    }
    try {
      if (!Files.exists(file) && !Files.isSymbolicLink(file)) {
        replace(file.toAbsolutePath(), bytes);
      } else if (!Files.isRegularFile(file)) {
        // Renaming over /dev/stdout, a pipe or a link whose file is missing would destroy it.
        Files.write(file, bytes);
      } else if (!file.toFile().canWrite()) {
        throw new AccessDeniedException(file.toString());
      } else {
        // Some network and virtual drives cannot tell whether a file is writable, or give its real
        // path. So the file is tried, which changes nothing, and only a link is asked for its path.
        if (!Files.isWritable(file)) {
          FileChannel.open(file, StandardOpenOption.WRITE).close();
        }
        replace(Files.isSymbolicLink(file) ? file.toRealPath() : file.toAbsolutePath(), bytes);
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot write " + file + ": " + reason(e), e);
    }
  }

  private static void replace(Path target, byte[] bytes) throws IOException {
    Path temporary =
        target.resolveSibling(
            ".dropline-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try {
      try (FileChannel out =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
          out.write(buffer);
        }
        out.force(true);
      }
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(target);
        // FAT sticks and some shares refuse the call, but give every file the same permissions.
        if (!permissions.equals(Files.getPosixFilePermissions(temporary))) {
          Files.setPosixFilePermissions(temporary, permissions);
        }
      }
      retrying(
          () -> Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE), UserFiles::pause);
    } finally {
      if (Files.exists(temporary)) {
        retrying(() -> Files.deleteIfExists(temporary), UserFiles::pause);
      }
    }
  }

  /**
   * On Windows a virus scanner or a sync client opens each new or changed file, and a rename fails
   * until it has finished. {@code pause} waits so many milliseconds, or returns false to give up.
   */
  static void retrying(FileStep step, IntPredicate pause) throws IOException {
    for (int retries = 0; ; retries++) {
      try {
        step.run();
        return;
      } catch (NoSuchFileException | AtomicMoveNotSupportedException lasting) {
        throw lasting;
      } catch (FileSystemException held) {
        if (retries == MAX_RETRIES || !pause.test(FIRST_PAUSE_MS << retries)) {
          throw held;
        }
      }
    }
  }

  static boolean pause(int milliseconds) {
    try {
      Thread.sleep(milliseconds);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** The cause of a file failure and what to do about it, as the end of a sentence. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "the file or its folder does not exist. Check the name.";
    }
    if (failure instanceof AccessDeniedException) {
      return "access is denied. Check that it is not read-only or open in another program, or"
          + " choose another place.";
    }
    if (failure instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is a file that is in the way. Move it to another place.";
    }
    String detail =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return (detail == null ? "the disk refused" : detail)
        + ". Check the disk or network share, or choose another place.";
  }
}
