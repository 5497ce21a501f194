package org.dropline.online.locate;

import java.util.ArrayList;
import java.util.List;
import org.dropline.link.cpu.CpuClient;
import org.dropline.plc.Table;

/** As much of a PLC table as one request reads. Bytes count from 0. */
record MemoryPage(Table table, int firstByte, int bytes) {
  static List<MemoryPage> of(Table table, int tableBytes) {
    List<MemoryPage> pages = new ArrayList<>();
    for (int first = 0; first < tableBytes; first += CpuClient.MAX_BYTES) {
      pages.add(new MemoryPage(table, first, Math.min(CpuClient.MAX_BYTES, tableBytes - first)));
    }
    return pages;
  }

  int end() {
    return firstByte + bytes;
  }
}
