package org.dropline.ui.parameters;

import java.util.List;
import java.util.Objects;
import org.dropline.eds.DataSheet;
import org.dropline.project.NodeRef;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** The Parameters tab, and the way to it from a slave's menu. */
public final class ParametersFeature implements Feature {
  private static final String PANE = "parameters";

  @Override
  public void install(Workbench workbench, Contributions window) {
    window.stylesheet(
        Objects.requireNonNull(ParametersFeature.class.getResource("parameters.css")));
    window.tab(
        Workspace.DESIGN,
        PANE,
        "Parameters",
        "parameters.md#choose-a-value",
        () -> new ParametersPane(workbench));
    window.nodeActions(node -> node.isModule() ? List.of() : List.of(open(workbench, node)));
  }

  private static Action open(Workbench workbench, NodeRef slave) {
    DataSheet sheet = workbench.project().station(slave).device().sheet();
    Runnable show =
        () -> {
          workbench.selection().select(slave);
          workbench.show(PANE);
        };
    return Action.of("Parameters", show)
        .icon(Icon.TUNE_VARIANT)
        .disabledIf(sheet == null || sheet.parameters().isEmpty());
  }
}
