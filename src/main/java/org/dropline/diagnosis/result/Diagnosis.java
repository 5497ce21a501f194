package org.dropline.diagnosis.result;

import java.util.List;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.support.Numbers;

/**
 * A ranked list of findings, which is empty for a healthy network.
 *
 * @param notes what limits the conclusion, and what was seen but is no fault
 * @param plcFaults the PLC's fault tables, oldest first
 */
public record Diagnosis(
    List<DiagnosisFinding> findings,
    List<String> notes,
    Timeline timeline,
    List<PlcFault> plcFaults,
    long frames,
    Baud baud) {

  /** {@code at} is on the capture's clock, and is negative for an entry from before its start. */
  public record PlcFault(long at, String stamp, String text) {}

  public Diagnosis {
    findings = findings.stream().sorted(DiagnosisFinding.RANK).toList();
    notes = List.copyOf(notes);
    plcFaults = List.copyOf(plcFaults);
  }

  public Times times() {
    return timeline.times();
  }

  /** Whether there was anything to judge: a frame, an error frame, or an answer of the PLC. */
  public boolean heardAnything() {
    return frames > 0
        || timeline.rows().stream()
            .flatMap(row -> row.spans().values().stream())
            .anyMatch(spans -> !spans.isEmpty());
  }

  /** The same, with more notes after its own. */
  public Diagnosis noting(List<String> more) {
    List<String> all = Stream.concat(notes.stream(), more.stream()).distinct().toList();
    return new Diagnosis(findings, all, timeline, plcFaults, frames, baud);
  }

  /** "2 findings in 12,000 frames over 60.0 s." */
  public String summary() {
    String none = heardAnything() ? "No findings" : "Nothing was heard";
    return (findings.isEmpty() ? none : Numbers.count(findings.size(), "finding"))
        + (frames == 0 ? "" : " in " + Numbers.count(frames, "frame"))
        + (times().timed() && timeline.length() > 0
            ? (frames == 0 ? " in " : " over ") + Times.length(timeline.length())
            : "")
        + ".";
  }
}
