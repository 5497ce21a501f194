package org.dropline.module.memory;

import java.util.Arrays;
import java.util.Map;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;

/** GE's class 0x64: reads and writes PLC memory. The instance picks the table. */
public final class PlcDataObject implements CipObject {
  public static final int CLASS = 0x64;

  private static final int GET = 0x32;
  private static final int SET = 0x33;
  private static final int HEADER_BYTES = 4;
  private static final int MAX_BYTES = 255;
  private static final Map<Integer, Table> TABLES =
      Map.of(
          8, Table.R, 10, Table.AI, 12, Table.AQ, 16, Table.I, 18, Table.Q, 20, Table.T, 22,
          Table.M);

  // Additional codes of "invalid parameter".
  private static final int MALFORMED_OFFSET = 1;
  private static final int MALFORMED_LENGTH = 2;
  private static final int OFFSET_OUT_OF_RANGE = 3;
  private static final int LENGTH_OUT_OF_RANGE = 4;
  private static final int END_OUT_OF_RANGE = 5;

  private final PlcMemory memory;
  private final Runnable onWritten;

  public PlcDataObject(PlcMemory memory, Runnable onWritten) {
    this.memory = memory;
    this.onWritten = onWritten;
  }

  @Override
  public ExplicitReply serve(ExplicitRequest request) {
    Table table = TABLES.get(request.instance());
    boolean get = request.service() == GET;
    byte[] data = request.data();
    if (table == null) {
      return ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
    }
    if (!get && request.service() != SET) {
      return ExplicitReply.error(GeneralStatus.SERVICE_NOT_SUPPORTED);
    }
    if (data.length < HEADER_BYTES) {
      return ExplicitReply.error(GeneralStatus.NOT_ENOUGH_DATA);
    }
    int unit = table.discrete() ? 1 : 2;
    int from = (LittleEndian.uint(data, 0) - 1) * unit;
    int size = LittleEndian.uint(data, 2) * unit;
    int problem = problem(from, size, memory.bytes(table));
    if (problem != 0) {
      return ExplicitReply.error(GeneralStatus.INVALID_PARAMETER, problem);
    }
    int expected = HEADER_BYTES + (get ? 0 : size);
    if (data.length != expected) {
      return Attributes.wrongLength(data.length, expected);
    }
    if (size > MAX_BYTES) {
      return get
          ? ExplicitReply.error(GeneralStatus.REPLY_TOO_LARGE)
          : ExplicitReply.error(GeneralStatus.INVALID_PARAMETER, LENGTH_OUT_OF_RANGE);
    }
    PlcMemory.Area area = memory.area(Reference.ofBit(table, 8L * from), size);
    if (get) {
      return ExplicitReply.success(area.read());
    }
    area.write(Arrays.copyOfRange(data, HEADER_BYTES, data.length));
    onWritten.run();
    return ExplicitReply.success();
  }

  private static int problem(int from, int size, int tableBytes) {
    if (from < 0 || size == 0) {
      return from < 0 ? MALFORMED_OFFSET : MALFORMED_LENGTH;
    }
    if (from >= tableBytes || size > tableBytes) {
      return from >= tableBytes ? OFFSET_OUT_OF_RANGE : LENGTH_OUT_OF_RANGE;
    }
    return from + size > tableBytes ? END_OUT_OF_RANGE : 0;
  }
}
