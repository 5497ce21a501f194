package org.dropline.module;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;

/** The latest faults, oldest first. Each new one is also told to the log. */
final class FaultTable {
  static final int CAPACITY = 256;

  private final ArrayDeque<Fault> entries = new ArrayDeque<>();
  private final Consumer<String> log;

  FaultTable(Consumer<String> log) {
    this.log = log;
  }

  void add(Fault.Kind kind, int mac, String text) {
    Fault fault = new Fault(Instant.now(), kind, mac, text);
    if (entries.size() == CAPACITY) {
      entries.remove();
    }
    entries.add(fault);
    log.accept(fault.toString());
  }

  /** News that the manual gives no fault table entry. */
  void mention(String text) {
    log.accept(text);
  }

  List<Fault> entries() {
    return List.copyOf(entries);
  }

  void clear() {
    entries.clear();
  }
}
