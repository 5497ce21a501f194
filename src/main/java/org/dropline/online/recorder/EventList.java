package org.dropline.online.recorder;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;

/** The list of events as two files: one for programs, and one for people. */
public final class EventList {
  public static final String JSON = "events.json";
  static final String TEXT = "events.txt";

  /** Nothing else is ever deleted, whatever the list says. */
  static final Pattern CAPTURE = Pattern.compile("event-(\\d{4,9})-[0-9-]{17}\\.log");

  private static final int MAX_BYTES = 32 << 20;

  private EventList() {}

  static byte[] json(List<RecordedEvent> events) {
    return (JsonText.of(
                JsonText.object("events", events.stream().map(RecordedEvent::json).toList()))
            + "\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  static byte[] text(List<RecordedEvent> events) {
    return events.stream()
        .map(event -> event.number() + "  " + event + System.lineSeparator())
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.UTF_8);
  }

  /** The events of a folder, oldest first; none if it has no list. */
  public static List<RecordedEvent> read(Path folder) {
    Path file = folder.resolve(JSON);
    List<RecordedEvent> events = new ArrayList<>();
    if (!Files.exists(file)) {
      return events;
    }
    try (JsonParser json = new JsonFactory().createParser(UserFiles.read(file, MAX_BYTES))) {
      if (json.nextToken() != JsonToken.START_OBJECT
          || !"events".equals(json.nextFieldName())
          || json.nextToken() != JsonToken.START_ARRAY) {
        throw new IOException("It has no list of events");
      }
      while (json.nextToken() == JsonToken.START_OBJECT) {
        events.add(event(json));
      }
      if (json.currentToken() != JsonToken.END_ARRAY) {
        throw new IOException("An entry is not an event");
      }
      return events;
    } catch (IOException | DateTimeParseException | NumberFormatException e) {
      throw new BadInputException(
          file
              + " is not a list of the flight recorder, or it is damaged after "
              + Numbers.count(events.size(), "event")
              + ". Move it away, or choose another folder.",
          e);
    }
  }

  /**
   * Until when the recorder listened for one of its captures. A file ends with its last frame, so
   * only the list beside it can show that the bus then stayed silent.
   */
  public static Optional<Instant> listenedUntil(Path capture) {
    String name = String.valueOf(capture.getFileName());
    try {
      return !CAPTURE.matcher(name).matches()
          ? Optional.empty()
          : read(capture.toAbsolutePath().resolveSibling("")).stream()
              .filter(event -> event.file().equals(name))
              .flatMap(event -> Stream.ofNullable(event.until()))
              .findFirst();
    } catch (BadInputException damagedList) {
      // The capture itself can still be diagnosed.
      return Optional.empty();
    }
  }

  private static RecordedEvent event(JsonParser json) throws IOException {
    Map<String, String> fields = new HashMap<>();
    List<Integer> macs = new ArrayList<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_ARRAY && name.equals("macs")) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          macs.add(json.getIntValue());
        }
      } else {
        fields.put(name, json.getText());
        json.skipChildren();
      }
    }
    UnaryOperator<String> text = name -> fields.getOrDefault(name, "");
    return new RecordedEvent(
        Integer.parseInt(text.apply("number")),
        Instant.parse(text.apply("time")),
        text.apply("severity"),
        text.apply("rule"),
        macs,
        text.apply("message"),
        text.apply("next"),
        CAPTURE.matcher(text.apply("file")).matches() ? text.apply("file") : "",
        text.apply("remark"),
        fields.containsKey("until") ? Instant.parse(text.apply("until")) : null);
  }
}
