package org.dropline.link.capture;

import org.jspecify.annotations.Nullable;

/** The CSV of SavvyCAN: "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,...", with times in microseconds. */
final class SavvyCanCsv extends CsvSource {
  static final String SIGNATURE = "(?im)^(?=.*\\bTime Stamp\\b)(?=.*\\bLEN\\b).*\\bD1\\b";

  private final int[] bytes = new int[8];
  private int time;
  private int id;
  private int extended;
  private int bus;
  private int length;

  SavvyCanCsv(CaptureInput input) {
    super(input, "time stamp");
  }

  @Override
  void findColumns() {
    time = column("time stamp");
    id = column("id");
    extended = column("extended");
    bus = column("bus");
    length = column("len");
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = column("d" + (at + 1));
    }
  }

  @Override
  @Nullable CaptureEvent row() {
    long micros = line.whole(time, 10);
    long number = line.hex(id);
    long count = line.whole(length, 10);
    if (bus >= 0) {
      onChannel(line.whole(bus, 10));
    }
    if (isTrue(extended) || count > 8) {
      return foreignFrame();
    }
    byte[] data = new byte[(int) count];
    for (int at = 0; at < data.length; at++) {
      data[at] = line.bytes(bytes[at], 1, 16)[0];
    }
    return standardFrame(micros, number, data);
  }
}
