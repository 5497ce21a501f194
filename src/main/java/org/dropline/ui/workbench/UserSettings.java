package org.dropline.ui.workbench;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.ini4j.Config;
import org.ini4j.Ini;

/**
 * What the window remembers between runs, in settings.ini. A key is "section.name". A missing or
 * damaged file or value gives the default, and keys of other versions are kept.
 */
public final class UserSettings {
  private static final String FORMAT = "1";
  private static final int MAX_BYTES = 1 << 20;

  private final Path file;
  private final Ini ini = new Ini();
  private boolean changed;

  public UserSettings(Path file) {
    this.file = file;
    Config config = new Config();
    // Backslashes belong to Windows paths.
    config.setEscape(false);
    config.setEscapeNewline(false);
    config.setMultiOption(false);
    ini.setConfig(config);
    if (Files.exists(file)) {
      try {
        ini.load(
            new StringReader(new String(UserFiles.read(file, MAX_BYTES), StandardCharsets.UTF_8)));
      } catch (IOException | BadInputException damaged) {
        // The lines before the damage are kept, and the next save corrects the file.
        changed = true;
      }
    }
    if (get("dropline.format", "").isEmpty()) {
      put("dropline.format", FORMAT);
    }
  }

  public synchronized String get(String key, String fallback) {
    String value = ini.get(section(key), name(key));
    return value == null ? fallback : value;
  }

  public boolean get(String key, boolean fallback) {
    return Boolean.parseBoolean(get(key, Boolean.toString(fallback)));
  }

  public double get(String key, double fallback) {
    try {
      double value = Double.parseDouble(get(key, ""));
      return Double.isFinite(value) ? value : fallback;
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  /** Stores the value's text, on one line. */
  public synchronized void put(String key, Object value) {
    String text = value.toString().replace('\n', ' ').replace('\r', ' ');
    changed |= !text.equals(ini.put(section(key), name(key), text));
  }

  /** The list that takes up a whole section. */
  public List<String> list(String section) {
    List<String> values = new ArrayList<>();
    for (int at = 1; !get(section + "." + at, "").isEmpty(); at++) {
      values.add(get(section + "." + at, ""));
    }
    return values;
  }

  /** Puts a value first in a section's list, which keeps its ten newest. */
  public void remember(String section, String value) {
    putList(
        section,
        Stream.concat(Stream.of(value), list(section).stream()).distinct().limit(10).toList());
  }

  public synchronized void putList(String section, List<String> values) {
    changed |= ini.remove(section) != null;
    for (int at = 0; at < values.size(); at++) {
      put(section + "." + (at + 1), values.get(at));
    }
  }

  /**
   * Writes the file if anything changed, or if the last save failed. The window calls this now and
   * then, and on closing.
   */
  public synchronized void save() {
    if (!changed) {
      return;
    }
    try {
      StringWriter text = new StringWriter();
      ini.store(text);
      Files.createDirectories(file.toAbsolutePath().getParent());
      UserFiles.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
      changed = false;
    } catch (IOException e) {
      throw new BadInputException("Cannot write " + file + ": " + UserFiles.reason(e), e);
    }
  }

  private static String section(String key) {
    return key.substring(0, key.indexOf('.'));
  }

  private static String name(String key) {
    return key.substring(key.indexOf('.') + 1);
  }
}
