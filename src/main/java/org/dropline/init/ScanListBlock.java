package org.dropline.init;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dropline.cip.Direction;
import org.dropline.project.RackModule;
import org.dropline.project.Station;

/** InitBlock 3: one node record for each slave, by MAC ID. */
final class ScanListBlock {
  private ScanListBlock() {}

  static byte[] write(List<Station> slaves) {
    FieldWriter out = new FieldWriter();
    slaves.forEach(slave -> NodeRecord.write(slave, out));
    return out.toBytes();
  }

  static RackModule read(FieldReader in, RackModule empty) {
    List<Station> slaves = new ArrayList<>();
    Set<Integer> macs = new HashSet<>(Set.of(empty.mac()));
    while (empty.type().master() && in.more()) {
      Station slave = NodeRecord.DEVICE.read(in);
      if (!macs.add(slave.mac())) {
        throw new InitException(
            InitError.DUPLICATE_DEVICE, "MAC ID " + slave.mac() + " is used twice");
      }
      slaves.add(slave);
    }
    in.requireEnd();
    RackModule module = empty.withSlaves(slaves);
    for (Direction direction : Direction.values()) {
      if (module.bytes(direction) > module.type().ioLimit()) {
        throw new InitException(
            InitError.BLOCK_SIZE,
            "the scan list has " + module.bytes(direction) + " bytes of " + direction.key());
      }
    }
    return module;
  }
}
