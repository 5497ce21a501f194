package org.dropline.online.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.IoMessage;
import org.dropline.mapping.Signals;
import org.dropline.project.DataArea;
import org.dropline.project.RackModule;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads I/O messages under a project's names and addresses. For one thread at a time. */
public final class SignalValues {
  /** One signal's value. {@code address} is empty where it has none. */
  public record Reading(String name, String address, String value) {}

  /** A line of a table of live I/O: some bytes of a message, or one signal. */
  public record Row(String node, String name, String address, String value) {}

  private record Key(int mac, ConnectionType type, Direction direction) {}

  private record Layout(DataArea area, List<Signal> signals) {}

  private static final Layout NONE = new Layout(DataArea.EMPTY, List.of());
  private static final int BYTES_PER_ROW = 8;
  private static final int MAX_NUMBER_BITS = 64;

  private final Map<Integer, Station> stations = new HashMap<>();
  private final Map<Key, Layout> layouts = new HashMap<>();
  private final Map<Integer, String> titles = new HashMap<>();

  /** With no module, nodes go by their MAC IDs and messages have no signals. */
  public SignalValues(@Nullable RackModule module) {
    if (module != null) {
      module.slaves().forEach(slave -> stations.putIfAbsent(slave.mac(), slave));
      stations.putIfAbsent(module.mac(), module.self());
      titles.put(module.mac(), module.title());
    }
  }

  /** "05 Valve island", by the project's name or else the one that was heard. */
  public String label(int mac, String heardName) {
    Station station = stations.get(mac);
    String name = titles.getOrDefault(mac, station == null ? heardName : station.title());
    return (Numbers.twoDigits(mac) + " " + name).strip();
  }

  /** Empty for a message of another size than the project's, whose names would mislead. */
  public List<Reading> of(int mac, IoMessage message) {
    Layout layout = stations.isEmpty() ? NONE : layout(mac, message);
    if (layout.signals.isEmpty()) {
      return List.of();
    }
    byte[] data = message.data();
    if (data.length != layout.area.bytes()) {
      return List.of();
    }
    return layout.signals.stream()
        .map(
            signal ->
                new Reading(
                    signal.name(), address(layout.area, signal.bitOffset()), value(data, signal)))
        .toList();
  }

  /** The newest message of every connection, each followed by its signals. */
  public List<Row> rows(HeardScanList scanList) {
    List<Row> rows = new ArrayList<>();
    for (HeardScanList.Slave slave : scanList.slaves()) {
      String node = label(slave.mac(), slave.productName());
      for (HeardScanList.Io io : slave.connections()) {
        io.latest().forEach(message -> addRows(rows, slave.mac(), node, io, message));
      }
    }
    return rows;
  }

  private void addRows(
      List<Row> rows, int mac, String node, HeardScanList.Io io, IoMessage message) {
    byte[] data = message.data();
    DataArea area = layout(mac, message).area;
    String name = message.type().label() + " " + message.direction().key() + "s";
    if (data.length == 0) {
      HeardScanList.Value size =
          message.direction() == Direction.INPUT ? io.inputBytes() : io.outputBytes();
      rows.add(
          new Row(
              node,
              name,
              address(area, 0),
              area.bytes() > 0 || size.number() > 0 ? "idle" : "no data"));
    }
    boolean otherSize = area.bytes() > 0 && data.length != area.bytes();
    for (int from = 0; from < data.length; from += BYTES_PER_ROW) {
      rows.add(
          new Row(
              node,
              data.length > BYTES_PER_ROW ? name + " from byte " + from : name,
              otherSize ? "other size" : address(area, 8 * from),
              HexFormat.ofDelimiter(" ")
                  .formatHex(data, from, Math.min(data.length, from + BYTES_PER_ROW))));
    }
    of(mac, message)
        .forEach(
            signal -> rows.add(new Row(node, "    " + signal.name, signal.address, signal.value)));
  }

  private Layout layout(int mac, IoMessage message) {
    return layouts.computeIfAbsent(new Key(mac, message.type(), message.direction()), this::find);
  }

  private Layout find(Key key) {
    Station station = stations.get(key.mac);
    for (int number = 1; station != null && number <= 2; number++) {
      ConnectionType type = station.connection(number).type();
      if (type == key.type || (type.unsolicited() && key.type.unsolicited())) {
        DataArea area = station.connection(number).area(key.direction);
        return new Layout(
            area,
            Signals.of(station, number, key.direction).stream()
                .filter(signal -> Signals.problem(area, signal).isEmpty())
                // A name is shown inside a line, and must not break it or steer a terminal.
                .map(
                    signal ->
                        new Signal(
                            signal.name().replaceAll("\\p{Cc}", " "),
                            signal.bitOffset(),
                            signal.bits()))
                .toList());
      }
    }
    return NONE;
  }

  private static String address(DataArea area, int bitOffset) {
    return area.place(bitOffset).map(DataArea.Place::toString).orElse("");
  }

  private static String value(byte[] data, Signal signal) {
    BitSet bits = BitSet.valueOf(data).get(signal.bitOffset(), signal.bitOffset() + signal.bits());
    if (signal.bits() > MAX_NUMBER_BITS) {
      return Numbers.hex(Arrays.copyOf(bits.toByteArray(), (signal.bits() + 7) / 8));
    }
    return bits.isEmpty() ? "0" : Long.toUnsignedString(bits.toLongArray()[0]);
  }
}
