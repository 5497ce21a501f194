package org.dropline.module.scanner;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;

/** The latest faults, oldest first. Each new one is also told to the log. */
public final class FaultTable {
  public static final int CAPACITY = 256;

  private final ArrayDeque<Fault> entries = new ArrayDeque<>();
  private final Consumer<String> log;

  public FaultTable(Consumer<String> log) {
    this.log = log;
  }

  public void add(Fault.Kind kind, int mac, String text) {
    Fault fault = new Fault(Instant.now(), kind, mac, text);
    if (entries.size() == CAPACITY) {
      entries.remove();
    }
    entries.add(fault);
    log.accept(fault.toString());
  }

  /** News that the manual gives no fault table entry. */
  public void mention(String text) {
    log.accept(text);
  }

  public List<Fault> entries() {
    return List.copyOf(entries);
  }

  public void clear() {
    entries.clear();
  }
}
