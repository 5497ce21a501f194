package org.dropline.link.cpu;

import java.time.LocalDateTime;

/** What a simulated CPU holds at one moment. */
public interface CpuImage {
  CpuStatus status();

  CpuIdentity identity();

  LocalDateTime clock();

  /** The size of a table, in its own bits or words. */
  int size(Segment segment);

  /** Bytes of a table, all of which lie inside it. */
  byte[] read(Segment segment, int firstByte, int bytes);

  FaultLog faults(FaultLog.Kind table);
}
