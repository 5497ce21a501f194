package org.dropline.online.session;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.support.BadInputException;
import org.dropline.support.ExitTasks;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFiles;
import org.dropline.support.UserFolder;

/** The record of every write to equipment, a line each: time, link, node, value and result. */
public final class WriteLog {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);

  private static final int SHOWN = 1000;

  private final Path file;

  public WriteLog(UserFolder folder) {
    this.file = folder.logs().resolve("writes.log");
  }

  /** One line of the log. */
  public record Entry(String time, String link, String target, String what, String result) {}

  /** The last thousand lines, newest first. */
  public List<Entry> newest() {
    ArrayDeque<Entry> entries = new ArrayDeque<>();
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      lines
          .lines()
          .map(line -> line.split("\t", -1))
          .filter(fields -> fields.length >= 5)
          .forEach(
              fields -> {
                entries.addFirst(new Entry(fields[0], fields[1], fields[2], fields[3], fields[4]));
                if (entries.size() > SHOWN) {
                  entries.removeLast();
                }
              });
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw unreadable(e);
    } catch (UncheckedIOException e) {
      throw unreadable(Objects.requireNonNull(e.getCause()));
    }
    return List.copyOf(entries);
  }

  private BadInputException unreadable(IOException cause) {
    return new BadInputException(
        "Cannot read the log " + file + ": " + UserFiles.reason(cause), cause);
  }

  public Path file() {
    return file;
  }

  /** Sends a request that changes something. {@code what} names the value for people. */
  public ExplicitReply write(Session session, int mac, ExplicitRequest request, String what) {
    return record(
        session.link(),
        "node " + Numbers.twoDigits(mac),
        what,
        () -> session.request(mac, request),
        reply -> reply.ok() ? "done" : "refused: " + reply);
  }

  /** Runs a write and logs how it ends, on Ctrl-C too. Without a log, nothing is written. */
  public <T> T record(
      String link, String target, String what, Supplier<T> write, Function<T, String> result) {
    append("", "Nothing was written to equipment.");
    String time = TIME.format(OffsetDateTime.now(ZoneId.systemDefault()));
    AtomicBoolean logged = new AtomicBoolean();
    Consumer<String> log =
        outcome -> {
          if (!logged.getAndSet(true)) {
            append(
                Stream.of(time, link, target, what, outcome)
                    .map(field -> field.replaceAll("\\p{Cntrl}", " "))
                    .collect(Collectors.joining("\t", "", "\n")),
                "The write to equipment ended as: " + outcome + ".");
          }
        };
    Runnable withdraw = ExitTasks.add(() -> log.accept("not confirmed: Dropline was stopped"));
    try {
      T value = write.get();
      log.accept(result.apply(value));
      return value;
    } catch (RuntimeException e) {
      log.accept(
          (e instanceof RefusedException ? "refused: " : "not confirmed: ") + e.getMessage());
      throw e;
    } finally {
      withdraw.run();
    }
  }

  private synchronized void append(String text, String consequence) {
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write the log " + file + ": " + UserFiles.reason(e) + " " + consequence, e);
    }
  }
}
