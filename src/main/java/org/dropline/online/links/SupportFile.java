package org.dropline.online.links;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.UserFiles;
import org.dropline.support.UserFolder;
import org.dropline.support.Version;
import org.jspecify.annotations.Nullable;

/** A zip of the logs, versions and settings, for whoever helps to find a fault. */
public final class SupportFile {
  /** Of a longer log, the newest part goes in. */
  static final int MAX_LOG_BYTES = 20_000_000;

  private static final int MAX_TRACES = 6;
  private static final int PREVIEW_BYTES = 20_000;

  /**
   * One file of the zip: a text, or else a file of the user's folder.
   *
   * @param what what it tells, for the user who decides whether to send it
   */
  public record Part(String name, String what, long bytes, String text, @Nullable Path file) {
    public static Part of(String name, String what, String text) {
      return new Part(name, what, text.getBytes(StandardCharsets.UTF_8).length, text, null);
    }

    public String summary() {
      return name + " (" + Numbers.count(bytes, "byte") + "): " + what;
    }

    /** All of it, or the end of a long file. */
    public String preview() {
      return file == null ? text : new String(end(file, PREVIEW_BYTES), StandardCharsets.UTF_8);
    }

    private byte[] content() {
      return file == null ? text.getBytes(StandardCharsets.UTF_8) : end(file, MAX_LOG_BYTES);
    }
  }

  private SupportFile() {}

  /** What could go in. No project, EDS file or capture is among it. */
  public static List<Part> parts(UserFolder folder, Adapters adapters) {
    adapters.trace().flush();
    List<Part> parts = new ArrayList<>();
    parts.add(Part.of("versions.txt", "Versions, ports and adapters", versions(adapters)));
    if (Files.isRegularFile(folder.settingsFile())) {
      parts.add(
          part(
              "settings.ini", "Settings, with recent file names and links", folder.settingsFile()));
    }
    int traces = 0;
    for (Path log : logs(folder.logs())) {
      String name = log.getFileName().toString();
      if (!name.startsWith("trace-") || ++traces <= MAX_TRACES) {
        parts.add(part("logs/" + name, describe(name), log));
      }
    }
    return parts;
  }

  private static String describe(String log) {
    if (log.startsWith("trace-")) {
      return "Frames and bytes, with the plant's I/O data";
    }
    return log.startsWith("writes") ? "What was written to equipment" : "Errors and messages";
  }

  private static Part part(String name, String what, Path file) {
    long size = file.toFile().length();
    return size > MAX_LOG_BYTES
        ? new Part(name, what + " (the newest part)", MAX_LOG_BYTES, "", file)
        : new Part(name, what, size, "", file);
  }

  /** The newest first. */
  private static List<Path> logs(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .filter(file -> file.toString().endsWith(".log"))
          .map(file -> Map.entry(file, file.toFile().lastModified()))
          .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
          .map(Map.Entry::getKey)
          .toList();
    } catch (IOException e) {
      throw cannotRead(folder, e);
    }
  }

  private static String versions(Adapters adapters) {
    List<String> lines = new ArrayList<>(List.of("Dropline " + Version.text(), "" + Instant.now()));
    Stream.of("os.name", "os.version", "os.arch", "java.version", "java.vendor", "javafx.version")
        .forEach(key -> lines.add(key + ": " + System.getProperty(key, "unknown")));
    LinkSurvey survey = LinkSurvey.take();
    survey
        .links()
        .forEach(found -> lines.add("Found " + found.link() + ": " + found.description()));
    lines.addAll(survey.notes());
    adapters.states().forEach(state -> lines.add("Open " + state.link() + ": " + state.summary()));
    return String.join("\n", lines) + "\n";
  }

  private static byte[] end(Path file, int maxBytes) {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long size = in.length();
      byte[] bytes = new byte[(int) Math.min(size, maxBytes)];
      in.seek(size - bytes.length);
      in.readFully(bytes);
      return bytes;
    } catch (IOException e) {
      throw cannotRead(file, e);
    }
  }

  private static BadInputException cannotRead(Path file, IOException cause) {
    return new BadInputException("Cannot read " + file + ": " + UserFiles.reason(cause), cause);
  }

  /** Writes these parts and no others. */
  public static void write(List<Part> parts, Path target, Progress progress) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int at = 0; at < parts.size(); at++) {
        progress.throwIfCancelled();
        progress.advance(at, parts.size());
        zip.putNextEntry(new ZipEntry(parts.get(at).name));
        zip.write(parts.get(at).content());
      }
    } catch (IOException e) {
      throw new IllegalStateException("A zip in memory cannot fail", e);
    }
    UserFiles.write(target, bytes.toByteArray());
  }
}
