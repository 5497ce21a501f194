package org.dropline.mapping;

import java.util.List;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;

/** A project after an edit, and the nodes that the edit made or moved. */
public record Added(Project project, List<NodeRef> nodes) {
  /** The last of them. */
  public NodeRef node() {
    return nodes.get(nodes.size() - 1);
  }
}
