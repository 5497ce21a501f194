package org.dropline.module.memory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.mapping.Signals;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.RackModule;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/**
 * A bit or number of a module's I/O, as the watch table lists it.
 *
 * @param name the signal's name, or empty
 * @param output whether the PLC writes it; the network writes the others
 */
public record Point(
    int mac, String node, String name, DataArea.Place place, int bits, boolean output) {
  private static final int MAX_BITS = 32;

  /** Every named signal, and each bit or word that no signal covers, by MAC ID. */
  public static List<Point> of(RackModule module) {
    List<Point> points = new ArrayList<>();
    for (Station slave : module.slavesByMac()) {
      addAll(points, slave, slave.title(), Direction.OUTPUT);
    }
    if (module.serves()) {
      // As a slave, the module sends what its master calls inputs.
      addAll(points, module.self(), module.title(), Direction.INPUT);
    }
    return List.copyOf(points);
  }

  /** The output with that signal name, or the bit or word of outputs at that reference. */
  public static Point output(RackModule module, String text) {
    List<Point> outputs = of(module).stream().filter(Point::output).toList();
    List<Point> found =
        Reference.tryParse(text)
            .map(reference -> at(outputs, reference))
            .orElseGet(
                () ->
                    outputs.stream()
                        .filter(point -> !text.isEmpty() && point.name.equalsIgnoreCase(text))
                        .toList());
    if (found.size() != 1) {
      throw new BadInputException(
          found.isEmpty()
              ? "\""
                  + text
                  + "\" is not an output of this configuration. Give its reference, such as"
                  + " %Q00001."
              : found.size() + " outputs are named \"" + text + "\". Give the reference.");
    }
    return found.get(0);
  }

  private static List<Point> at(List<Point> outputs, Reference reference) {
    long bit = reference.bitOffset();
    return outputs.stream()
        .filter(
            point ->
                point.table() == reference.table()
                    && bit >= point.firstBit()
                    && bit < point.firstBit() + point.bits)
        .limit(1)
        .map(
            point ->
                new Point(
                    point.mac,
                    point.node,
                    "",
                    new DataArea.Place(reference, 0),
                    reference.table().unitBits(),
                    true))
        .toList();
  }

  private static void addAll(List<Point> points, Station station, String node, Direction written) {
    for (Direction direction : Direction.values()) {
      for (int number = 1; number <= 2; number++) {
        Connection connection = station.connection(number);
        DataArea area =
            connection.area(direction).withSignals(Signals.of(station, number, direction));
        boolean strobeBit =
            connection.type() == ConnectionType.STROBED && direction == Direction.OUTPUT;
        for (Signal part : parts(area, strobeBit ? 1 : 8 * connection.bytes(direction))) {
          area.place(part.bitOffset())
              .map(
                  at ->
                      new Point(
                          station.mac(), node, part.name(), at, part.bits(), direction == written))
              .ifPresent(points::add);
        }
      }
    }
  }

  private static List<Signal> parts(DataArea area, int bits) {
    int unit = area.address() == null ? 1 : area.address().table().unitBits();
    List<Signal> parts = new ArrayList<>();
    BitSet named = new BitSet();
    for (Signal signal : area.signals()) {
      int first = signal.bitOffset();
      if (first >= 0 && signal.bits() > 0 && signal.bits() <= Math.min(MAX_BITS, bits - first)) {
        parts.add(signal);
        named.set(first, first + signal.bits());
      }
    }
    for (int first = 0; first < bits; first += unit) {
      int size = Math.min(unit, bits - first);
      if (named.nextClearBit(first) < first + size) {
        parts.add(new Signal("", first, size));
      }
    }
    parts.sort(Comparator.comparingInt(Signal::bitOffset));
    return parts;
  }

  public Table table() {
    return place.reference().table();
  }

  long firstBit() {
    return place.reference().bitOffset() + place.bit();
  }

  /** "%Q00001 Fill valve". */
  public String label() {
    return name.isEmpty() ? place.toString() : place + " " + name;
  }

  /** A value that the user typed: decimal or 0x hex, and negative as two's complement. */
  public long parse(String text) {
    long value = Numbers.parseInt(text);
    long most = (1L << bits) - 1;
    long least = bits == 1 ? 0 : -(1L << (bits - 1));
    if (value < least || value > most) {
      throw new BadInputException(
          label() + " cannot hold " + text.strip() + ". Use " + least + " to " + most + ".");
    }
    return value & most;
  }
}
