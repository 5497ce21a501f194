package org.dropline.ui.online;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dropline.online.browse.Comparison;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.browse.LiveNode;
import org.dropline.ui.document.LiveMarks.Mark;
import org.dropline.ui.document.LiveMarks.Tone;

/** A comparison as the network picture shows it. */
final class ComparisonMarks {
  private ComparisonMarks() {}

  /** By MAC ID. Of a node's differences, the last is the most serious. */
  static Map<Integer, Mark> of(Comparison comparison, List<LiveDifference> differences) {
    Map<Integer, Mark> marks = new HashMap<>();
    for (LiveNode node : comparison.live().nodes()) {
      if (comparison.project().find(comparison.module(), node.mac()).isPresent()) {
        marks.put(
            node.mac(),
            new Mark(Tone.GOOD, "Found", (node.label() + "\n" + node.sizesText()).strip()));
      }
    }
    comparison
        .masterNote()
        .ifPresent(
            note ->
                marks.put(
                    comparison.project().module(comparison.module()).mac(),
                    new Mark(
                        Tone.NEUTRAL, comparison.scanning() ? "Scanning" : "Not heard", note)));
    for (LiveDifference difference : differences) {
      LiveDifference.Kind kind = difference.kind();
      Tone tone = kind.error() && kind != LiveDifference.Kind.UNEXPECTED ? Tone.BAD : Tone.WARNING;
      marks.put(difference.mac(), new Mark(tone, kind.label(), difference.message()));
    }
    return marks;
  }
}
