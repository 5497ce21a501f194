package org.dropline.check;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.mapping.AddressMap;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.Numbers;

/**
 * A project with all that the rules derived from it.
 *
 * @param problems the same findings, each as a cause or under its cause
 * @param marks what goes on nodes and fields: the causes, and an error between two nodes for both
 * @param allMarks those with the effects too
 * @param configBytes one size for each module
 */
public record Checked(
    AddressMap map,
    List<Finding> findings,
    List<Problem> problems,
    List<Finding> marks,
    List<Finding> allMarks,
    List<Integer> configBytes) {
  public Project project() {
    return map.project();
  }

  public List<Finding> errors() {
    return findings.stream().filter(Finding::error).toList();
  }

  /** "2 errors, 1 warning", counting each mistake once. */
  public String summary() {
    long errors = problems.stream().filter(problem -> problem.cause().error()).count();
    long warnings = problems.size() - errors;
    if (errors == 0) {
      return warnings == 0 ? "No problems" : Numbers.count(warnings, "warning");
    }
    return Numbers.count(errors, "error")
        + (warnings == 0 ? "" : ", " + Numbers.count(warnings, "warning"));
  }

  public List<Finding> at(NodeRef node) {
    return marks.stream().filter(finding -> node.equals(finding.node())).toList();
  }

  /** What counts against the CPU's budget: every INIT file and the user's reserve. */
  public long configTotal() {
    return ConfigBudget.total(project(), configBytes);
  }

  /** The findings that an earlier version of the project, with its nodes in place, did not have. */
  public List<Finding> notIn(Checked before) {
    Set<Finding.Place> known =
        before.allMarks.stream().map(Finding::place).collect(Collectors.toSet());
    List<Finding> fresh =
        findings.stream().filter(finding -> !known.contains(finding.place())).toList();
    Set<String> reported = fresh.stream().map(Finding::rule).collect(Collectors.toSet());
    // An area that joins an old clash changes no finding's place, but gets a mark.
    return Stream.concat(
            fresh.stream(),
            allMarks.stream()
                .filter(mark -> !reported.contains(mark.rule()) && !known.contains(mark.place())))
        .toList();
  }

  /** Refuses, with every error, to {@code action} ("build", "download") a project that has any. */
  public void requireNoErrors(String action) {
    if (!errors().isEmpty()) {
      throw new ProjectErrorsException(
          action, problems.stream().filter(problem -> problem.cause().error()).toList());
    }
  }
}
