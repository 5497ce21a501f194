package org.dropline.ui.online;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.online.health.HealthFinding;
import org.dropline.online.health.HealthReport;
import org.dropline.online.health.HeartbeatWatch;
import org.dropline.online.health.NodeHealth;
import org.dropline.online.session.Session;
import org.dropline.project.RackModule;
import org.dropline.support.Numbers;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The last health reading, and the alerts from the heartbeats that are watched after it. */
final class HealthModel {
  private static final int MAX_LINES = 500;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  private record Reading(HealthReport report, Session session, HeartbeatWatch watch) {}

  private final Workbench workbench;
  private final OnlineLink link;
  private final ObservableList<NodeHealth> rows = FXCollections.observableArrayList();
  private final ObservableList<String> lines = FXCollections.observableArrayList();
  private final StringProperty summary = new SimpleStringProperty("");
  private final StringProperty alert = new SimpleStringProperty("");
  private final Map<Integer, String> stopped = new TreeMap<>();
  private @Nullable Reading reading;
  private String readAt = "";

  HealthModel(Workbench workbench, OnlineLink link) {
    this.workbench = workbench;
    this.link = link;
    workbench.link().addListener((property, before, now) -> forget());
    workbench.document().onReplaced(this::forget);
  }

  ObservableList<NodeHealth> rows() {
    return rows;
  }

  /** Alerts, newest first, then the findings and the notes. */
  ObservableList<String> lines() {
    return lines;
  }

  StringProperty summary() {
    return summary;
  }

  /** For the banner: the heartbeats that are missing now. Empty when there are none. */
  StringProperty alert() {
    return alert;
  }

  void read() {
    RackModule module = workbench.module().orElse(null);
    link.run(
        "Read health",
        session -> {
          HealthReport report = HealthReport.read(session, module, workbench.folder());
          return new Reading(
              report,
              session,
              new HeartbeatWatch(session, report, found -> Platform.runLater(() -> heard(found))));
        },
        this::show);
  }

  private void show(Reading fresh) {
    forget();
    reading = fresh;
    readAt = now();
    rows.setAll(fresh.report.nodes());
    fresh.report.findings().forEach(finding -> lines.add(text(finding)));
    fresh.report.notes().forEach(note -> lines.add("Note: " + note));
    summarize(fresh, fresh.watch.summary());
    fresh.session.onEnded(
        cause ->
            Platform.runLater(
                () -> summarize(fresh, "Dropline is offline, so no heartbeat is watched.")));
  }

  private void summarize(Reading from, String watching) {
    if (from.equals(reading)) {
      summary.set(
          workbench
              .chosenLink()
              .mark("Read at " + readAt + ": " + from.report.summary() + " " + watching));
    }
  }

  private static String now() {
    return TIME.format(LocalTime.now(ZoneId.systemDefault()));
  }

  private static String text(HealthFinding finding) {
    String severity = finding.kind().severity();
    return Character.toUpperCase(severity.charAt(0))
        + severity.substring(1)
        + ": "
        + finding.message();
  }

  private void heard(HealthFinding finding) {
    if (reading == null) {
      return;
    }
    lines.add(0, now() + " " + text(finding));
    if (lines.size() > MAX_LINES) {
      lines.remove(MAX_LINES, lines.size());
    }
    if (finding.kind() == HealthFinding.Kind.HEARTBEAT_STOPPED) {
      workbench.log().error(finding.message());
      stopped.put(finding.mac(), finding.message());
    } else {
      workbench.log().info(finding.message());
      stopped.remove(finding.mac());
    }
    alert.set(
        stopped.size() > 1
            ? "The heartbeats of these nodes stopped: "
                + stopped.keySet().stream()
                    .map(Numbers::twoDigits)
                    .collect(Collectors.joining(", "))
                + "."
            : String.join("", stopped.values()));
  }

  void dismissAlert() {
    stopped.clear();
    alert.set("");
  }

  private void forget() {
    if (reading != null) {
      reading.watch.close();
      reading = null;
    }
    rows.clear();
    lines.clear();
    summary.set("");
    dismissAlert();
  }
}
