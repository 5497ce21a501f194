package org.dropline.ui.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.dropline.ui.workbench.UserSettings;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a copy of unsaved work on disk. Each running window has ID.dnet, the project; ID.ini, the
 * file that it came from; and ID.lock, which the system unlocks when the process dies.
 */
final class Recovery {
  private static final long DELAY_MS = 400;

  /** Unsaved work. {@code digest} stands for what {@code file} held when the work began. */
  record Work(Project project, @Nullable Path file, String digest) {}

  private final Path folder;
  private final Consumer<String> warn;
  private final String id = UUID.randomUUID().toString();
  private final ScheduledThreadPoolExecutor writer =
      new ScheduledThreadPoolExecutor(1, Recovery::daemon);
  private final AtomicBoolean queued = new AtomicBoolean();
  private volatile Optional<Work> latest = Optional.empty();
  private @Nullable FileChannel lock;
  private boolean warned;

  Recovery(Path folder, Consumer<String> warn) {
    this.folder = folder;
    this.warn = warn;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "Recovery");
    thread.setDaemon(true);
    return thread;
  }

  /** Writes the work a moment from now, in the background. Empty removes the copy. */
  @SuppressWarnings("FutureReturnValueIgnored") // flush reports its own failures.
  void keep(Optional<Work> work) {
    boolean idle = work.isEmpty() && latest.isEmpty();
    latest = work;
    if (!idle && !writer.isShutdown() && queued.compareAndSet(false, true)) {
      writer.schedule(this::flush, DELAY_MS, TimeUnit.MILLISECONDS);
    }
  }

  synchronized void flush() {
    queued.set(false);
    Optional<Work> work = latest;
    try {
      if (work.isPresent()) {
        write(work.get());
      } else if (lock != null) {
        lock.close();
        lock = null;
        discard(id);
      }
      warned = false;
    } catch (IOException e) {
      warnOnce("Cannot write in " + folder + ": " + UserFiles.reason(e));
    } catch (BadInputException e) {
      warnOnce(e.getMessage());
    }
  }

  private void warnOnce(String reason) {
    if (!warned) {
      warned = true;
      warn.accept("After a crash, unsaved work would be lost. Save often. " + reason);
    }
  }

  private void write(Work work) throws IOException {
    if (lock == null) {
      Files.createDirectories(folder);
      lock = openLock(id);
      lock.lock();
    }
    UserSettings origin = new UserSettings(folder.resolve(id + ".ini"));
    origin.put("origin.file", Objects.toString(work.file(), ""));
    origin.put("origin.digest", work.digest());
    origin.save();
    ProjectFile.write(work.project(), folder.resolve(id + ".dnet"));
  }

  /** A clean exit: the user has saved the work or let it go. */
  void close() {
    latest = Optional.empty();
    writer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    writer.shutdown();
    flush();
  }

  /** The ids of the work that no running window holds, newest first. */
  List<String> abandoned() {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.dnet")) {
      List<Path> copies = new ArrayList<>();
      files.forEach(copies::add);
      return copies.stream()
          .sorted(Comparator.comparingLong(copy -> -copy.toFile().lastModified()))
          .map(copy -> copy.getFileName().toString().replaceFirst("\\.dnet$", ""))
          .filter(other -> !other.equals(id) && !held(other))
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + folder + ": " + UserFiles.reason(e), e);
    }
  }

  private boolean held(String other) {
    try (FileChannel channel = openLock(other)) {
      return channel.tryLock() == null;
    } catch (IOException | OverlappingFileLockException e) {
      return true;
    }
  }

  private FileChannel openLock(String owner) throws IOException {
    return FileChannel.open(
        folder.resolve(owner + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /** Reads abandoned work. A copy that cannot be read is set aside, so that it is reported once. */
  Work read(String other) {
    Path copy = folder.resolve(other + ".dnet");
    UserSettings origin = new UserSettings(folder.resolve(other + ".ini"));
    String file = origin.get("origin.file", "");
    try {
      return new Work(
          ProjectFile.read(copy),
          file.isEmpty() ? null : Path.of(file),
          origin.get("origin.digest", ""));
    } catch (BadInputException damaged) {
      Path aside = folder.resolve(other + ".unreadable");
      throw copy.toFile().renameTo(aside.toFile())
          ? new BadInputException(damaged.getMessage() + " It is kept as " + aside + ".", damaged)
          : damaged;
    }
  }

  /** Takes over abandoned work: its old copy goes only once the new one is on disk. */
  synchronized void takeOver(String other) {
    flush();
    if (!warned) {
      discard(other);
    }
  }

  void discard(String owner) {
    try {
      for (String ending : List.of(".dnet", ".ini", ".lock")) {
        Files.deleteIfExists(folder.resolve(owner + ending));
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot clean up " + folder + ": " + UserFiles.reason(e), e);
    }
  }
}
