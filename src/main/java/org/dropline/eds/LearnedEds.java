package org.dropline.eds;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.DataType;
import org.dropline.cip.Identity;
import org.dropline.eds.syntax.Literals;

/** Writes an EDS file from what a device says of itself. What cannot be true is left out. */
public final class LearnedEds {
  private static final int LONGEST_PRODUCT_NAME = 32;
  private static final int HAS_INSTANCES = 0x01;
  private static final int READ_ONLY = 1 << 4;
  private static final int UNLISTED_ALLOWED = 1 << 8;
  private static final int MAX_PLACES = 20;
  private static final int SCALING_BITS =
      Parameter.SCALED | Parameter.LINKED_SCALING | Parameter.EXTENDED_PRECISION;

  private final StringBuilder text = new StringBuilder();
  private final Map<String, List<Integer>> doubts = new LinkedHashMap<>();
  private final Map<Integer, ParameterInstance> usable = new TreeMap<>();

  private LearnedEds() {}

  /** Adds to {@code notes} what it left out or replaced. The file repeats them as comments. */
  public static DataSheet write(
      Identity identity,
      String productName,
      Map<ConnectionType, IoSizes> connections,
      ParameterObject parameters,
      LocalDateTime now,
      List<String> notes) {
    LearnedEds file = new LearnedEds();
    file.parameters(parameters);
    file.doubts.forEach(
        (doubt, numbers) ->
            notes.add(
                (numbers.size() == 1 ? "Parameter " : "Parameters ")
                    + numbers.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + ": "
                    + doubt));
    String name = productName.isBlank() ? "Product " + identity.productCode() : productName;
    DeviceDescription device =
        new DeviceDescription(
            new Nameplate(
                identity,
                "Vendor " + identity.vendorId(),
                "",
                name.substring(0, Math.min(name.length(), LONGEST_PRODUCT_NAME)),
                ""),
            connections,
            connections.keySet().stream()
                .min(Comparator.naturalOrder())
                .orElse(ConnectionType.POLLED));
    String head =
        notes.stream()
            .map(note -> "$ " + note.replaceAll("[^ -~]", "?") + "\n")
            .collect(
                Collectors.joining("", "$ Made by Dropline from the answers of a device.\n", "\n"));
    return EdsReader.parse(head + device.sections(FileInfo.LEARNED, now) + file.text);
  }

  private void doubt(ParameterInstance parameter, String why) {
    doubts.computeIfAbsent(why, key -> new ArrayList<>()).add(parameter.number());
  }

  private void parameters(ParameterObject object) {
    for (ParameterInstance parameter : object.instances()) {
      DataType type = parameter.type();
      if (type == DataType.UNKNOWN
          || (type.numeric()
              && parameter.whole(ParameterInstance.SIZE).orElse(type.bytes()) != type.bytes())) {
        doubt(parameter, "left out, because the data type is unknown or does not fit the size.");
      } else {
        usable.put(parameter.number(), parameter);
      }
    }
    if (usable.isEmpty()) {
      return;
    }
    text.append("\n[ParamClass]\n");
    DeviceDescription.entry(text, "MaxInst", Collections.max(usable.keySet()));
    DeviceDescription.entry(
        text, "Descriptor", DeviceDescription.mask(object.descriptor() | HAS_INSTANCES));
    DeviceDescription.entry(text, "CfgAssembly", object.configurationAssembly());
    text.append("\n[Params]\n");
    usable.values().forEach(this::parameter);
    int number = 0;
    for (ParameterGroup group : object.groups()) {
      List<String> members =
          group.members().stream()
              .distinct()
              .filter(usable::containsKey)
              .map(String::valueOf)
              .toList();
      if (!members.isEmpty()) {
        text.append(++number == 1 ? "\n[Groups]\n" : "");
        DeviceDescription.entry(
            text,
            "Group" + number,
            DeviceDescription.quote(group.name())
                + ", "
                + members.size()
                + ", "
                + String.join(", ", members));
      }
    }
  }

  private void parameter(ParameterInstance parameter) {
    int number = parameter.number();
    DataType type = parameter.type();
    // The link path shows which parameter is the node's own address or baud rate.
    byte[] path =
        parameter
            .bytes(ParameterInstance.PATH)
            .flatMap(CipPath::of)
            .filter(link -> link.attribute() != 0)
            .orElse(new CipPath(Classes.PARAMETER, number, ParameterInstance.VALUE))
            .bytes();
    Optional<String> byDefault = defaultValue(parameter);
    Optional<List<String>> scaling = scaling(parameter);
    String name = parameter.text(ParameterInstance.NAME);
    List<String> fields = new ArrayList<>();
    fields.add("0");
    fields.add(String.valueOf(path.length));
    fields.add('"' + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(path) + '"');
    fields.add(
        DeviceDescription.mask(descriptor(parameter, byDefault.isPresent(), scaling.isPresent())));
    fields.add(Classes.hex(type.code()));
    fields.add(
        String.valueOf(
            type.numeric()
                ? type.bytes()
                : parameter.whole(ParameterInstance.SIZE).orElse(type.bytes())));
    fields.add(DeviceDescription.quote(name.isEmpty() ? "Parameter " + number : name));
    fields.add(DeviceDescription.quote(parameter.text(ParameterInstance.UNITS)));
    fields.add(DeviceDescription.quote(parameter.text(ParameterInstance.HELP)));
    fields.addAll(limits(parameter, byDefault));
    fields.add(
        byDefault.map(raw -> type.numeric() ? raw : DeviceDescription.quote(raw)).orElse(""));
    fields.addAll(scaling.orElse(Collections.nCopies(9, "")));
    DeviceDescription.entry(text, "Param" + number, String.join(", ", fields));
    if (!parameter.labels().isEmpty()) {
      DeviceDescription.entry(
          text,
          "Enum" + number,
          new TreeMap<>(parameter.labels())
              .entrySet().stream()
                  .map(label -> label.getKey() + ", " + DeviceDescription.quote(label.getValue()))
                  .collect(Collectors.joining(", ")));
    }
  }

  private int descriptor(ParameterInstance parameter, boolean hasDefault, boolean scaled) {
    Optional<Integer> given = parameter.whole(ParameterInstance.DESCRIPTOR);
    int descriptor = given.orElse(0) & ~(scaled ? 0 : SCALING_BITS);
    if (given.isEmpty() || (!hasDefault && (descriptor & READ_ONLY) == 0)) {
      doubt(parameter, "marked read-only, because the device gives no descriptor or no value.");
      descriptor |= READ_ONLY;
    }
    if (parameter.labels().isEmpty()) {
      return descriptor & ~ParameterInstance.ENUMERATED;
    }
    // The device names no value outside 0 to 255, although it may take one.
    boolean beyondNames =
        parameter.type().kind() != DataType.Kind.BITS
            && (parameter
                    .numeric(ParameterInstance.MINIMUM)
                    .filter(least -> least.signum() < 0)
                    .isPresent()
                || parameter
                    .numeric(ParameterInstance.MAXIMUM)
                    .filter(most -> most.compareTo(BigDecimal.valueOf(0xFF)) > 0)
                    .isPresent());
    return beyondNames ? descriptor | UNLISTED_ALLOWED : descriptor;
  }

  /** A default that we made up could be written to a machine, so the present value is used. */
  private Optional<String> defaultValue(ParameterInstance parameter) {
    IntFunction<Optional<String>> value =
        attribute ->
            parameter
                .raw(attribute)
                .filter(
                    raw -> !parameter.type().numeric() || parameter.numeric(attribute).isPresent());
    Optional<String> stated = value.apply(ParameterInstance.DEFAULT);
    Optional<String> present = value.apply(ParameterInstance.VALUE);
    if (stated.isEmpty() && present.isPresent()) {
      doubt(parameter, "the device gives no default, so its current value is used as the default.");
    }
    return stated.or(() -> present);
  }

  private List<String> limits(ParameterInstance parameter, Optional<String> byDefault) {
    Optional<BigDecimal> least = parameter.numeric(ParameterInstance.MINIMUM);
    Optional<BigDecimal> most = parameter.numeric(ParameterInstance.MAXIMUM);
    if (least.isEmpty()
        || most.isEmpty()
        || (least.get().signum() == 0 && most.get().signum() == 0)) {
      return List.of("", "");
    }
    BigDecimal inside = byDefault.map(Literals::number).orElse(least.get());
    if (inside.compareTo(least.get()) < 0 || inside.compareTo(most.get()) > 0) {
      doubt(parameter, "the limits are left out, because the default is outside them.");
      return List.of("", "");
    }
    return List.of(least.get().toString(), most.get().toString());
  }

  /** Multiplier, divisor, base and offset, their links, and the decimal places. */
  private Optional<List<String>> scaling(ParameterInstance parameter) {
    if (!parameter.scaled() || !parameter.type().numeric()) {
      return Optional.empty();
    }
    boolean linked =
        (parameter.whole(ParameterInstance.DESCRIPTOR).orElse(0) & Parameter.LINKED_SCALING) != 0;
    List<Integer> factors = new ArrayList<>();
    List<Integer> links = new ArrayList<>();
    int places = parameter.whole(ParameterInstance.PLACES).orElse(0);
    boolean sound = places <= MAX_PLACES;
    for (int at = 0; at < 4; at++) {
      Optional<Integer> factor = parameter.whole(ParameterInstance.FACTORS + at);
      int link = linked ? parameter.whole(ParameterInstance.LINKS + at).orElse(0) : 0;
      boolean offset = at == 3;
      sound &=
          link == 0
              ? factor.filter(value -> offset || value != 0).isPresent()
              : usable.containsKey(link);
      factors.add(offset ? factor.orElse(0).shortValue() : factor.orElse(1));
      links.add(link);
    }
    if (!sound) {
      doubt(parameter, "shown unscaled, because the device's scaling is incomplete.");
      return Optional.empty();
    }
    return Optional.of(
        Stream.of(factors, links, List.of(places))
            .flatMap(List::stream)
            .map(String::valueOf)
            .toList());
  }
}
