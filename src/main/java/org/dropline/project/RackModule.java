package org.dropline.project;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A DeviceNet module in a rack, with its network. {@code self} is its own station: MAC ID, name,
 * and the connections that it serves as a slave. {@code slaves} is in file order, not by MAC ID.
 */
public record RackModule(
    ModuleType type,
    Settings settings,
    Station self,
    Map<AreaKind, Reference> addresses,
    List<Station> slaves,
    Cable cable) {
  public RackModule {
    addresses = Map.copyOf(addresses);
    slaves = List.copyOf(slaves);
  }

  /** A module with default settings and no addresses. */
  public static RackModule of(ModuleType type, Slot slot) {
    return new RackModule(
            type, Settings.DEFAULTS, Station.of(Device.GENERIC), Map.of(), List.of(), Cable.NONE)
        .withSlot(slot);
  }

  /** A setting of the module or of its own station. */
  public <T> T get(Setting<T> setting) {
    return setting.scope() == Setting.Scope.STATION ? self.get(setting) : settings.get(setting);
  }

  public Slot slot() {
    return new Slot(get(ModuleSettings.RACK), get(ModuleSettings.SLOT));
  }

  public int mac() {
    return self.mac();
  }

  public int baudKbps() {
    return get(type.baudSetting());
  }

  /** 125 kbit/s stands in for a rate that is out of range, which is a finding of its own. */
  public Baud baud() {
    return Baud.find(baudKbps()).orElse(Baud.K125);
  }

  /** Its name, or its model where it has none. */
  public String title() {
    return self.name().isBlank() ? type.name() : self.name();
  }

  /** "DNM200 in slot 0.2". */
  public String label() {
    return title() + " in slot " + slot();
  }

  /** Whether it is the slave of some master. */
  public boolean serves() {
    return !type.master() || get(ModuleSettings.ACTS_AS_SLAVE);
  }

  public Optional<Station> slave(int mac) {
    return slaves.stream().filter(slave -> slave.mac() == mac).findFirst();
  }

  public List<Station> slavesByMac() {
    return slaves.stream().sorted(Comparator.comparingInt(Station::mac)).toList();
  }

  /** Its own station, then its slaves. */
  public List<Station> stations() {
    return Stream.concat(Stream.of(self), slaves.stream()).toList();
  }

  /** The MAC IDs that no node has, lowest first. */
  public List<Integer> freeMacs() {
    Set<Integer> used = stations().stream().map(Station::mac).collect(Collectors.toSet());
    return IntStream.rangeClosed(0, Station.MAX_MAC)
        .boxed()
        .filter(mac -> !used.contains(mac))
        .toList();
  }

  /** The MAC ID after the highest, or the lowest free one when none is left above. */
  public OptionalInt nextMac() {
    int highest =
        stations().stream()
            .mapToInt(Station::mac)
            .filter(mac -> mac <= Station.MAX_MAC)
            .max()
            .orElse(-1);
    List<Integer> free = freeMacs();
    return free.isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(free.contains(highest + 1) ? highest + 1 : free.get(0));
  }

  /** The size of one of its own areas. */
  public int ownBytes(AreaKind kind) {
    boolean explicit = get(ModuleSettings.EXPLICIT_SUPPORT);
    return switch (kind) {
      case SLAVE_STATUS, BLOCK_AI -> 8;
      case NETWORK_STATUS -> 6;
      case BLOCK_I -> explicit ? 2 : 1;
      case BLOCK_Q -> 1;
      case BLOCK_AQ -> explicit ? 8 : 0;
      case INPUT, OUTPUT, INPUT_WORDS, OUTPUT_WORDS ->
          throw new IllegalArgumentException(kind + " belongs to a connection");
    };
  }

  /** The bytes that count against {@link ModuleType#ioLimit}. A DNT250's own registers do. */
  public long bytes(Direction direction) {
    long total = self.bytes(direction);
    for (Station slave : slaves) {
      total += slave.bytes(direction);
    }
    for (AreaKind kind : type.ownAreas()) {
      total += type.countsOwnAreas() && kind.direction() == direction ? ownBytes(kind) : 0;
    }
    return total;
  }

  /** The MAC IDs that a Control Station must mark as fragmented: over 8 bytes of polled input. */
  public List<Integer> fragmentedMacs() {
    return slavesByMac().stream()
        .filter(
            slave ->
                slave
                    .connection(ConnectionType.POLLED)
                    .filter(poll -> poll.input().bytes() > 8)
                    .isPresent())
        .map(Station::mac)
        .toList();
  }

  /** Sets a setting of the module or of its own station. */
  public <T> RackModule with(Setting<T> setting, T value) {
    return setting.scope() == Setting.Scope.STATION
        ? withSelf(self.with(setting, value))
        : withSettings(settings.with(setting, value));
  }

  public RackModule withBaud(Baud baud) {
    return with(type.baudSetting(), baud.kbps());
  }

  public RackModule withSlot(Slot slot) {
    return with(ModuleSettings.RACK, slot.rack()).with(ModuleSettings.SLOT, slot.slot());
  }

  public RackModule withSettings(Settings changed) {
    return new RackModule(type, changed, self, addresses, slaves, cable);
  }

  public RackModule withSelf(Station changed) {
    return new RackModule(type, settings, changed, addresses, slaves, cable);
  }

  public RackModule withSlaves(List<Station> changed) {
    return new RackModule(type, settings, self, addresses, changed, cable);
  }

  /** Appends a slave as it is. The mapping package gives it a MAC ID and addresses. */
  public RackModule plusSlave(Station slave) {
    return withSlaves(Lists.plus(slaves, slave));
  }

  public RackModule withCable(Cable changed) {
    return new RackModule(type, settings, self, addresses, slaves, changed);
  }

  public RackModule withAddress(AreaKind kind, @Nullable Reference address) {
    Map<AreaKind, Reference> changed = new HashMap<>(addresses);
    changed.compute(kind, (key, old) -> address);
    return new RackModule(type, settings, self, changed, slaves, cable);
  }
}
