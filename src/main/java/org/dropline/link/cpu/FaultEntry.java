package org.dropline.link.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.HexFormat;
import org.dropline.plc.Slot;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a fault table, in GE's numbers.
 *
 * @param action 1 informational, 2 diagnostic, 3 fatal
 * @param code the error code of a PLC fault, or the category of an I/O fault
 * @param type of an I/O fault; otherwise 0
 * @param description of an I/O fault; otherwise 0
 * @param extra the fault extra data, in hex
 * @param time by the CPU's clock; null where the entry holds no date
 */
public record FaultEntry(
    FaultLog.Kind table,
    Slot slot,
    int group,
    int action,
    int code,
    int type,
    int description,
    String extra,
    @Nullable LocalDateTime time) {
  static final int BYTES = 42;

  private static final int TIME = 36;
  private static final int PLC_EXTRA = 12;
  private static final int IO_EXTRA = 15;

  /** Byte 0 says whether all of the extra data counts, or only its start. */
  private static final int PLC_LONG = 1;

  private static final int IO_LONG = 3;
  private static final int SHORT_BY = 16;

  static FaultEntry decode(FaultLog.Kind table, byte[] entry) {
    Slot slot = new Slot(entry[4] & 0xFF, entry[5] & 0xFF);
    LocalDateTime time = CpuTime.decode(entry, TIME);
    if (table == FaultLog.Kind.PLC) {
      int code = Mailbox.littleEndian(entry).getChar(10);
      String extra = extra(entry, PLC_EXTRA, PLC_LONG);
      return new FaultEntry(table, slot, entry[8] & 0xFF, entry[9] & 0xFF, code, 0, 0, extra, time);
    }
    return new FaultEntry(
        table,
        slot,
        entry[10] & 0xFF,
        entry[11] & 0xFF,
        entry[12] & 0xFF,
        entry[13] & 0xFF,
        entry[14] & 0xFF,
        extra(entry, IO_EXTRA, IO_LONG),
        time);
  }

  private static String extra(byte[] entry, int from, int longMark) {
    return HexFormat.of().formatHex(entry, from, entry[0] == longMark ? TIME : TIME - SHORT_BY);
  }

  byte[] encode() {
    ByteBuffer entry = ByteBuffer.allocate(BYTES);
    entry.order(ByteOrder.LITTLE_ENDIAN);
    byte[] data = HexFormat.of().parseHex(extra);
    boolean plc = table == FaultLog.Kind.PLC;
    int from = plc ? PLC_EXTRA : IO_EXTRA;
    int longMark = plc ? PLC_LONG : IO_LONG;
    entry.put(0, (byte) (from + data.length > TIME - SHORT_BY ? longMark : longMark - 1));
    entry.put(4, (byte) slot.rack()).put(5, (byte) slot.slot());
    if (plc) {
      entry.put(8, (byte) group).put(9, (byte) action).putChar(10, (char) code);
    } else {
      // No reference, bus, bus address or point, as GE's example marks them.
      entry.put(1, (byte) 0xFF).putInt(6, 0x7FFF_7F7F);
      entry.put(
          10,
          new byte[] {(byte) group, (byte) action, (byte) code, (byte) type, (byte) description});
    }
    return entry.put(from, data).put(TIME, CpuTime.encode(time)).array();
  }
}
