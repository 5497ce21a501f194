package org.dropline.online.health;

/** Something about one node that needs attention. */
public record HealthFinding(Kind kind, int mac, String message) {
  /** With the rule name and the severity that scripts see. */
  public enum Kind {
    MISSING("node-missing", "error"),
    MAJOR_FAULT("node-fault", "error"),
    HEARTBEAT_STOPPED("heartbeat-stopped", "error"),
    MINOR_FAULT("node-fault", "warning"),
    SWITCH("switch-differs", "warning"),
    BUS_OFF("node-bus-off", "warning"),
    CHANGED("configuration-changed", "warning"),
    HEARTBEAT_BACK("heartbeat-back", "info");

    private final String rule;
    private final String severity;

    Kind(String rule, String severity) {
      this.rule = rule;
      this.severity = severity;
    }

    public String rule() {
      return rule;
    }

    public String severity() {
      return severity;
    }
  }

  @Override
  public String toString() {
    return kind.severity + " [" + kind.rule + "] " + message;
  }
}
