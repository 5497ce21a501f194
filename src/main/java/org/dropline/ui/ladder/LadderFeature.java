package org.dropline.ui.ladder;

import java.util.List;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Ladder blocks and Explain tabs. */
public final class LadderFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(
        Workspace.DOCUMENTS,
        "ladder",
        "Ladder blocks",
        "ladder.md",
        () -> new LadderPane(workbench));
    window.tab(
        Workspace.DIAGNOSE,
        "explain",
        "Explain",
        "ladder.md#explain",
        () -> new ExplainPane(workbench));
    Action blocks =
        Action.of("Build Ladder Block", () -> workbench.show("ladder")).icon(Icon.LADDER);
    window.menu(Contributions.MenuName.TOOLS, blocks);
    window.menu(
        Contributions.MenuName.TOOLS,
        Action.of("Explain PLC Values", () -> workbench.show("explain")));
    window.nodeActions(node -> List.of(blocks));
  }
}
