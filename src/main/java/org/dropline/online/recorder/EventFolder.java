package org.dropline.online.recorder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/** The recorder's folder: its list of events, and their captures within a limit of size. */
final class EventFolder implements AutoCloseable {
  static final int MAX_EVENTS = 2000;
  private static final String LOCK = "recorder.lock";

  /** Deleted when the disk is full, so that the list can still say so. */
  private static final String RESERVE = "recorder.reserve";

  private static final int LEAST_RESERVE = 64 << 10;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss", Locale.ROOT);

  final Disk disk;
  private final Path folder;
  private final long maxBytes;
  private final FileChannel lock;
  private final TreeMap<Integer, RecordedEvent> events = new TreeMap<>();
  private final Map<String, Long> sizes = new HashMap<>();
  private int lastNumber;
  private boolean changed = true;
  private long listBytes;

  /** Goes on with what an earlier recorder left there. */
  EventFolder(Path folder, long maxBytes, Disk disk) {
    this.folder = folder;
    this.maxBytes = maxBytes;
    this.disk = disk;
    lock = lock(folder);
    try {
      EventList.read(folder).forEach(event -> events.put(event.number(), event));
      lastNumber = events.isEmpty() ? 0 : events.lastKey();
      findCaptures();
      saveList();
      keepReserve();
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  private static FileChannel lock(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file. Name a folder for the recorder.");
    }
    try {
      Files.createDirectories(folder);
      FileChannel channel =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!taken(channel)) {
        channel.close();
        throw new BadInputException(
            "Another recorder is writing to " + folder + ". Stop it, or choose another folder.");
      }
      return channel;
    } catch (IOException e) {
      throw new BadInputException("Cannot write to " + folder + ": " + UserFiles.reason(e), e);
    }
  }

  private static boolean taken(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      return false;
    }
  }

  /** A capture that the list lacks is not ours to delete, and its number is not used again. */
  private void findCaptures() {
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      Matcher capture = EventList.CAPTURE.matcher(name);
      if (capture.matches()) {
        lastNumber = Math.max(lastNumber, Integer.parseInt(capture.group(1)));
      }
    }
    events.values().stream()
        .map(RecordedEvent::file)
        .filter(name -> !name.isEmpty())
        .forEach(this::measure);
  }

  int nextNumber() {
    return ++lastNumber;
  }

  static String captureName(int number, Instant time) {
    return String.format(
        Locale.ROOT,
        "event-%04d-%s.log",
        number,
        STAMP.format(time.atZone(ZoneId.systemDefault())));
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  List<RecordedEvent> events() {
    return List.copyOf(events.values());
  }

  @Nullable RecordedEvent event(int number) {
    return events.get(number);
  }

  void put(RecordedEvent event) {
    changed |= !event.equals(events.put(event.number(), event));
  }

  /** Says of each event in that capture why the capture is short, or nothing. */
  void remark(String name, String why) {
    events().stream()
        .filter(event -> event.file().equals(name))
        .forEach(event -> put(event.withCapture(name, why)));
  }

  void finish(String name, Instant until) {
    events().stream()
        .filter(event -> event.file().equals(name))
        .forEach(event -> put(event.endingAt(until)));
  }

  void measure(String name) {
    sizes.put(name, path(name).toFile().length());
  }

  /** Returns whether there was anything to save. */
  boolean saveList() {
    if (!changed) {
      return false;
    }
    byte[] json = EventList.json(events());
    byte[] text = EventList.text(events());
    disk.replace(path(EventList.JSON), json);
    disk.replace(path(EventList.TEXT), text);
    listBytes = (long) json.length + text.length;
    changed = false;
    return true;
  }

  /** Fails while the disk is full. */
  void keepReserve() {
    if (path(RESERVE).toFile().length() < Math.max(LEAST_RESERVE, listBytes)) {
      disk.replace(path(RESERVE), new byte[(int) Math.max(LEAST_RESERVE, 2 * listBytes)]);
    }
  }

  void giveUpReserve() {
    delete(RESERVE);
  }

  /** Deletes captures, but none that is open, to keep the limit. Returns whether it is kept. */
  boolean trim(Set<String> open) {
    while (events.size() > MAX_EVENTS) {
      RecordedEvent old = spare(event -> !open.contains(event.file())).orElseThrow();
      events.remove(old.number());
      changed = true;
      if (sizes.containsKey(old.file())
          && events.values().stream().noneMatch(it -> it.file().equals(old.file()))) {
        delete(old.file());
      }
    }
    Set<String> stuck = new HashSet<>(open);
    while (bytes() > maxBytes) {
      Optional<String> name =
          spare(it -> !it.file().isEmpty() && !stuck.contains(it.file())).map(RecordedEvent::file);
      if (name.isEmpty()) {
        return false;
      }
      if (delete(name.get())) {
        events().stream()
            .filter(event -> event.file().equals(name.get()))
            .forEach(
                event ->
                    put(
                        event.withCapture(
                            "", "Its capture was deleted to keep the folder within its limit.")));
      }
      stuck.add(name.get());
    }
    return true;
  }

  private long bytes() {
    return listBytes
        + Math.max(LEAST_RESERVE, 2 * listBytes)
        + sizes.values().stream().mapToLong(Long::longValue).sum();
  }

  /** A fault that repeats must not push out a rare one, and its own first time is worth keeping. */
  private Optional<RecordedEvent> spare(Predicate<RecordedEvent> allowed) {
    return events.values().stream()
        .filter(allowed)
        .collect(
            Collectors.groupingBy(RecordedEvent::cause, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .reduce((older, newer) -> newer.size() > older.size() ? newer : older)
        .map(same -> same.get(same.size() > 2 ? 1 : 0));
  }

  /** On Windows, a file that another program shows cannot be deleted. */
  boolean delete(String name) {
    try {
      Files.deleteIfExists(path(name));
      sizes.remove(name);
      return true;
    } catch (IOException inUse) {
      return false;
    }
  }

  @Override
  public void close() {
    giveUpReserve();
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
