package org.dropline.link.trace;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.dropline.link.can.AbstractPort;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.dropline.support.Version;

/** One trace, written by a thread of its own. A full file moves aside, so two hold the newest. */
final class TraceFile {
  static final long MAX_BYTES = 50_000_000;
  static final int MAX_WAITING = 100_000;
  private static final Duration FLUSH_LIMIT = Duration.ofSeconds(5);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSXXX", Locale.ROOT)
          .withZone(ZoneId.systemDefault());

  private sealed interface Entry {}

  private record Line(Instant time, String link, String job, String direction, String text)
      implements Entry {}

  private record Mark(CountDownLatch written, boolean last) implements Entry {}

  private final Path path;
  private final long maxBytes;
  private final int maxWaiting;
  private final Consumer<String> onFailure;
  private final BlockingQueue<Entry> waiting = new LinkedBlockingQueue<>();
  private final AtomicLong dropped = new AtomicLong();
  private volatile boolean failed;

  private TraceFile(Path path, long maxBytes, int maxWaiting, Consumer<String> onFailure) {
    this.path = path;
    this.maxBytes = maxBytes;
    this.maxWaiting = maxWaiting;
    this.onFailure = onFailure;
  }

  static TraceFile create(Path folder, long maxBytes, int maxWaiting, Consumer<String> onFailure) {
    TraceFile file = new TraceFile(newFile(folder), maxBytes, maxWaiting, onFailure);
    Thread writer = new Thread(file::writeAll, "trace");
    writer.setDaemon(true);
    writer.start();
    return file;
  }

  private static Path newFile(Path folder) {
    String stem =
        DateTimeFormatter.ofPattern("'trace-'uuuuMMdd-HHmmss", Locale.ROOT)
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    try {
      Files.createDirectories(folder);
      for (int copy = 1; ; copy++) {
        try {
          return Files.createFile(folder.resolve(stem + (copy == 1 ? "" : "-" + copy) + ".log"));
        } catch (FileAlreadyExistsException taken) {
          // Another command began in the same second.
        }
      }
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write a trace in " + folder + ": " + UserFiles.reason(e), e);
    }
  }

  Path path() {
    return path;
  }

  boolean failed() {
    return failed;
  }

  void add(String link, String job, String direction, String text) {
    if (failed || waiting.size() >= maxWaiting) {
      dropped.incrementAndGet();
    } else {
      waiting.add(new Line(Instant.now(), link, job, direction, text));
    }
  }

  void flush() {
    await(new Mark(new CountDownLatch(1), false));
  }

  void close() {
    await(new Mark(new CountDownLatch(1), true));
  }

  private void await(Mark mark) {
    waiting.add(mark);
    // Also after Cancel, since the last lines are the ones that are needed.
    AbstractPort.await(mark.written, failed ? Duration.ZERO : FLUSH_LIMIT);
  }

  private void writeAll() {
    try {
      while (writeUntilFull()) {
        Files.move(
            path,
            path.resolveSibling(path.getFileName().toString().replace(".log", ".older.log")),
            StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      failed = true;
      onFailure.accept("The trace in " + path + " has stopped: " + UserFiles.reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** False at the end of the trace. */
  private boolean writeUntilFull() throws IOException, InterruptedException {
    try (Writer out = Files.newBufferedWriter(path)) {
      out.write("# Dropline " + Version.text() + " trace: time, link, job, direction, data\n");
      for (long size = 0; size < maxBytes; ) {
        if (waiting.isEmpty()) {
          out.flush();
        }
        Entry next = waiting.take();
        long lost = dropped.getAndSet(0);
        if (lost > 0) {
          out.write("# " + lost + " lines are missing: the disk was too slow\n");
        }
        if (next instanceof Line line) {
          String text = format(line);
          out.write(text);
          size += text.length();
        } else if (next instanceof Mark mark) {
          out.flush();
          mark.written.countDown();
          if (mark.last) {
            return false;
          }
        }
      }
      return true;
    }
  }

  private static String format(Line line) {
    return String.join(
            "\t", TIME.format(line.time), plain(line.link), plain(line.job), line.direction, "")
        + plain(line.text)
        + "\n";
  }

  /** A name must not break the columns. */
  private static String plain(String text) {
    return text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
  }
}
