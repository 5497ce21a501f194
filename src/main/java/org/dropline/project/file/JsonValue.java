package org.dropline.project.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its line and field, so that every complaint about it can name them. */
final class JsonValue {
  private static final int MAX_DEPTH = 32;

  private final String source;
  private final @Nullable JsonValue parent;
  private final Object step;
  private final int line;
  private final JsonToken token;
  private String text = "";
  private Map<String, JsonValue> fields = Map.of();
  private List<JsonValue> items = List.of();

  private JsonValue(
      String source, @Nullable JsonValue parent, Object step, int line, JsonToken token) {
    this.source = source;
    this.parent = parent;
    this.step = step;
    this.line = line;
    this.token = token;
  }

  static JsonValue parse(String text, String source) {
    try (JsonParser parser = new JsonFactory().createParser(text.toCharArray())) {
      try {
        if (parser.nextToken() == null) {
          throw new BadInputException(
              source
                  + " is empty. Restore it from a backup, or start again with \"dropline new\".");
        }
        JsonValue root = read(parser, source, null, "", 0);
        if (parser.nextToken() != null) {
          throw new JsonParseException(parser, "There is more text after the closing brace");
        }
        return root;
      } catch (JsonProcessingException e) {
        throw malformed(source, parser, e);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BadInputException malformed(
      String source, JsonParser parser, JsonProcessingException failure) {
    JsonLocation at =
        failure.getLocation() == null ? parser.currentLocation() : failure.getLocation();
    String field = parser.getParsingContext().getCurrentName();
    String original = failure.getOriginalMessage();
    // Jackson goes on to advise the programmer.
    String what =
        failure instanceof JsonEOFException || original.contains("end-of-input")
            ? "The file ends too early"
            : original.split(" \\(not recognized| \\(for |: enable |, from `|\n", 2)[0];
    return new BadInputException(
        source
            + ", line "
            + at.getLineNr()
            + ", column "
            + at.getColumnNr()
            + (field == null ? "" : ", near \"" + field + "\"")
            + ": not valid JSON. "
            + what
            + ". Correct it in a text editor, or restore a backup.",
        failure);
  }

  private static JsonValue read(
      JsonParser parser, String source, @Nullable JsonValue parent, Object step, int depth)
      throws IOException {
    JsonValue value =
        new JsonValue(
            source, parent, step, parser.currentTokenLocation().getLineNr(), parser.currentToken());
    if (depth > MAX_DEPTH) {
      throw new JsonParseException(parser, "Brackets are nested more than " + MAX_DEPTH + " deep");
    }
    if (value.token == JsonToken.START_OBJECT) {
      value.fields = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        JsonValue child = read(parser, source, value, name, depth + 1);
        if (value.fields.put(name, child) != null) {
          throw child.problem("The field appears twice. Delete one.");
        }
      }
    } else if (value.token == JsonToken.START_ARRAY) {
      value.items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        value.items.add(read(parser, source, value, value.items.size(), depth + 1));
      }
    } else {
      value.text = parser.getText();
    }
    return value;
  }

  private String path() {
    String above = parent == null ? "" : parent.path();
    return step instanceof Integer
        ? above + "[" + step + "]"
        : above + (above.isEmpty() ? "" : ".") + step;
  }

  BadInputException problem(String message) {
    return new BadInputException(
        source + ", line " + line + (parent == null ? "" : ", field " + path()) + ": " + message);
  }

  private void expect(boolean found, String wanted) {
    if (!found) {
      String actual =
          token.isStructStart()
              ? (token == JsonToken.START_ARRAY ? "a list" : "an object")
              : token == JsonToken.VALUE_STRING ? "the text \"" + text + "\"" : text;
      throw problem("Found " + actual + ". Write " + wanted + ".");
    }
  }

  Map<String, JsonValue> fields() {
    expect(token == JsonToken.START_OBJECT, "an object in { }");
    return fields;
  }

  /** Refuses any other field, so that a typing slip is never ignored. */
  JsonValue only(Collection<String> known) {
    fields()
        .forEach(
            (name, value) -> {
              if (!known.contains(name)) {
                throw value.problem(
                    "Unknown field \""
                        + name
                        + "\". Correct or delete it; the fields here are "
                        + String.join(", ", known)
                        + ".");
              }
            });
    return this;
  }

  /** A field; null counts as left out. */
  Optional<JsonValue> field(String name) {
    return Optional.ofNullable(fields().get(name))
        .filter(value -> value.token != JsonToken.VALUE_NULL);
  }

  JsonValue required(String name) {
    return field(name).orElseThrow(() -> problem("The field \"" + name + "\" is missing. Add it."));
  }

  List<JsonValue> items() {
    expect(token == JsonToken.START_ARRAY, "a list in [ ]");
    return items;
  }

  /** A list field; empty when it is left out. */
  <T> List<T> list(String name, Function<JsonValue, T> read) {
    return field(name).map(list -> list.items().stream().map(read).toList()).orElse(List.of());
  }

  String text() {
    expect(token == JsonToken.VALUE_STRING, "text in double quotes");
    return text;
  }

  String text(String name) {
    return field(name).map(JsonValue::text).orElse("");
  }

  /** Text, or a number as it is written. */
  String literal() {
    return token.isNumeric() ? text : text();
  }

  boolean flag() {
    expect(token.isBoolean(), "true or false, without quotes");
    return token == JsonToken.VALUE_TRUE;
  }

  double number() {
    expect(
        token.isNumeric() && Double.isFinite(Double.parseDouble(text)), "a number, without quotes");
    return Double.parseDouble(text);
  }

  int whole() {
    double number = number();
    expect(number == Math.rint(number), "a whole number");
    expect(Math.abs(number) <= Integer.MAX_VALUE, "a smaller number");
    return (int) number;
  }

  int whole(String name, int otherwise) {
    return field(name).map(JsonValue::whole).orElse(otherwise);
  }

  /** Text that a parser must accept. */
  <T> T parsed(Function<String, T> parser) {
    String value = text();
    return located(() -> parser.apply(value));
  }

  /** Adds this value's place to a complaint. */
  <T> T located(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw problem(e.getMessage());
    }
  }
}
