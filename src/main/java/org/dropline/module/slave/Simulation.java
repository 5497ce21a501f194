package org.dropline.module.slave;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.plc.Slot;
import org.dropline.project.Cable;
import org.dropline.project.ModuleType;
import org.dropline.project.RackModule;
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

    /** Whether no real device can be on it. */
    default boolean simulated() {
      return false;
    }

    /** Shows an error frame to whoever listens to a simulated bus. */
    default void errorFrame() {}

    /** Each station has a port of its own on it, so that frames contend as on a wire. */
    static Bus simulated(SimulatedBus bus, Baud baud) {
      return new Bus() {
        @Override
        public CanPort station() {
          return bus.port();
        }

        @Override
        public Baud baud() {
          return baud;
        }

        @Override
        public boolean simulated() {
          return true;
        }

        @Override
        public void errorFrame() {
          bus.errorFrame();
        }
      };
    }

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
  private final boolean simulatedBus;
  private volatile RackModule master;

  /** The slaves are silent until {@link #start}. One with no valid MAC ID is left out. */
  public Simulation(List<Station> stations, Baud baud, Bus bus) {
    simulatedBus = bus.simulated();
    master = RackModule.of(ModuleType.DNM200, new Slot(0, 2)).withSlaves(stations);
    for (Station station : stations) {
      if (station.mac() >= 0 && station.mac() <= Identifiers.MAX_MAC) {
        long serial = FIRST_SERIAL_NUMBER + 0x100L * slaves.size() + station.mac();
        slaves.add(new SimulatedSlave(station, serial, baud, bus, this));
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

  /**
   * Takes a slave away and connects a new device of its kind at {@code at}. False, with no change,
   * where there is no such slave or the project has another slave at that address.
   */
  public boolean exchange(int mac, int at) {
    List<Integer> macs = slaves.stream().map(slave -> slave.station().mac()).toList();
    if (!macs.contains(mac) || macs.contains(at)) {
      return false;
    }
    slave(mac).becomeSpare(at);
    return true;
  }

  /** Their master, whose cable plan says which slaves a break in the trunk cuts off. */
  public void placeUnder(RackModule module) {
    master = module;
  }

  void faultChanged() {
    Set<Integer> lost = new HashSet<>();
    for (SimulatedSlave slave : slaves) {
      if (slave.fault() == SlaveFault.TRUNK_BREAK) {
        lost.addAll(beyond(master, slave.station().mac()));
      }
    }
    slaves.forEach(slave -> slave.setCutOff(lost.contains(slave.station().mac())));
  }

  /**
   * The slaves that a break in the trunk just before this one cuts off, itself included. With no
   * cable plan they are taken to be in order of MAC ID.
   */
  public static List<Integer> beyond(RackModule module, int mac) {
    List<Integer> macs = module.slavesByMac().stream().map(Station::mac).toList();
    Optional<Double> cut = position(module, mac);
    if (cut.isEmpty()) {
      return macs.stream().filter(other -> other >= mac).toList();
    }
    double away = cut.get() < position(module, module.mac()).orElse(0.0) ? -1 : 1;
    return macs.stream()
        .filter(
            other -> position(module, other).filter(at -> away * (at - cut.get()) >= 0).isPresent())
        .toList();
  }

  private static Optional<Double> position(RackModule module, int mac) {
    return module.cable().drops().stream()
        .filter(drop -> drop.macs().contains(mac))
        .map(Cable.Drop::atMeters)
        .findFirst();
  }

  /** The highest address that neither a slave nor the master has, if there is one. */
  int unusedMac() {
    Set<Integer> used = master.stations().stream().map(Station::mac).collect(Collectors.toSet());
    int mac = Identifiers.MAX_MAC;
    while (mac > 0 && used.contains(mac)) {
      mac--;
    }
    return mac;
  }

  /** The faults that its slaves can be given on this network. */
  public List<SlaveFault> possibleFaults() {
    return Stream.of(SlaveFault.values())
        .filter(fault -> simulatedBus || !fault.disturbsOthers())
        .toList();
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
