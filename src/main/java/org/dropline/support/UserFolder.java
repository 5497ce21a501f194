package org.dropline.support;

import java.nio.file.Path;
import java.util.Map;

/** Where one user's catalog, settings, recovery files and logs live. Nothing is created here. */
public record UserFolder(Path root) {
  public static UserFolder ofEnvironment() {
    return of(
        System.getenv(), System.getProperty("os.name"), Path.of(System.getProperty("user.home")));
  }

  static UserFolder of(Map<String, String> environment, String system, Path home) {
    String chosen = environment.getOrDefault("DROPLINE_HOME", "");
    if (!chosen.isBlank()) {
      return new UserFolder(Path.of(chosen));
    }
    boolean windows = system.startsWith("Windows");
    String base = environment.getOrDefault(windows ? "APPDATA" : "XDG_DATA_HOME", "");
    // Java takes its home from the password file, while users and scripts expect $HOME to count.
    String named = windows ? "" : environment.getOrDefault("HOME", "");
    Path user = named.isBlank() ? home : Path.of(named);
    Path parent =
        base.isBlank() ? user.resolve(windows ? "AppData/Roaming" : ".local/share") : Path.of(base);
    return new UserFolder(parent.resolve(windows ? "Dropline" : "dropline"));
  }

  public Path catalog() {
    return root.resolve("catalog");
  }

  public Path settingsFile() {
    return root.resolve("settings.ini");
  }

  public Path recovery() {
    return root.resolve("recovery");
  }

  public Path editLock() {
    return root.resolve("edit.lock");
  }

  public Path logs() {
    return root.resolve("logs");
  }
}
