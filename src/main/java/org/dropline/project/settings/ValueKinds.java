package org.dropline.project.settings;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.dropline.plc.Cpu;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** The kinds of value that settings have. */
public final class ValueKinds {
  private ValueKinds() {}

  static Whole range(int least, int most, String unit) {
    return new Whole(
        value -> value >= least && value <= most,
        Numbers.grouped(least) + " to " + Numbers.grouped(most),
        unit,
        List.of());
  }

  record Whole(IntPredicate allowed, String numbers, String unit, List<Integer> choices)
      implements ValueKind<Integer> {
    @Override
    public Class<Integer> type() {
      return Integer.class;
    }

    @Override
    public Integer parse(String text) {
      return Numbers.parseInt(text);
    }

    @Override
    public String show(Integer value) {
      return Numbers.grouped(value);
    }

    @Override
    public boolean allows(Integer value) {
      return allowed.test(value);
    }

    @Override
    public String range() {
      return (numbers + " " + unit).strip();
    }
  }

  /** A number that the user may not know. */
  record WholeOrUnknown(Whole known) implements ValueKind<OptionalInt> {
    @Override
    public Class<OptionalInt> type() {
      return OptionalInt.class;
    }

    @Override
    public OptionalInt parse(String text) {
      return text.isBlank() ? OptionalInt.empty() : OptionalInt.of(known.parse(text));
    }

    @Override
    public String format(OptionalInt value) {
      return value.isPresent() ? known.format(value.getAsInt()) : "";
    }

    @Override
    public String show(OptionalInt value) {
      return value.isPresent() ? known.show(value.getAsInt()) : "not known";
    }

    @Override
    public @Nullable Object toJson(OptionalInt value) {
      return value.isPresent() ? value.getAsInt() : null;
    }

    @Override
    public boolean allows(OptionalInt value) {
      return value.isEmpty() || known.allows(value.getAsInt());
    }

    @Override
    public String range() {
      return known.range() + ", or empty";
    }

    @Override
    public String unit() {
      return known.unit();
    }
  }

  record Flag() implements ValueKind<Boolean> {
    @Override
    public Class<Boolean> type() {
      return Boolean.class;
    }

    @Override
    public Boolean parse(String text) {
      return switch (text.strip().toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on" -> true;
        case "false", "no", "off" -> false;
        default ->
            throw new BadInputException(
                "\"" + text + "\" is not a yes or no. Write true or false.");
      };
    }

    @Override
    public String show(Boolean value) {
      return value ? "Yes" : "No";
    }

    @Override
    public String range() {
      return "true or false";
    }

    @Override
    public List<Boolean> choices() {
      return List.of(false, true);
    }
  }

  record Text(int longest) implements ValueKind<String> {
    @Override
    public Class<String> type() {
      return String.class;
    }

    @Override
    public String parse(String text) {
      return text;
    }

    @Override
    public boolean allows(String value) {
      return value.length() <= longest;
    }

    @Override
    public String range() {
      return "up to " + Numbers.count(longest, "character");
    }
  }

  /** An enum whose constants are written in lower case and shown by their toString. */
  public record Choice<E extends Enum<E>>(Class<E> type) implements ValueKind<E> {
    @Override
    public E parse(String text) {
      return choices().stream()
          .filter(choice -> choice.name().equalsIgnoreCase(text.strip()))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "\"" + text + "\" is not one of the choices. Write " + range() + "."));
    }

    @Override
    public String format(E value) {
      return value.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String show(E value) {
      return value.toString();
    }

    @Override
    public Object toJson(E value) {
      return format(value);
    }

    @Override
    public String range() {
      return choices().stream().map(this::format).collect(Collectors.joining(" or "));
    }

    @Override
    public List<E> choices() {
      return List.of(type.getEnumConstants());
    }
  }

  record CpuModel() implements ValueKind<Cpu> {
    @Override
    public Class<Cpu> type() {
      return Cpu.class;
    }

    @Override
    public Cpu parse(String text) {
      return Cpu.parse(text);
    }

    @Override
    public String format(Cpu value) {
      return value.catalog();
    }

    @Override
    public Object toJson(Cpu value) {
      return value.catalog();
    }

    @Override
    public String range() {
      return "a Series 90-30 CPU";
    }

    @Override
    public List<Cpu> choices() {
      return List.of(Cpu.values());
    }
  }
}
