package org.dropline.media;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dropline.cip.ConnectionType;
import org.dropline.plc.Slot;
import org.dropline.project.Cable;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.StationSettings;

/** Masters and cable plans for tests. */
public final class Networks {
  private Networks() {}

  public static Station slave(int mac, Connection connection) {
    return Station.of(Device.GENERIC).with(StationSettings.MAC, mac).withConnection(1, connection);
  }

  public static Connection every(int ms, ConnectionType type, int inputBytes, int outputBytes) {
    return Connection.of(type, inputBytes, outputBytes).with(ConnectionSettings.UPDATE, ms);
  }

  public static RackModule master(Station... slaves) {
    return RackModule.of(ModuleType.DNM200, new Slot(0, 2)).withSlaves(List.of(slaves));
  }

  /** A trunk from pairs of type and metres, such as "thick 100 thin 20". */
  public static Cable trunk(String segments) {
    List<String> words = List.of(segments.split(" "));
    return Cable.NONE.withTrunk(
        IntStream.range(0, words.size() / 2)
            .mapToObj(
                at ->
                    new Cable.Segment(
                        Cable.Type.parse(words.get(2 * at)),
                        Double.parseDouble(words.get(2 * at + 1))))
            .toList());
  }

  /** Slaves from 1 up on the trunk, from pairs of position and amperes, and one 16 A supply. */
  public static RackModule loaded(String segments, double supplyAt, double... metersAndAmps) {
    List<Station> slaves = new ArrayList<>();
    List<Cable.Drop> drops = new ArrayList<>();
    for (int mac = 1; mac <= metersAndAmps.length / 2; mac++) {
      OptionalInt current = OptionalInt.of((int) Math.round(metersAndAmps[2 * mac - 1] * 1000));
      slaves.add(slave(mac, Connection.DISABLED).with(StationSettings.CURRENT, current));
      drops.add(new Cable.Drop(List.of(mac), metersAndAmps[2 * mac - 2], 0));
    }
    return master()
        .withSlaves(slaves)
        .withCable(
            trunk(segments).withDrops(drops).withSupplies(List.of(new Cable.Supply(supplyAt, 16))));
  }
}
