package org.dropline.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.dropline.project.Project;

/**
 * Tells a mistake from what follows from it, by trial: it corrects the mistake in a copy of the
 * project, runs the rules again, and sees which other findings are gone.
 */
final class Causes {
  /** Each trial runs every rule. Past this many, a finding is listed by itself. */
  private static final int MAX_TRIALS = 16;

  private final Findings found;
  private final Map<Finding.Place, Finding.Place> causeOf = new HashMap<>();

  Causes(Project project, Findings found, Function<Project, Findings> rules) {
    this.found = found;
    Project corrected = project;
    Set<Finding.Place> left = places(found.marks());
    int trials = 0;
    for (Map.Entry<Finding.Place, UnaryOperator<Project>> trial : found.trials().entrySet()) {
      Finding.Place cause = trial.getKey();
      if (left.contains(cause) && left.size() > 1 && trials++ < MAX_TRIALS) {
        corrected = trial.getValue().apply(corrected);
        left.remove(cause);
        Set<Finding.Place> remaining = places(rules.apply(corrected).marks());
        for (Finding.Place place : List.copyOf(left)) {
          if (!remaining.contains(place) || place.sameField(cause)) {
            causeOf.put(place, cause);
            left.remove(place);
          }
        }
      }
    }
  }

  private static Set<Finding.Place> places(List<Finding> findings) {
    return findings.stream().map(Finding::place).collect(Collectors.toCollection(HashSet::new));
  }

  /** Every finding once, as a cause or under its cause. Errors come first. */
  List<Problem> problems() {
    Map<Finding.Place, List<Finding>> effects = new HashMap<>();
    List<Finding> causes = new ArrayList<>();
    for (Finding finding : found.list()) {
      Finding.Place cause = causeOf.get(finding.place());
      if (cause == null) {
        causes.add(finding);
      } else {
        effects.computeIfAbsent(cause, key -> new ArrayList<>()).add(finding);
      }
    }
    List<Problem> problems = new ArrayList<>();
    for (Finding cause : causes) {
      List<Finding> own = effects.remove(cause.place());
      problems.add(new Problem(cause, own == null ? List.of() : List.copyOf(own)));
    }
    return List.copyOf(problems);
  }

  /** What goes on nodes and fields: a node that is only hit by another's mistake has no mark. */
  List<Finding> marks() {
    return found.marks().stream().filter(mark -> !causeOf.containsKey(mark.place())).toList();
  }
}
