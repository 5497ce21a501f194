package org.dropline.online.recorder;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;

/**
 * One line of the recorder's list.
 *
 * @param rule a rule of the diagnosis, or {@link #GAP}
 * @param file the name of its capture in the folder; empty where it has none
 * @param remark why its capture is missing or short; usually empty
 * @param until when its finished capture ends, which on a silent bus is after the last frame
 */
public record RecordedEvent(
    int number,
    Instant time,
    String severity,
    String rule,
    List<Integer> macs,
    String message,
    String next,
    String file,
    String remark,
    @Nullable Instant until) {

  /** Not a fault of the network: for a time, nothing was recorded or saved. */
  public static final String GAP = "recording-gap";

  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  public RecordedEvent {
    macs = List.copyOf(macs);
  }

  /** With no capture yet. */
  RecordedEvent(
      int number,
      Instant time,
      String severity,
      String rule,
      List<Integer> macs,
      String message,
      String next) {
    this(number, time, severity, rule, macs, message, next, "", "", null);
  }

  RecordedEvent saying(String text) {
    return new RecordedEvent(number, time, severity, rule, macs, text, next, file, remark, until);
  }

  RecordedEvent endingAt(Instant end) {
    return new RecordedEvent(number, time, severity, rule, macs, message, next, file, remark, end);
  }

  public boolean isGap() {
    return rule.equals(GAP);
  }

  RecordedEvent withCapture(String name, String why) {
    return new RecordedEvent(number, time, severity, rule, macs, message, next, name, why, null);
  }

  /** In the computer's time zone. */
  public String localTime() {
    return LOCAL.format(time.atZone(ZoneId.systemDefault()));
  }

  /** The same cause gives the same text. */
  String cause() {
    return rule + macs;
  }

  public Map<String, Object> json() {
    return JsonText.object(
        "number",
        number,
        "time",
        time.toString(),
        "severity",
        severity,
        "rule",
        rule,
        "macs",
        macs,
        "message",
        message,
        "next",
        next.isEmpty() ? null : next,
        "file",
        file.isEmpty() ? null : file,
        "until",
        until == null ? null : until.toString(),
        "remark",
        remark.isEmpty() ? null : remark);
  }

  @Override
  public String toString() {
    return (localTime()
            + "  "
            + severity
            + " ["
            + rule
            + "] "
            + message
            + (file.isEmpty() ? "" : " Capture: " + file + ".")
            + " "
            + remark)
        .strip();
  }
}
