package org.dropline.check;

import java.util.List;
import java.util.stream.Collectors;

/** One mistake: the finding that names it, and the findings that go away when it is corrected. */
public record Problem(Finding cause, List<Finding> effects) {
  /** The cause on one line, and each effect on a line under it. */
  @Override
  public String toString() {
    return cause
        + effects.stream()
            .map(effect -> "\n  as a result: " + effect)
            .collect(Collectors.joining());
  }
}
