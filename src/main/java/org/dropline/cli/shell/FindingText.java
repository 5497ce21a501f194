package org.dropline.cli.shell;

import java.util.List;
import java.util.Map;
import org.dropline.check.Finding;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.JsonText;

/** Findings as the commands show them. */
public final class FindingText {
  private FindingText() {}

  public static List<Map<String, Object>> json(Project project, List<Finding> findings) {
    return findings.stream().map(finding -> json(project, finding)).toList();
  }

  private static Map<String, Object> json(Project project, Finding finding) {
    NodeRef node = finding.node();
    return JsonText.object(
        "severity",
        finding.severity().key(),
        "rule",
        finding.rule(),
        "module",
        node == null ? null : project.module(node).slot().toString(),
        "mac",
        node == null || (node.isModule() && !finding.field().equals("mac"))
            ? null
            : project.station(node).mac(),
        "field",
        finding.field().isEmpty() ? null : finding.field(),
        "message",
        finding.message());
  }

  public static void print(Terminal terminal, List<Finding> findings) {
    findings.forEach(finding -> terminal.print(finding.toString()));
  }
}
