package org.dropline.support;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;

/** Keeps the details of unexpected errors in a file, out of the user's way. */
public final class ErrorLog {
  private ErrorLog() {}

  /** Appends the failure and returns a sentence that says where it went. */
  public static String record(UserFolder folder, Throwable failure) {
    Path file = folder.logs().resolve("errors.log");
    StringWriter entry = new StringWriter();
    entry.append(Instant.now().toString()).append(" Dropline ").append(Version.text()).append('\n');
    failure.printStackTrace(new PrintWriter(entry, true));
    try {
      Files.createDirectories(folder.logs());
      Files.writeString(
          file, entry.toString(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      return "The details are in " + file + ".";
    } catch (IOException e) {
      return "The details could not be written to " + file + ": " + UserFiles.reason(e);
    }
  }
}
