package org.dropline.mapping;

import java.util.List;
import org.dropline.project.Project;
import org.dropline.support.RefusedException;

/** What the mapper did: the new project, each move, and each area that found no room. */
public record Mapped(Project project, List<Move> moves, List<Shortage> shortages) {
  /** One sentence for each area that found no room. */
  public List<String> problems() {
    AddressMap map = AddressMap.of(project);
    return shortages.stream()
        .map(shortage -> map.label(shortage.area().id()) + " has no room: " + shortage.explain())
        .toList();
  }

  /** The project, provided that everything found room. */
  public Project orRefuse() {
    if (!shortages.isEmpty()) {
      throw new RefusedException(String.join("\n", problems()));
    }
    return project;
  }
}
