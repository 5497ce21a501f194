package org.dropline.project;

import java.util.Optional;
import java.util.OptionalInt;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.support.Numbers;

/** Holds a Control Station's snooping map against the network around it. */
public final class Snooping {
  private Snooping() {}

  /** Why a word will never arrive, with the remedy. */
  public static Optional<String> problem(RackModule module, Station station, Snoop snoop) {
    if (!station.device().snoops()) {
      return Optional.of("only a Control Station can snoop. Delete this line.");
    }
    OptionalInt mac = snoop.sourceMac(station.mac());
    if (mac.isPresent() && mac.getAsInt() == station.mac()) {
      return Optional.of("a station does not hear its own response. Choose another source.");
    }
    Optional<Station> source = mac.isEmpty() ? Optional.of(station) : module.slave(mac.getAsInt());
    if (source.isEmpty()) {
      return Optional.of(
          "there is no slave at MAC ID " + mac.getAsInt() + ". Add it, or choose another source.");
    }
    Optional<Connection> poll = source.get().connection(ConnectionType.POLLED);
    if (poll.isEmpty()) {
      return Optional.of(
          source.get().label()
              + " is not polled, and only polled data can be snooped. Give it a polled"
              + " connection.");
    }
    int bytes = poll.get().bytes(mac.isEmpty() ? Direction.OUTPUT : Direction.INPUT);
    if (bytes < snoop.word() * 2) {
      return Optional.of(
          (mac.isEmpty() ? "the master" : source.get().label())
              + " sends "
              + Numbers.count(bytes, "byte")
              + ", and word "
              + snoop.word()
              + " needs "
              + snoop.word() * 2
              + ". Choose an earlier word, or enlarge the data.");
    }
    return Optional.empty();
  }
}
