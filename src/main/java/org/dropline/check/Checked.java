package org.dropline.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.mapping.AddressMap;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;

/**
 * A project with all that the rules derived from it. {@code configBytes} has one size for each
 * module. An error between two nodes is one finding; {@code marks}, which go on nodes and fields,
 * have it for both.
 */
public record Checked(
    AddressMap map, List<Finding> findings, List<Finding> marks, List<Integer> configBytes) {
  public Project project() {
    return map.project();
  }

  public List<Finding> errors() {
    return findings.stream().filter(Finding::error).toList();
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
    Set<List<Object>> known =
        before.marks.stream().map(Checked::identity).collect(Collectors.toSet());
    List<Finding> fresh =
        findings.stream().filter(finding -> !known.contains(identity(finding))).toList();
    Set<String> reported = fresh.stream().map(Finding::rule).collect(Collectors.toSet());
    // An area that joins an old clash changes no finding's place, but gets a mark.
    return Stream.concat(
            fresh.stream(),
            marks.stream()
                .filter(mark -> !reported.contains(mark.rule()) && !known.contains(identity(mark))))
        .toList();
  }

  private static List<Object> identity(Finding finding) {
    return List.of(finding.rule(), Optional.ofNullable(finding.node()), finding.field());
  }

  /** Refuses, with every error, to {@code action} ("build", "download") a project that has any. */
  public void requireNoErrors(String action) {
    if (!errors().isEmpty()) {
      throw new ProjectErrorsException(action, errors());
    }
  }
}
