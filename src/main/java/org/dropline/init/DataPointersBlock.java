package org.dropline.init;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dropline.cip.Classes;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;

/** InitBlock 4: for each area, its place in the module's shared memory and in the PLC. */
final class DataPointersBlock {
  static final int POINTER_BYTES = 8;

  private static final int OWN_STATION = 64;
  private static final int OWN_STATUS = 255;
  private static final int SLAVE_STATUS_TYPE = 5;
  private static final int NETWORK_STATUS_TYPE = 6;
  private static final int SHARED_START = 0x1000;
  private static final int SHARED_OUTPUTS = 0x2000;
  private static final int SHARED_END = 0x4000;

  /** An area that needs a pointer; {@code owner} is what the pointer's MAC ID field holds. */
  private record Area(int owner, int ioType, int bytes, AreaId id) {}

  private DataPointersBlock() {}

  static int size(Project project, int module) {
    return POINTER_BYTES * areas(project, module).size();
  }

  static byte[] write(Project project, int module) {
    FieldWriter out = new FieldWriter();
    Map<Direction, Integer> free =
        new EnumMap<>(Map.of(Direction.INPUT, SHARED_START, Direction.OUTPUT, SHARED_OUTPUTS));
    for (Area area : areas(project, module)) {
      int end = free.merge(area.id().kind().direction(), area.bytes(), Integer::sum);
      out.u8(area.owner()).u8(area.ioType()).u8(area.bytes());
      Reference address = project.address(area.id());
      if (address == null || address.number() < 1 || address.number() > 0xFFFF) {
        // No memory area has the code 0, so no module will run this.
        out.u8(0).u16(0);
      } else {
        out.u8(ServerConfigBlock.TABLES.indexOf(address.table()) + 1).u16(address.number());
      }
      out.u16(end - area.bytes());
    }
    return out.toBytes();
  }

  private static List<Area> areas(Project project, int index) {
    RackModule module = project.module(index);
    List<Area> areas = new ArrayList<>();
    for (AreaKind kind : module.type().ownAreas()) {
      int ioType = kind == AreaKind.SLAVE_STATUS ? SLAVE_STATUS_TYPE : NETWORK_STATUS_TYPE;
      areas.add(new Area(OWN_STATUS, ioType, module.ownBytes(kind), AreaId.own(index, kind)));
    }
    for (NodeRef node : project.nodes(index)) {
      Station station = project.station(node);
      int owner = node.isModule() ? OWN_STATION : station.mac();
      for (int ioType = 1; ioType < SLAVE_STATUS_TYPE; ioType++) {
        int connection = (ioType + 1) / 2;
        Direction direction = ioType % 2 == 1 ? Direction.INPUT : Direction.OUTPUT;
        int bytes = station.connection(connection).bytes(direction);
        if (bytes > 0) {
          areas.add(new Area(owner, ioType, bytes, AreaId.data(node, connection, direction)));
        }
      }
    }
    return areas;
  }

  /** Gives every area of the project's one module its address. */
  static Project read(FieldReader in, Project unmapped) {
    Project project = unmapped;
    List<Area> waiting = areas(project, 0);
    BitSet taken = new BitSet();
    while (in.more()) {
      int owner = in.u8();
      int ioType = in.u8();
      int bytes = in.u8();
      int memoryArea = in.u8();
      int number = in.u16();
      String pointer = "the pointer of MAC ID " + owner + ", I/O type " + ioType + ",";
      Area area = claim(waiting, owner, ioType, project.module(0), pointer);
      if (memoryArea < 1 || memoryArea > ServerConfigBlock.TABLES.size()) {
        throw new InitException(
            InitError.UNKNOWN_MEMORY_AREA, pointer + " names memory area " + memoryArea);
      }
      occupy(taken, in.u16(), bytes, pointer);
      if (bytes != area.bytes()) {
        throw new InitException(
            InitError.BLOCK_SIZE, pointer + " has " + bytes + " bytes, not " + area.bytes());
      }
      Table table = ServerConfigBlock.TABLES.get(memoryArea - 1);
      project = project.withAddress(area.id(), new Reference(table, number));
    }
    if (!waiting.isEmpty()) {
      Area area = waiting.get(0);
      throw new InitException(
          InitError.DEVICE_OFFSET,
          "MAC ID " + area.owner() + " has no pointer of I/O type " + area.ioType());
    }
    return project;
  }

  private static Area claim(
      List<Area> waiting, int owner, int ioType, RackModule module, String pointer) {
    for (int at = 0; at < waiting.size(); at++) {
      if (waiting.get(at).owner() == owner && waiting.get(at).ioType() == ioType) {
        return waiting.remove(at);
      }
    }
    if (owner != OWN_STATION && owner != OWN_STATUS && module.slave(owner).isEmpty()) {
      throw new InitException(InitError.MAC_ID, pointer + " names no node of the scan list");
    }
    throw new InitException(InitError.UNKNOWN_IO_TYPE, pointer + " names no area of that node");
  }

  private static void occupy(BitSet taken, int offset, int bytes, String pointer) {
    String place = pointer + " is at " + Classes.hex(offset);
    if (offset < SHARED_START || offset >= SHARED_END) {
      throw new InitException(InitError.SHARED_OFFSET, place);
    }
    if (offset + bytes > SHARED_END) {
      throw new InitException(InitError.POINTER_RANGE, place + " and runs past 0x3FFF");
    }
    if (!taken.get(offset, offset + bytes).isEmpty()) {
      throw new InitException(InitError.SHARED_OFFSET, place + ", inside another area");
    }
    taken.set(offset, offset + bytes);
  }
}
