package org.dropline.project.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/**
 * How many of each thing a project may hold in all. The largest Series 90-30 has 79 free slots and
 * so 4,977 slaves; these are far above any plant, and keep a damaged file from using all the time
 * and memory there is.
 */
enum ProjectLimits {
  MODULES("modules", "modules", 500, project -> project.modules().size()),
  SLAVES("slaves", "slaves", 10_000, each(module -> module.slaves().size())),
  RACKS("racks", "racks", 500, project -> project.racks().size()),
  RESERVED("reserved", "reserved ranges", 50_000, project -> project.reserved().size()),
  TRUNK("trunk", "trunk segments", 2_000, each(module -> module.cable().trunk().size())),
  DROPS("drops", "drops", 10_000, each(module -> module.cable().drops().size())),
  SUPPLIES("supplies", "network supplies", 1_000, each(module -> module.cable().supplies().size()));

  /** A smaller file is read whole in a moment, and counted afterwards. */
  private static final int LARGE_FILE_BYTES = 1 << 20;

  private final String key;
  private final String things;
  private final int max;
  private final ToLongFunction<Project> count;

  ProjectLimits(String key, String things, int max, ToLongFunction<Project> count) {
    this.key = key;
    this.things = things;
    this.max = max;
    this.count = count;
  }

  private static ToLongFunction<Project> each(ToLongFunction<RackModule> count) {
    return project -> project.modules().stream().mapToLong(count).sum();
  }

  /** {@code place} starts the message. */
  static Project require(Project project, String place) {
    for (ProjectLimits limit : values()) {
      if (limit.count.applyAsLong(project) > limit.max) {
        throw limit.passed(place);
      }
    }
    return project;
  }

  /** Counts a large file as it streams by, before any of it is held in memory. */
  static void require(Path file) {
    if (file.toFile().length() < LARGE_FILE_BYTES) {
      return;
    }
    Map<String, ProjectLimits> lists =
        Arrays.stream(values()).collect(Collectors.toMap(limit -> limit.key, limit -> limit));
    int[] counts = new int[values().length];
    try (JsonParser parser = new JsonFactory().createParser(Files.newInputStream(file))) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        JsonStreamContext list = parser.getParsingContext().getParent();
        if (token == JsonToken.START_OBJECT && list.inArray()) {
          ProjectLimits limit = lists.get(list.getParent().getCurrentName());
          if (limit != null && ++counts[limit.ordinal()] > limit.max) {
            throw limit.passed(file + ", line " + parser.currentTokenLocation().getLineNr());
          }
        }
      }
    } catch (IOException unreadable) {
      // The reader meets the same fault next, and says where it is and what to do.
    }
  }

  private BadInputException passed(String place) {
    return new BadInputException(
        place
            + ": the project has more than "
            + Numbers.grouped(max)
            + " "
            + things
            + ", which is Dropline's limit. Remove some, or make one project for each PLC.");
  }
}
