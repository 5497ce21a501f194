package org.dropline.eds;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.DataType;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.ShortString;
import org.dropline.eds.syntax.Literals;

/**
 * One instance of a device's Parameter object, as bytes. Its attributes 2 to 21 are the fields of a
 * ParamN entry, in the same order.
 *
 * @param labels the names of its values, or of its bits
 */
public record ParameterInstance(
    int number, Map<Integer, byte[]> attributes, Map<Integer, String> labels) {
  public static final int GET_ENUM_STRING = 0x4B;

  public static final int VALUE = 1;
  public static final int PATH_SIZE = 2;
  public static final int PATH = 3;
  public static final int DESCRIPTOR = 4;
  public static final int TYPE = 5;
  public static final int SIZE = 6;
  public static final int NAME = 7;
  public static final int UNITS = 8;
  public static final int HELP = 9;
  public static final int MINIMUM = 10;
  public static final int MAXIMUM = 11;
  public static final int DEFAULT = 12;
  public static final int FACTORS = 13;
  public static final int LINKS = 17;
  public static final int PLACES = 21;

  static final int ENUMERATED = 1 << 1;

  /** What a device answers that has this parameter of an EDS file. The value is left out. */
  public static ParameterInstance of(Parameter parameter) {
    DataType type = parameter.type();
    Parameter.Domain domain = parameter.domain();
    byte[] path =
        parameter
            .path()
            .filter(at -> at.classId() != Classes.PARAMETER || at.instance() != parameter.number())
            .map(CipPath::bytes)
            .orElse(new byte[0]);
    Map<Integer, byte[]> attributes = new HashMap<>();
    attributes.put(PATH_SIZE, LittleEndian.bytes(path.length, 1));
    attributes.put(PATH, path);
    attributes.put(DESCRIPTOR, LittleEndian.bytes(parameter.descriptor(), 2));
    attributes.put(TYPE, LittleEndian.bytes(type.code(), 1));
    attributes.put(SIZE, LittleEndian.bytes(type.bytes(), 1));
    attributes.put(NAME, ShortString.bytes(parameter.name()));
    attributes.put(UNITS, ShortString.bytes(parameter.units()));
    attributes.put(HELP, ShortString.bytes(parameter.help()));
    attributes.put(DEFAULT, ValueCodec.encode(type, domain.byDefault()));
    if (type.numeric()) {
      attributes.put(MINIMUM, ValueCodec.encode(type, domain.minimum().toString()));
      attributes.put(MAXIMUM, ValueCodec.encode(type, domain.maximum().toString()));
    }
    Scaling scaling = parameter.scaling();
    if (scaling != null) {
      for (int at = 0; at < LINKS - FACTORS; at++) {
        attributes.put(FACTORS + at, LittleEndian.bytes(scaling.factors().get(at).longValue(), 2));
        attributes.put(LINKS + at, LittleEndian.bytes(scaling.links().get(at), 2));
      }
      attributes.put(PLACES, LittleEndian.bytes(scaling.places(), 1));
    }
    Map<Integer, String> labels = new TreeMap<>();
    domain
        .labels()
        .subMap(0L, 0x100L)
        .forEach((value, label) -> labels.put(value.intValue(), label));
    return new ParameterInstance(parameter.number(), attributes, labels);
  }

  /** An attribute of one or two bytes. */
  Optional<Integer> whole(int attribute) {
    return bytes(attribute)
        .filter(data -> data.length == 1 || data.length == 2)
        .map(data -> (int) LittleEndian.read(data, 0, data.length));
  }

  public Optional<byte[]> bytes(int attribute) {
    return Optional.ofNullable(attributes.get(attribute));
  }

  String text(int attribute) {
    return bytes(attribute).map(ShortString::read).orElse("");
  }

  DataType type() {
    return DataType.ofCode(whole(TYPE).orElse(0));
  }

  /** An attribute that has the parameter's own type, as a raw value. */
  Optional<String> raw(int attribute) {
    return bytes(attribute).flatMap(data -> ValueCodec.decode(type(), data));
  }

  /** Empty also for a value that the type does not have, such as a BOOL of 255 or NaN. */
  Optional<BigDecimal> numeric(int attribute) {
    return raw(attribute)
        .map(Literals::number)
        .filter(
            value ->
                type().numeric()
                    && value.compareTo(type().minimum()) >= 0
                    && value.compareTo(type().maximum()) <= 0);
  }

  public boolean scaled() {
    return (whole(DESCRIPTOR).orElse(0) & Parameter.SCALED) != 0;
  }

  /** The values, or bit numbers, whose names the device can be asked for. */
  public List<Integer> valuesWithNames() {
    if ((whole(DESCRIPTOR).orElse(0) & ENUMERATED) == 0 || !type().numeric()) {
      return List.of();
    }
    if (type().kind() == DataType.Kind.BITS) {
      return IntStream.range(0, 8 * type().bytes()).boxed().toList();
    }
    BigDecimal highest = BigDecimal.valueOf(0xFF);
    int from =
        numeric(MINIMUM).orElse(BigDecimal.ZERO).max(BigDecimal.ZERO).min(highest).intValue();
    int to =
        numeric(MAXIMUM)
            .filter(most -> most.signum() > 0)
            .orElse(type().maximum())
            .min(highest)
            .intValue();
    return IntStream.rangeClosed(from, to).boxed().toList();
  }
}
