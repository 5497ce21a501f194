package org.dropline.cli.diagnose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Times;
import org.dropline.media.Figures;
import org.dropline.online.diagnose.Excerpt;
import org.dropline.online.traffic.TrafficText;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;

/** A diagnosis as lines of text and as JSON. */
final class DiagnosisOutput {
  private DiagnosisOutput() {}

  static List<String> lines(Diagnosis diagnosis) {
    List<String> lines = new ArrayList<>();
    int rank = 0;
    for (DiagnosisFinding finding : diagnosis.findings()) {
      lines.add(
          ++rank + ". " + finding.severity() + " [" + finding.rule().key() + "] " + finding.what());
      lines.add("   " + finding.cause());
      lines.add("   Next: " + finding.next());
      lines.add("");
    }
    lines.add(diagnosis.summary());
    diagnosis.notes().forEach(note -> lines.add("Note: " + note));
    diagnosis
        .plcFaults()
        .forEach(fault -> lines.add("PLC fault table, " + fault.stamp() + ", " + fault.text()));
    return lines;
  }

  /** In the columns of decode. */
  static String line(Excerpt.Line line) {
    return String.format(
        Locale.ROOT,
        "%12s  %-20s  %2s %s %s",
        TrafficText.seconds(line.at()),
        line.frame(),
        line.mac(),
        line.problem() ? "!" : " ",
        line.meaning());
  }

  static Map<String, Object> json(
      Diagnosis diagnosis, @Nullable Path report, @Nullable List<Excerpt.Line> frames) {
    Times times = diagnosis.times();
    return JsonText.object(
        "findings",
        diagnosis.findings().stream().map(finding -> json(finding, times)).toList(),
        "notes",
        diagnosis.notes(),
        "frames",
        diagnosis.frames(),
        "seconds",
        seconds(diagnosis.timeline().length(), times),
        "start",
        times.hasTimeOfDay() ? times.instant(0).toString() : null,
        "baud",
        diagnosis.frames() == 0 ? null : diagnosis.baud().kbps(),
        "plcFaults",
        diagnosis.plcFaults().isEmpty()
            ? null
            : diagnosis.plcFaults().stream()
                .map(
                    it ->
                        JsonText.object(
                            "at",
                            seconds(it.at(), times),
                            "plcTime",
                            it.stamp(),
                            "message",
                            it.text()))
                .toList(),
        "report",
        report == null ? null : report.toString(),
        "excerpt",
        frames == null ? null : frames.stream().map(line -> json(line, times)).toList());
  }

  private static Map<String, Object> json(DiagnosisFinding finding, Times times) {
    DiagnosisFinding.Stretch stretch = finding.stretch();
    return JsonText.object(
        "severity",
        finding.severity(),
        "rule",
        finding.rule().key(),
        "macs",
        finding.macs(),
        "count",
        finding.count(),
        "first",
        seconds(finding.first(), times),
        "last",
        seconds(finding.last(), times),
        "ongoing",
        finding.ongoing(),
        "message",
        finding.message(),
        "next",
        finding.next(),
        "stretch",
        stretch == null
            ? null
            : JsonText.object(
                "fromMeters",
                Figures.rounded(stretch.fromMeters()),
                "toMeters",
                Figures.rounded(stretch.toMeters())));
  }

  private static Map<String, Object> json(Excerpt.Line line, Times times) {
    return JsonText.object(
        "time", times.timed() ? line.at() / 1e6 : null,
        "frame", line.frame().isEmpty() ? null : line.frame(),
        "summary", line.meaning(),
        "problem", line.problem() ? true : null);
  }

  private static @Nullable Double seconds(long micros, Times times) {
    return times.timed() ? Math.round(micros / 1000.0) / 1000.0 : null;
  }
}
