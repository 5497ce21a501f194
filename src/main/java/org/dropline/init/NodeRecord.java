package org.dropline.init;

import java.util.List;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;

/** The record of one station: the module's own in Server Config, a slave's in the scan list. */
enum NodeRecord {
  SERVER(
      InitError.SERVER_MAC_ID,
      InitError.SERVER_FLAGS,
      InitError.SERVER_EXPLICIT_SIZE,
      InitError.SERVER_STROBE_SIZE),
  DEVICE(
      InitError.MAC_ID,
      InitError.DEVICE_FLAGS,
      InitError.DEVICE_EXPLICIT_SIZE,
      InitError.DEVICE_STROBE_SIZE);

  static final int BYTES = 32;

  private static final int EXPLICIT = 0x01;
  private static final int ACK_SUPPRESS = 0x40;
  private static final int MAX_EXPLICIT_BYTES = 2048;
  private static final Identity NO_IDENTITY = new Identity(0, 0, 0, 0, 0);

  private final InitError badMac;
  private final InitError badFlags;
  private final InitError badExplicitSize;
  private final InitError badStrobeSize;

  NodeRecord(
      InitError badMac, InitError badFlags, InitError badExplicitSize, InitError badStrobeSize) {
    this.badMac = badMac;
    this.badFlags = badFlags;
    this.badExplicitSize = badExplicitSize;
    this.badStrobeSize = badStrobeSize;
  }

  static void write(Station station, FieldWriter out) {
    Identity known = station.device().identity();
    Identity identity = known == null ? NO_IDENTITY : known;
    out.u8(station.mac()).u8(flags(station));
    out.u8(station.connection1().type().allocationBit()).u8(known == null ? 0 : 1);
    out.u16(identity.vendorId()).u16(identity.deviceType()).u16(identity.productCode());
    out.u8(identity.majorRevision()).u8(identity.minorRevision());
    out.u16(station.get(StationSettings.EXPLICIT_REQUEST));
    out.u16(station.get(StationSettings.EXPLICIT_RESPONSE));
    for (Connection connection : List.of(station.connection1(), station.connection2())) {
      out.u16(connection.bytes(Direction.INPUT)).u16(connection.bytes(Direction.OUTPUT));
      out.u16(connection.get(ConnectionSettings.UPDATE));
      out.u16(connection.get(ConnectionSettings.INHIBIT));
    }
  }

  private static int flags(Station station) {
    int flags = station.get(StationSettings.EXPLICIT) ? EXPLICIT : 0;
    for (Connection connection : station.connections()) {
      flags |= connection.type().allocationBit();
      flags |= connection.get(ConnectionSettings.ACK_SUPPRESS) ? ACK_SUPPRESS : 0;
    }
    return flags;
  }

  Station read(FieldReader in) {
    int mac = in.u8();
    int flags = in.u8();
    int firstFlag = in.u8();
    boolean identified = in.u8() != 0;
    Identity identity = new Identity(in.u16(), in.u16(), in.u16(), in.u8(), in.u8());
    if (mac > Station.MAX_MAC) {
      throw new InitException(badMac, "a node has MAC ID " + mac);
    }
    Station station =
        Station.of(identified ? Device.of(identity, "") : Device.GENERIC)
            .with(StationSettings.MAC, mac)
            .with(StationSettings.EXPLICIT, (flags & EXPLICIT) != 0)
            .with(StationSettings.EXPLICIT_REQUEST, in.u16())
            .with(StationSettings.EXPLICIT_RESPONSE, in.u16())
            .withConnection(1, connection(in, firstFlag, flags))
            .withConnection(
                2, connection(in, flags & ~(firstFlag | EXPLICIT | ACK_SUPPRESS), flags));
    if (flags(station) != flags
        || station.connection1().type().allocationBit() != firstFlag
        || !station.connection1().type().pairsWith(station.connection2().type())) {
      throw fault(badFlags, station, "the flags " + Classes.hex(flags));
    }
    checkSizes(station);
    return station;
  }

  /** A flag that is no one type reads as disabled, and then the flags do not add up. */
  private static Connection connection(FieldReader in, int typeFlag, int flags) {
    ConnectionType type =
        ConnectionType.ACTIVE.stream()
            .filter(active -> active.allocationBit() == typeFlag)
            .findFirst()
            .orElse(ConnectionType.DISABLED);
    Connection connection =
        Connection.of(type, in.u16(), in.u16())
            .with(ConnectionSettings.UPDATE, in.u16())
            .with(ConnectionSettings.INHIBIT, in.u16())
            .with(ConnectionSettings.ACK_SUPPRESS, (flags & ACK_SUPPRESS) != 0);
    return connection.enabled()
        ? connection.withSettings(connection.settings().only(ConnectionSettings.of(type)))
        : Connection.DISABLED;
  }

  private void checkSizes(Station station) {
    for (Setting<Integer> buffer :
        List.of(StationSettings.EXPLICIT_REQUEST, StationSettings.EXPLICIT_RESPONSE)) {
      int size = station.get(buffer);
      if (station.get(StationSettings.EXPLICIT) && (size < 1 || size > MAX_EXPLICIT_BYTES)) {
        throw fault(badExplicitSize, station, "an explicit buffer of " + size + " bytes");
      }
    }
    for (Connection connection : station.connections()) {
      if (connection.type() == ConnectionType.STROBED
          && (connection.input().bytes() > Connection.MAX_STROBE_INPUT
              || connection.output().bytes() != Connection.STROBE_OUTPUT)) {
        throw fault(badStrobeSize, station, connection.summary());
      }
    }
    for (Direction direction : Direction.values()) {
      if (station.bytes(direction) > Station.MAX_BYTES) {
        throw fault(
            InitError.BLOCK_SIZE,
            station,
            station.bytes(direction) + " bytes of " + direction.key());
      }
    }
  }

  private static InitException fault(InitError error, Station station, String what) {
    return new InitException(error, "MAC ID " + station.mac() + " has " + what);
  }
}
