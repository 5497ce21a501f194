package org.dropline.project.file;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;

/**
 * Reads and writes *.dnet files, and loose slaves in the same form for templates and the clipboard.
 */
public final class ProjectFile {
  public static final int FORMAT = 1;
  public static final int MAX_BYTES = 64 << 20;

  private ProjectFile() {}

  /** Whether a file has a project's name, whatever it holds. */
  public static boolean namedProject(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".dnet");
  }

  /** "line" for line.dnet. */
  public static String stem(String fileName) {
    return fileName.replaceFirst("(?i)\\.dnet$", "");
  }

  public static Project read(Path file) {
    return parse(bytes(file), file.toString());
  }

  /** The bytes of a file that is within the limits of a project. */
  public static byte[] bytes(Path file) {
    if (file.toFile().length() <= MAX_BYTES) {
      ProjectLimits.require(file);
    }
    return UserFiles.read(file, MAX_BYTES);
  }

  /** {@code source} names the bytes in messages. */
  public static Project parse(byte[] bytes, String source) {
    return parse(ProjectText.decode(bytes, source), source);
  }

  public static Project parse(String text, String source) {
    return ProjectLimits.require(
        new ProjectReader(JsonValue.parse(text, source)).project(), source);
  }

  /** Saves atomically. */
  public static void write(Project project, Path file) {
    ProjectLimits.require(project, "Cannot write " + file);
    byte[] bytes = text(project).getBytes(StandardCharsets.UTF_8);
    if (bytes.length > MAX_BYTES) {
      throw new BadInputException(
          "Cannot write "
              + file
              + ": with its EDS files the project is over "
              + Numbers.count(MAX_BYTES, "byte")
              + " and would not open again. Remove the slaves with the largest EDS files.");
    }
    UserFiles.write(file, bytes);
  }

  public static String text(Project project) {
    return JsonText.of(new ProjectWriter().project(project)) + "\n";
  }

  /** Slaves with their data sheets. */
  public static String slavesText(List<Station> slaves) {
    return JsonText.of(new ProjectWriter().slaves(slaves)) + "\n";
  }

  public static List<Station> parseSlaves(String text, String source) {
    return new ProjectReader(JsonValue.parse(text, source)).slaves();
  }
}
