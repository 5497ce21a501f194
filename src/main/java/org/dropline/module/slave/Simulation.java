package org.dropline.module.slave;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanPort;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;

/** The simulated slaves of one scan list. */
public final class Simulation implements AutoCloseable {
  private static final long FIRST_SERIAL_NUMBER = 0x5100_0000;

  /** The network that the slaves join. */
  public interface Bus {
    /** A new station on it. All stations share one thread. */
    CanPort station();

    /** A slave that is set to another rate hears nothing and is not heard. */
    Baud baud();

    static Bus of(Supplier<CanPort> stations, Supplier<Baud> baud) {
      return new Bus() {
        @Override
        public CanPort station() {
          return stations.get();
        }

        @Override
        public Baud baud() {
          return baud.get();
        }
      };
    }
  }

  private final List<SimulatedSlave> slaves = new ArrayList<>();

  /** The slaves are silent until {@link #start}. One with no valid MAC ID is left out. */
  public Simulation(List<Station> stations, Baud baud, Bus bus) {
    for (Station station : stations) {
      if (station.mac() >= 0 && station.mac() <= Identifiers.MAX_MAC) {
        long serial = FIRST_SERIAL_NUMBER + 0x100L * slaves.size() + station.mac();
        slaves.add(new SimulatedSlave(station, serial, baud, bus));
      }
    }
  }

  /** Powers the slaves up, each with its duplicate MAC ID check. */
  public void start() {
    slaves.forEach(slave -> slave.start(false));
  }

  /** Only for a bus with nothing else on it: the slaves skip the check, unless they clash. */
  public void startOnline(Set<Integer> taken) {
    Set<Integer> used = new HashSet<>(taken);
    slaves.forEach(slave -> slave.start(used.add(slave.station().mac())));
  }

  /** Takes over the faults and kinds of an earlier simulation of the same slaves. */
  public void takeSettingsOf(Simulation earlier) {
    for (int at = 0; at < slaves.size(); at++) {
      slaves.get(at).setFault(earlier.slaves.get(at).fault());
      slaves.get(at).setUcmm(earlier.slaves.get(at).ucmm());
    }
  }

  public List<SimulatedSlave> slaves() {
    return List.copyOf(slaves);
  }

  /** By its MAC ID in the project. */
  public SimulatedSlave slave(int mac) {
    return slaves.stream()
        .filter(slave -> slave.station().mac() == mac)
        .findFirst()
        .orElseThrow(() -> new BadInputException("No slave is simulated at MAC ID " + mac + "."));
  }

  @Override
  public void close() {
    slaves.forEach(SimulatedSlave::close);
  }
}
