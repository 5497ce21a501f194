package org.dropline.ui.transfer;

import java.util.HashMap;
import java.util.Map;
import org.dropline.init.InitFile;
import org.dropline.online.links.LinkName;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.RackModule;

/**
 * The soft module that needs no hardware. Unless the window has one running, it is powered up for
 * each transfer, with the last download or else the open project.
 */
final class BuiltInModule {
  private final Map<Slot, Project> downloaded = new HashMap<>();

  /** What it holds in place of a module of the open project. */
  RackModule held(RackModule open) {
    Project last = downloaded.get(open.slot());
    return last == null ? open : last.module(0);
  }

  /** The simulated link with this module on it. */
  LinkName link(Project open, RackModule module) {
    Project last = downloaded.get(module.slot());
    return last == null
        ? new LinkName.Simulated(open, open.pick(module.slot()))
        : new LinkName.Simulated(last, 0);
  }

  void remember(InitFile file) {
    downloaded.put(file.module().slot(), file.project());
  }

  void forget() {
    downloaded.clear();
  }
}
