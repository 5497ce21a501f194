package org.dropline.link.capture;

import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The CSV of python-can: "timestamp,arbitration_id,extended,remote,error,dlc,data" in Base64. */
final class PythonCanCsv extends CsvSource {
  static final String SIGNATURE = "(?im)^(?=.*\\btimestamp\\b).*\\barbitration_id\\b";

  private int time;
  private int id;
  private int extended;
  private int remote;
  private int error;
  private int length;
  private int data;

  PythonCanCsv(CaptureInput input) {
    super(input, "timestamp");
  }

  @Override
  void findColumns() {
    time = column("timestamp");
    id = column("arbitration_id");
    extended = column("extended");
    remote = column("remote");
    error = column("error");
    length = column("dlc");
    data = column("data");
  }

  @Override
  @Nullable CaptureEvent row() {
    long micros = line.floatMicros(time);
    long number = line.hex(id);
    long count = line.whole(length, 10);
    byte[] bytes = count == 0 || isTrue(remote) ? new byte[0] : base64(line.text(data));
    if (isTrue(error)) {
      return mark(micros, KernelError.kind((int) number, bytes.length < 2 ? 0 : bytes[1] & 0xFF));
    }
    if (isTrue(extended) || isTrue(remote) || bytes.length > 8) {
      return foreignFrame();
    }
    if (bytes.length != Math.min(8, count)) {
      throw new Line.Damaged();
    }
    return standardFrame(micros, number, bytes);
  }

  private static byte[] base64(String text) {
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw new Line.Damaged();
    }
  }
}
