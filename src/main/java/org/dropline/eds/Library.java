package org.dropline.eds;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The EDS files that come with Dropline. They are ours, not the vendors'. */
public final class Library {
  private static final List<String> NAMES =
      List.of(
          "generic",
          "IC693DNM200",
          "IC693DNS201",
          "OCS100",
          "OCS200",
          "OCS250",
          "RCS210",
          "MiniOCS",
          "GRT1-DRT");
  private static final Map<String, DataSheet> LOADED = new ConcurrentHashMap<>();

  private Library() {}

  /** Stands for any device: every connection type, at any size, and no identity check. */
  public static DataSheet generic() {
    return named("generic");
  }

  public static List<DataSheet> all() {
    return NAMES.stream().map(Library::named).toList();
  }

  /** The EDS file of that file name in eds-library, such as "IC693DNS201". */
  public static DataSheet named(String name) {
    return LOADED.computeIfAbsent(name, Library::load);
  }

  private static DataSheet load(String name) {
    try (InputStream in = Library.class.getResourceAsStream("/eds-library/" + name + ".eds")) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      return EdsReader.parse(new String(bytes, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether Dropline wrote a file, in this version or another. No vendor's program has it. */
  public static boolean wrote(DataSheet sheet) {
    String first = sheet.text().lines().findFirst().orElse("");
    return first.matches("\\$ (.*\\bDropline\\b|Stands for any device).*");
  }
}
