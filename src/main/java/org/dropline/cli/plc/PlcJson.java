package org.dropline.cli.plc;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import org.dropline.ladder.Reading;
import org.dropline.online.cpu.SlaveState;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;

/** The parts that several plc commands print. */
final class PlcJson {
  private PlcJson() {}

  /** "online" is left out where the status bit could not be read. */
  static Map<String, Object> slave(SlaveState slave) {
    return JsonText.object(
        "module",
        slave.module().toString(),
        "mac",
        slave.mac(),
        "name",
        slave.name(),
        "online",
        slave.presence() == SlaveState.Presence.UNKNOWN
            ? null
            : slave.presence() == SlaveState.Presence.ONLINE);
  }

  static List<Map<String, Object>> readings(List<Reading> readings) {
    return readings.stream()
        .map(
            reading ->
                JsonText.object("text", reading.text(), "next", unlessEmpty(reading.check())))
        .toList();
  }

  static @Nullable String time(@Nullable LocalDateTime time) {
    return time == null ? null : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }
}
