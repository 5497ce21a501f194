package org.dropline.ui.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.text.Text;
import org.dropline.check.Checked;
import org.dropline.check.Finding;
import org.dropline.project.NodeRef;
import org.dropline.ui.widgets.Glyph;

/** The findings of one node, as a picture shows them. */
public record Badge(boolean error, List<String> messages) {
  public static final Badge NONE = new Badge(false, List.of());

  private static final int MAX_IN_A_TIP = 5;

  public static Badge of(List<Finding> findings) {
    return new Badge(
        findings.stream().anyMatch(Finding::error),
        findings.stream()
            .map(finding -> (finding.error() ? "Error: " : "Warning: ") + finding.message())
            .toList());
  }

  /** The findings of each node that has any. */
  public static Map<NodeRef, List<Finding>> byNode(Checked checked) {
    Map<NodeRef, List<Finding>> byNode = new HashMap<>();
    for (Finding finding : checked.marks()) {
      NodeRef node = finding.node();
      if (node != null) {
        byNode.computeIfAbsent(node, key -> new ArrayList<>()).add(finding);
      }
    }
    return byNode;
  }

  /** A circle for errors and a triangle for warnings, so that colour is not the only sign. */
  public Optional<Text> glyph() {
    return messages.isEmpty() ? Optional.empty() : Optional.of(Glyph.ofSeverity(error));
  }

  /** Whether both have the same glyph. A view keeps such a one, since a new one must be styled. */
  public boolean looksLike(Badge other) {
    return error == other.error && messages.isEmpty() == other.messages.isEmpty();
  }

  /** A description followed by the findings, for a tooltip or a screen reader. */
  public String after(String description) {
    StringBuilder text = new StringBuilder(description);
    messages.stream().limit(MAX_IN_A_TIP).forEach(message -> text.append("\n\n").append(message));
    if (messages.size() > MAX_IN_A_TIP) {
      text.append("\n\nProblems lists ").append(messages.size() - MAX_IN_A_TIP).append(" more.");
    }
    return text.toString().strip();
  }
}
