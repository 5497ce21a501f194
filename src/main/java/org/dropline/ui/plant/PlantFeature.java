package org.dropline.ui.plant;

import java.util.List;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;

/** Adds the plant-wide actions to the Network menu and to the menus of nodes. */
public final class PlantFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    PlantActions actions = new PlantActions(workbench);
    for (Action action :
        List.of(
            actions.map(),
            actions.compact(),
            actions.reserve(),
            actions.tableSizes(),
            actions.signals(),
            actions.snooping(),
            actions.replace(),
            actions.convert())) {
      window.menu(Contributions.MenuName.NETWORK, action);
    }
    window.menu(Contributions.MenuName.TOOLS, actions.compare());
    window.nodeActions(actions::forNode);
  }
}
