package org.dropline.check;

import java.util.List;
import java.util.stream.Collectors;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** The project's errors refuse an action. The message lists them all. */
public final class ProjectErrorsException extends RefusedException {
  private final String headline;

  ProjectErrorsException(String action, List<Problem> errors) {
    this(
        "Cannot " + action + ": the project has " + Numbers.count(errors.size(), "error"),
        errors.stream().map(Problem::toString).collect(Collectors.joining("\n")));
  }

  private ProjectErrorsException(String headline, String list) {
    super(headline + ".\n" + list);
    this.headline = headline;
  }

  /** The refusal alone, for a window that lists the errors elsewhere. */
  public String headline() {
    return headline;
  }
}
