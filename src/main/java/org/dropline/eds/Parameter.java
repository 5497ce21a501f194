package org.dropline.eds;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntFunction;
import org.dropline.cip.CipPath;
import org.dropline.cip.DataType;
import org.dropline.eds.syntax.EdsLexer;
import org.dropline.eds.syntax.Literals;
import org.dropline.eds.syntax.Warnings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * One ParamN of an EDS file. A raw value is text: a decimal number before scaling, the characters
 * of a string, or hex bytes.
 */
public final class Parameter {
  static final int SCALED = 1 << 2;
  static final int LINKED_SCALING = 1 << 3;
  static final int EXTENDED_PRECISION = 1 << 6;
  static final int NOT_ADDRESSABLE = 1 << 11;
  private static final int ENUMERATED = 1 << 1;
  private static final int READ_ONLY = 1 << 4;
  private static final int MONITOR = 1 << 5;
  private static final int UNLISTED_ALLOWED = 1 << 8;
  private static final int HIDDEN = 1 << 9;
  private static final int WRITE_ONLY = 1 << 14;

  /** What the EDS file says of a parameter for people. */
  record Wording(String name, String units, String help) {}

  /** The values that a parameter can take. For text, the limits are lengths. */
  record Domain(
      DataType type,
      BigDecimal minimum,
      BigDecimal maximum,
      String byDefault,
      SortedMap<Long, String> labels) {}

  private final int number;
  private final Wording wording;
  private final Domain domain;
  private final int descriptor;
  private final Optional<CipPath> path;
  private final @Nullable Scaling scaling;

  Parameter(
      int number,
      Wording wording,
      Domain domain,
      int descriptor,
      Optional<CipPath> path,
      @Nullable Scaling scaling) {
    this.number = number;
    this.wording = wording;
    this.domain = domain;
    this.descriptor = descriptor;
    this.path = path;
    this.scaling = scaling;
  }

  Parameter linked(IntFunction<String> rawValueOf) {
    return scaling == null || !has(LINKED_SCALING)
        ? this
        : new Parameter(number, wording, domain, descriptor, path, scaling.linked(rawValueOf));
  }

  public int number() {
    return number;
  }

  public String name() {
    return wording.name();
  }

  public String units() {
    return wording.units();
  }

  public String help() {
    return wording.help();
  }

  public DataType type() {
    return domain.type();
  }

  /** Where the device keeps the value; empty when the EDS file gives no way to reach it. */
  public Optional<CipPath> path() {
    return path;
  }

  public boolean readOnly() {
    return has(READ_ONLY);
  }

  /** The device itself changes this value, as it does a reading or a counter. */
  public boolean monitor() {
    return has(MONITOR);
  }

  public boolean writeOnly() {
    return has(WRITE_ONLY);
  }

  public boolean hidden() {
    return has(HIDDEN);
  }

  int descriptor() {
    return descriptor;
  }

  Domain domain() {
    return domain;
  }

  @Nullable Scaling scaling() {
    return scaling;
  }

  private boolean has(int flag) {
    return (descriptor & flag) != 0;
  }

  public String defaultValue() {
    return domain.byDefault();
  }

  /** The names of raw values, in order. */
  public SortedMap<Long, String> choices() {
    return type().kind() == DataType.Kind.BITS ? Collections.emptySortedMap() : domain.labels();
  }

  /** The names of bits by bit number, for BYTE, WORD, DWORD and LWORD. */
  public SortedMap<Long, String> bitNames() {
    return type().kind() == DataType.Kind.BITS ? domain.labels() : Collections.emptySortedMap();
  }

  /** True when a value must be one of {@link #choices}. */
  public boolean choicesOnly() {
    return !choices().isEmpty() && has(ENUMERATED) && !has(UNLISTED_ALLOWED);
  }

  /** The limits as they are shown, such as "0.0 to 60.0 Hz". */
  public String range() {
    if (!type().numeric()) {
      return domain.minimum()
          + " to "
          + domain.maximum()
          + (type().kind() == DataType.Kind.TEXT ? " characters" : " bytes");
    }
    return withUnits(shown(domain.minimum()) + " to " + shown(domain.maximum()));
  }

  /** Why the parameter cannot take a raw value, as a sentence. */
  public Optional<String> problem(String raw) {
    if (!type().numeric()) {
      return textProblem(raw);
    }
    BigDecimal value = Literals.number(raw);
    if (value == null || (type().kind() != DataType.Kind.REAL && !Literals.isWhole(value))) {
      String wanted = value == null ? "a number" : "a whole number";
      return Optional.of(Warnings.quote(raw) + " is not " + wanted + ". Use " + range() + ".");
    }
    if (!within(value)) {
      return Optional.of(shown(value) + " is out of range. Use " + range() + ".");
    }
    if (choicesOnly() && !choices().containsKey(value.longValue()) && !isDefault(raw)) {
      return Optional.of(raw + " is none of the listed values. Choose one of them.");
    }
    return Optional.empty();
  }

  private Optional<String> textProblem(String raw) {
    boolean text = type().kind() == DataType.Kind.TEXT;
    int length = text ? raw.length() : Literals.bytes(raw).map(bytes -> bytes.length).orElse(-1);
    if (length < 0) {
      return Optional.of(Warnings.quote(raw) + " is not hex bytes. Write them as in 20 04.");
    }
    if (text && !ValueCodec.charset(type().bytes()).newEncoder().canEncode(raw)) {
      return Optional.of("The device cannot store these characters. Use Western letters.");
    }
    return within(BigDecimal.valueOf(length))
        ? Optional.empty()
        : Optional.of("The length is " + length + ". Use " + range() + ".");
  }

  private boolean within(BigDecimal value) {
    if (type() == DataType.REAL) {
      // A limit of 0.1 must admit the float that 0.1 is stored as.
      return value.floatValue() >= domain.minimum().floatValue()
          && value.floatValue() <= domain.maximum().floatValue();
    }
    return value.compareTo(domain.minimum()) >= 0 && value.compareTo(domain.maximum()) <= 0;
  }

  /** Whether two raw values are the same value, however they are spelled. */
  public boolean same(String raw, String other) {
    return canonical(raw).equals(canonical(other));
  }

  public boolean isDefault(String raw) {
    return same(raw, defaultValue());
  }

  private String canonical(String raw) {
    if (type().kind() == DataType.Kind.BYTES) {
      return Literals.bytes(raw).map(Numbers::hex).orElse(raw);
    }
    BigDecimal value = type().numeric() ? Literals.number(raw) : null;
    return value == null || (type().kind() != DataType.Kind.REAL && !Literals.isWhole(value))
        ? raw
        : ValueCodec.text(type(), value);
  }

  /** The bytes to write to the device. Refuses a value that has a {@link #problem}. */
  public byte[] encode(String raw) {
    return ValueCodec.encode(type(), checked(raw));
  }

  private String checked(String raw) {
    Optional<String> problem = problem(raw);
    if (problem.isPresent()) {
      throw new BadInputException(this + ": " + problem.get());
    }
    return raw;
  }

  /** The raw value in a device's reply. Refuses a reply that does not fit the data type. */
  public String decode(byte[] bytes) {
    return ValueCodec.decode(type(), bytes)
        .orElseThrow(
            () ->
                new RefusedException(
                    this
                        + ": the device gave "
                        + Numbers.count(bytes.length, "byte")
                        + ", which is no "
                        + type()
                        + ". Check that the EDS file is the one for this device."));
  }

  /** The bits of a raw value; none for one that is no number. */
  public BigInteger bits(String raw) {
    return Objects.requireNonNullElse(Literals.number(raw), BigDecimal.ZERO).toBigInteger();
  }

  /** A raw value for people: its name, its set bits, or the scaled number with its units. */
  public String display(String raw) {
    BigDecimal value = type().numeric() ? Literals.number(raw) : null;
    if (value == null) {
      return raw;
    }
    String label = Literals.isWhole(value) ? choices().get(value.longValue()) : null;
    if (label != null) {
      return label;
    }
    List<String> set = new ArrayList<>();
    bitNames()
        .forEach(
            (bit, name) -> {
              if (value.toBigInteger().testBit(bit.intValue())) {
                set.add(name);
              }
            });
    return withUnits(shown(value)) + (set.isEmpty() ? "" : " (" + String.join(", ", set) + ")");
  }

  /** A raw value as the user would type it: scaled, with no units. */
  public String editable(String raw) {
    BigDecimal value = type().numeric() ? Literals.number(raw) : null;
    return value == null ? raw : shown(value);
  }

  /**
   * The raw value of what the user typed: a value's name, or else a scaled number. The name wins,
   * since a baud rate named "125" may have the value 0.
   */
  public String parse(String typed) {
    for (Map.Entry<Long, String> choice : choices().entrySet()) {
      if (choice.getValue().equalsIgnoreCase(EdsLexer.tidy(typed))) {
        return checked(choice.getKey().toString());
      }
    }
    return fromEditable(typed);
  }

  /** The inverse of {@link #editable}. A scaled number goes to the nearest raw value. */
  public String fromEditable(String typed) {
    if (!type().numeric()) {
      return canonical(checked(typed));
    }
    String text = EdsLexer.tidy(typed);
    if (!units().isEmpty() && text.endsWith(units())) {
      text = text.substring(0, text.length() - units().length()).strip();
    }
    BigDecimal value = Literals.number(text);
    if (value != null && scaling != null && scaling.usable()) {
      BigDecimal raw = scaling.raw(value);
      boolean real = type().kind() == DataType.Kind.REAL;
      text = (real ? raw : raw.setScale(0, RoundingMode.HALF_UP)).toString();
    }
    return canonical(checked(text));
  }

  private String shown(BigDecimal raw) {
    if (scaling != null && scaling.usable()) {
      return scaling.shown(raw).toPlainString();
    }
    if (type().kind() == DataType.Kind.BITS && raw.signum() >= 0) {
      return String.format(Locale.ROOT, "0x%0" + 2 * type().bytes() + "X", raw.toBigInteger());
    }
    return canonical(raw.toString());
  }

  private String withUnits(String text) {
    return units().isEmpty() ? text : text + " " + units();
  }

  @Override
  public String toString() {
    return "Parameter " + number + " (" + name() + ")";
  }
}
