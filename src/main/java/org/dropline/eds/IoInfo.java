package org.dropline.eds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dropline.cip.ConnectionType;
import org.dropline.eds.syntax.EdsEntry;
import org.dropline.eds.syntax.EdsLexer;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Literals;
import org.dropline.eds.syntax.Warnings;
import org.jspecify.annotations.Nullable;

/** An EDS file's [IO_Info]. */
record IoInfo(List<ConnectionType> defaults, Map<ConnectionType, IoOffer> offers) {
  private static final int MAX_STROBE_BYTES = 8;

  private record Data(IoChoice choice, int mask) {}

  /** The bit of a type in the masks of [IO_Info]. */
  static int bit(ConnectionType type) {
    return 1 << ConnectionType.ACTIVE.indexOf(type);
  }

  static String key(ConnectionType type) {
    return List.of("PollInfo", "StrobeInfo", "COSInfo", "CyclicInfo")
        .get(ConnectionType.ACTIVE.indexOf(type));
  }

  static IoInfo read(EdsSection section, Map<Integer, Parameter> parameters, Warnings warnings) {
    Map<Integer, Data> inputs = data(section, "Input", parameters, warnings);
    Map<Integer, Data> outputs = data(section, "Output", parameters, warnings);
    EdsEntry defaultEntry = section.entry("Default");
    int defaultMask = defaultEntry.whole(0, 0xFFFF, 0, warnings);
    List<ConnectionType> defaults = new ArrayList<>();
    Map<ConnectionType, IoOffer> offers = new EnumMap<>(ConnectionType.class);
    for (ConnectionType type : ConnectionType.ACTIVE) {
      EdsEntry entry = section.entry(key(type));
      boolean isDefault = (defaultMask & bit(type)) != 0;
      if (entry.fields().stream().allMatch(String::isEmpty)) {
        if (isDefault) {
          warnings.add(defaultEntry, "names a connection that has no " + key(type) + " entry.");
        }
        continue;
      }
      IoChoice input = defaultData(entry, 1, "Input", inputs, warnings);
      IoChoice output = defaultData(entry, 2, "Output", outputs, warnings);
      IoOffer offer =
          new IoOffer(
              type, input, output, usable(inputs, type, input), usable(outputs, type, output));
      if (type == ConnectionType.STROBED && offer.inputBytes() > MAX_STROBE_BYTES) {
        warnings.add(
            entry,
            "has an input of "
                + offer.inputBytes()
                + " bytes, but a strobe response carries 8 at most. Choose another size.");
      }
      offers.put(type, offer);
      if (isDefault) {
        defaults.add(type);
      }
    }
    return new IoInfo(List.copyOf(defaults), Collections.unmodifiableMap(offers));
  }

  private static Map<Integer, Data> data(
      EdsSection section, String prefix, Map<Integer, Parameter> parameters, Warnings warnings) {
    Map<Integer, Data> found = new TreeMap<>();
    section
        .numbered(prefix)
        .forEach(
            (number, entry) -> {
              int bytes = size(entry, parameters, warnings);
              String name = EdsLexer.tidy(entry.text(3));
              IoChoice choice =
                  new IoChoice(
                      number,
                      bytes,
                      name.isEmpty() ? prefix + " " + number : name,
                      entry.text(6).strip(),
                      Literals.path(entry.text(5)));
              found.put(number, new Data(choice, entry.whole(2, 0xFFFF, 0xFFFF, warnings)));
            });
    return found;
  }

  private static int size(EdsEntry entry, Map<Integer, Parameter> parameters, Warnings warnings) {
    Parameter source = parameters.get(Literals.reference(entry.text(0), "Param"));
    int bytes = source == null ? -1 : Literals.natural(source.defaultValue());
    if (bytes >= 0 && bytes <= 0xFFFF) {
      warnings.add(
          entry,
          "takes its size from "
              + entry.text(0)
              + ". Its default, "
              + bytes
              + ", is used; check the size that is set in the device.");
      return bytes;
    }
    if (entry.text(0).isEmpty()) {
      warnings.add(entry, "gives no size. Enter the size from the device's manual.");
    }
    return entry.whole(0, 0xFFFF, 0, warnings);
  }

  private static @Nullable IoChoice defaultData(
      EdsEntry entry, int field, String prefix, Map<Integer, Data> all, Warnings warnings) {
    int number = entry.whole(field, 0xFFFF, 0, warnings);
    Data data = number == 0 ? null : all.get(number);
    if (number != 0 && data == null) {
      warnings.add(
          entry,
          "points at "
              + prefix
              + number
              + ", which is missing. Enter the size from the device's manual.");
    }
    return data == null ? null : data.choice();
  }

  /** A default counts even where its own mask leaves the type out, as real EDS files have it. */
  private static List<IoChoice> usable(
      Map<Integer, Data> all, ConnectionType type, @Nullable IoChoice byDefault) {
    return all.values().stream()
        .filter(data -> (data.mask() & bit(type)) != 0 || data.choice().equals(byDefault))
        .map(Data::choice)
        .toList();
  }
}
