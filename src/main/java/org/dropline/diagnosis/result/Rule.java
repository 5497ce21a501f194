package org.dropline.diagnosis.result;

/** The kinds of finding, with the one that stops most of a line first. */
public enum Rule {
  MASTER_SILENT("master-silent", "The master stopped scanning"),
  MASTER_IDLE("master-idle", "The master sent idle"),
  GROUP_OUTAGE("group-outage", "Several nodes left together"),
  DUPLICATE_MAC("duplicate-mac", "Two devices have one MAC ID"),
  NODE_SILENT("node-silent", "A node does not answer"),
  IDENTITY_MISMATCH("identity-mismatch", "Not the expected device"),
  LIVE_SIZE_MISMATCH("live-size-mismatch", "Not the expected I/O sizes"),
  NODE_REFUSES("node-refuses", "A node refuses its master"),
  NODE_RESTARTING("node-restarting", "A node restarted"),
  BUS_OVERLOAD("bus-overload", "The bus is overloaded"),
  BUS_ERRORS("bus-errors", "Errors on the bus"),
  NODE_INTERMITTENT("node-intermittent", "A node misses answers"),
  HEARTBEAT_STOPPED("heartbeat-stopped", "A heartbeat stopped"),
  NODE_UNEXPECTED("node-unexpected", "A node is not in the project");

  private final String key;
  private final String title;

  Rule(String key, String title) {
    this.key = key;
    this.title = title;
  }

  /** The name in JSON and in the manual. */
  public String key() {
    return key;
  }

  /** False where it concerns the whole bus, whichever nodes its finding names. */
  public boolean ofNodes() {
    return this != MASTER_SILENT
        && this != MASTER_IDLE
        && this != BUS_OVERLOAD
        && this != BUS_ERRORS;
  }

  public String title() {
    return title;
  }
}
