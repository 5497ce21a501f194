package org.dropline.eds;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.dropline.cip.CipPath;
import org.dropline.cip.DataType;
import org.dropline.eds.syntax.EdsEntry;
import org.dropline.eds.syntax.EdsLexer;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Literals;
import org.dropline.eds.syntax.Warnings;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads [Params] with both forms of enumeration, and [Groups]. */
final class ParameterReader {
  private static final int PARAMETER_OBJECT = 0x0F;
  private static final int MAX_PLACES = 20;
  private static final Set<String> PLACEHOLDERS = Set.of("", "n.a", "n.a.");

  private static final int PATH = 2;
  private static final int DESCRIPTOR = 3;
  private static final int TYPE = 4;
  private static final int SIZE = 5;
  private static final int NAME = 6;
  private static final int UNITS = 7;
  private static final int HELP = 8;
  private static final int MINIMUM = 9;
  private static final int MAXIMUM = 10;
  private static final int DEFAULT = 11;
  private static final int FACTORS = 12;
  private static final int LINKS = 16;
  private static final int PLACES = 20;

  private final Map<Integer, EdsEntry> entries;
  private final Map<Integer, EdsEntry> pairedLabels;
  private final Map<Integer, EdsEntry> listedLabels;

  private final boolean parameterObject;
  private final Warnings warnings;

  /** {@code parameterObject} is false where the file says that the device has no such instances. */
  ParameterReader(
      EdsSection params, EdsSection enumPar, boolean parameterObject, Warnings warnings) {
    this.parameterObject = parameterObject;
    entries = params.numbered("Param");
    pairedLabels = params.numbered("Enum");
    listedLabels = enumPar.numbered("Param");

    this.warnings = warnings;
  }

  /** The parameters by number, in order. */
  Map<Integer, Parameter> read() {
    Map<Integer, Parameter> all = new LinkedHashMap<>();
    entries.forEach((number, entry) -> all.put(number, parameter(number, entry)));
    all.replaceAll(
        (number, parameter) ->
            parameter.linked(link -> all.containsKey(link) ? all.get(link).defaultValue() : ""));
    for (Map<Integer, EdsEntry> labels : List.of(pairedLabels, listedLabels)) {
      labels.forEach(
          (number, entry) -> {
            if (!all.containsKey(number)) {
              warnings.add(entry, "names the values of a parameter that is missing.");
            }
          });
    }
    return Collections.unmodifiableMap(all);
  }

  List<ParameterGroup> groups(EdsSection section) {
    List<ParameterGroup> groups = new ArrayList<>();
    for (EdsEntry entry : section.numbered("Group").values()) {
      Set<Integer> members = new LinkedHashSet<>();
      for (int field = 2; field < entry.fields().size(); field++) {
        String text = entry.text(field);
        int number = Math.max(Literals.natural(text), Literals.reference(text, "Param"));
        if (entries.containsKey(number)) {
          members.add(number);
        } else if (!text.isEmpty()) {
          warnings.add(entry, "lists parameter " + Warnings.quote(text) + ", which is missing.");
        }
      }
      String name = EdsLexer.tidy(entry.text(0));
      groups.add(new ParameterGroup(name.isEmpty() ? entry.key() : name, List.copyOf(members)));
    }
    return List.copyOf(groups);
  }

  private Parameter parameter(int number, EdsEntry entry) {
    int descriptor = entry.whole(DESCRIPTOR, Integer.MAX_VALUE, 0, warnings);
    String name = EdsLexer.tidy(entry.text(NAME));
    Parameter.Domain domain = domain(number, entry);
    return new Parameter(
        number,
        new Parameter.Wording(
            name.isEmpty() ? "Parameter " + number : name,
            entry.text(UNITS).strip(),
            entry.text(HELP).strip()),
        domain,
        descriptor,
        (descriptor & Parameter.NOT_ADDRESSABLE) == 0 ? path(number, entry) : Optional.empty(),
        domain.type().numeric() ? scaling(entry, descriptor) : null);
  }

  /** A path of "" means the Parameter Object, and a field that is left out means no address. */
  private Optional<CipPath> path(int number, EdsEntry entry) {
    if (entry.leftOut(PATH)) {
      return Optional.empty();
    }
    if (entry.text(PATH).isBlank()) {
      return parameterObject
          ? Optional.of(new CipPath(PARAMETER_OBJECT, number, 1))
          : Optional.empty();
    }
    Optional<CipPath> path = Literals.path(entry.text(PATH)).filter(at -> at.attribute() != 0);
    if (path.isEmpty()) {
      warnings.add(
          entry,
          "has the path "
              + Warnings.quote(entry.text(PATH))
              + ", which is not a class, instance and attribute. It cannot be used online.");
    }
    return path;
  }

  private DataType type(EdsEntry entry) {
    DataType type = DataType.ofCode(Literals.natural(entry.text(TYPE)));
    int size = Literals.natural(entry.text(SIZE));
    if (type == DataType.UNKNOWN) {
      warnings.add(
          entry,
          "has the unknown data type "
              + Warnings.quote(entry.text(TYPE))
              + ". Its value is shown as bytes.");
    } else if (type.numeric() && size > 0 && size != type.bytes()) {
      warnings.add(
          entry,
          "gives a size of "
              + size
              + ", but "
              + type
              + " takes "
              + Numbers.count(type.bytes(), "byte")
              + ". The size of the type is used.");
    }
    return type;
  }

  private Parameter.Domain domain(int number, EdsEntry entry) {
    DataType type = type(entry);
    if (type.kind() == DataType.Kind.BYTES) {
      String bytes = Literals.bytes(entry.text(DEFAULT)).map(Numbers::hex).orElse("");
      return new Parameter.Domain(
          type, type.minimum(), type.maximum(), bytes, Collections.emptySortedMap());
    }
    BigDecimal minimum = value(entry, MINIMUM, type, type.minimum());
    BigDecimal maximum = value(entry, MAXIMUM, type, type.maximum());
    boolean reversed = minimum.compareTo(maximum) > 0;
    if (reversed) {
      warnings.add(entry, "has a minimum above its maximum. The limits of " + type + " are used.");
    }
    // EDS files write 0 and 0 for "no limits".
    if (reversed || (minimum.signum() == 0 && maximum.signum() == 0)) {
      minimum = reversed ? type.minimum() : minimum;
      maximum = type.maximum();
    }
    if (!type.numeric()) {
      return new Parameter.Domain(
          type, minimum, maximum, entry.text(DEFAULT), Collections.emptySortedMap());
    }
    BigDecimal byDefault = value(entry, DEFAULT, type, BigDecimal.ZERO.max(minimum).min(maximum));
    if (byDefault.compareTo(minimum) < 0 || byDefault.compareTo(maximum) > 0) {
      warnings.add(entry, "has a default outside its own limits.");
    }
    return new Parameter.Domain(
        type, minimum, maximum, ValueCodec.text(type, byDefault), labels(number, type, minimum));
  }

  private BigDecimal value(EdsEntry entry, int field, DataType type, BigDecimal fallback) {
    String text = entry.text(field);
    if (text.isEmpty()) {
      return fallback;
    }
    BigDecimal value = Literals.number(text);
    if (value != null
        && type.kind() == DataType.Kind.SIGNED
        && text.regionMatches(true, 0, "0x", 0, 2)
        && value.toBigInteger().bitLength() == 8 * type.bytes()) {
      // Hex gives the bit pattern: 0x8000 is the least INT.
      value = value.add(type.minimum()).add(type.minimum());
    }
    if (value == null
        || value.compareTo(type.minimum()) < 0
        || value.compareTo(type.maximum()) > 0
        || (type.kind() != DataType.Kind.REAL && !Literals.isWhole(value))) {
      String role = field == MINIMUM ? "minimum" : field == MAXIMUM ? "maximum" : "default";
      warnings.add(
          entry,
          "has the " + role + " " + Warnings.quote(text) + ", which does not fit " + type + ".");
      return fallback;
    }
    return value;
  }

  private SortedMap<Long, String> labels(int number, DataType type, BigDecimal minimum) {
    EdsEntry paired = pairedLabels.get(number);
    EdsEntry listed = listedLabels.get(number);
    boolean bits = type.kind() == DataType.Kind.BITS;
    SortedMap<Long, String> labels = new TreeMap<>();
    if (paired != null) {
      for (int field = 0; field + 1 < paired.fields().size(); field += 2) {
        BigDecimal value = Literals.number(paired.text(field));
        if (value == null) {
          warnings.add(paired, "has " + Warnings.quote(paired.text(field)) + " for a value.");
        } else {
          labels.putIfAbsent(value.longValue(), EdsLexer.tidy(paired.text(field + 1)));
        }
      }
    } else if (listed != null) {
      long first = bits ? 0 : minimum.longValue();
      for (int field = 0; field < listed.fields().size(); field++) {
        String label = EdsLexer.tidy(listed.text(field));
        if (!PLACEHOLDERS.contains(label)) {
          labels.put(first + field, label);
        }
      }
    } else {
      return Collections.emptySortedMap();
    }
    if (bits && labels.keySet().removeIf(bit -> bit < 0 || bit >= 8L * type.bytes())) {
      warnings.add(
          Objects.requireNonNullElse(paired, listed), "names bits that a " + type + " lacks.");
    }
    return Collections.unmodifiableSortedMap(labels);
  }

  private @Nullable Scaling scaling(EdsEntry entry, int descriptor) {
    if ((descriptor & Parameter.SCALED) == 0) {
      return null;
    }
    List<BigDecimal> factors = new ArrayList<>();
    List<Integer> links = new ArrayList<>();
    for (int at = 0; at < LINKS - FACTORS; at++) {
      String text = entry.text(FACTORS + at);
      BigDecimal factor = Literals.number(text);
      if (factor == null && !text.isEmpty()) {
        warnings.add(entry, "has the scaling factor " + Warnings.quote(text) + ". It is left out.");
      }
      factors.add(Objects.requireNonNullElse(factor, at == 3 ? BigDecimal.ZERO : BigDecimal.ONE));
      boolean linked = (descriptor & Parameter.LINKED_SCALING) != 0;
      int link = linked ? entry.whole(LINKS + at, 0xFFFF, 0, warnings) : 0;
      if (link != 0 && !entries.containsKey(link)) {
        warnings.add(entry, "is scaled by Param" + link + ", which is missing.");
      }
      links.add(link);
    }
    Scaling scaling =
        new Scaling(
            factors,
            links,
            entry.whole(PLACES, MAX_PLACES, 0, warnings),
            (descriptor & Parameter.EXTENDED_PRECISION) != 0);
    if (!scaling.usable() && links.stream().allMatch(link -> link == 0)) {
      warnings.add(entry, "is scaled by a factor of 0. Its value is shown unscaled.");
    }
    return scaling;
  }
}
