package org.dropline.mapping;

import java.util.List;
import java.util.Optional;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.eds.DataSheet;
import org.dropline.eds.IoChoice;
import org.dropline.eds.IoOffer;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/**
 * The named signals of a data area: the user's, or else those that the device's EDS file describes.
 */
public final class Signals {
  private Signals() {}

  public static List<Signal> of(Station station, int connection, Direction direction) {
    List<Signal> own = station.connection(connection).area(direction).signals();
    return own.isEmpty() ? fromSheet(station, connection, direction) : own;
  }

  /**
   * Empty unless the size points to one assembly, or to the default one, that the EDS file
   * describes.
   */
  public static List<Signal> fromSheet(Station station, int number, Direction direction) {
    Connection connection = station.connection(number);
    DataSheet sheet = station.device().sheet();
    Optional<IoOffer> offer = station.device().offer(connection.type());
    if (sheet == null
        || offer.isEmpty()
        || (connection.type() == ConnectionType.STROBED && direction == Direction.OUTPUT)) {
      return List.of();
    }
    int bytes = connection.bytes(direction);
    IoChoice usual = direction == Direction.INPUT ? offer.get().input() : offer.get().output();
    List<IoChoice> matching =
        usual != null && usual.bytes() == bytes
            ? List.of(usual)
            : station.device().choices(connection.type(), direction).stream()
                .filter(choice -> choice.bytes() == bytes)
                .toList();
    if (matching.size() != 1) {
      return List.of();
    }
    return sheet.members(matching.get(0)).stream()
        .filter(member -> (long) member.bitOffset() + member.bits() <= bytes * 8L)
        .map(member -> new Signal(member.name(), member.bitOffset(), member.bits()))
        .toList();
  }

  /** Why a signal cannot be part of an area. */
  public static Optional<String> problem(DataArea data, Signal signal) {
    long end = (long) signal.bitOffset() + signal.bits();
    if (signal.bitOffset() < 0 || signal.bits() < 1 || end > data.bytes() * 8L) {
      return Optional.of(
          "Signal \""
              + signal.name()
              + "\" takes "
              + Numbers.count(signal.bits(), "bit")
              + " from bit "
              + signal.bitOffset()
              + ", but the data has "
              + Numbers.count(data.bytes() * 8L, "bit")
              + ".");
    }
    long split = data.leadingBytes() * 8L;
    return signal.bitOffset() < split && end > split
        ? Optional.of(
            "Signal \"" + signal.name() + "\" is partly in the bits and partly in the words.")
        : Optional.empty();
  }
}
