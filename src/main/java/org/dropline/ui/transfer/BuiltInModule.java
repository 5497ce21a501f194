package org.dropline.ui.transfer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dropline.cip.Baud;
import org.dropline.init.InitFile;
import org.dropline.module.host.VirtualNetwork;
import org.dropline.online.session.Session;
import org.dropline.online.session.Waiter;
import org.dropline.online.transfer.Transfers;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.RackModule;

/**
 * The soft module that needs no hardware. Unless the window has one running, it is powered up for
 * each transfer, with the last download or else the open project.
 */
final class BuiltInModule {
  static final String NAME = "Built-in soft module";

  private static final String LINK = "the built-in network";

  private final Map<Slot, Project> downloaded = new HashMap<>();

  /** What it holds in place of a module of the open project. */
  RackModule held(RackModule open) {
    Project last = downloaded.get(open.slot());
    return last == null ? open : last.module(0);
  }

  Transfers transfers(Project open, RackModule module, int mac) {
    Project project = downloaded.getOrDefault(module.slot(), open.withModules(List.of(module)));
    Baud baud = project.module(0).baud();
    return Transfers.overCan(
        LINK,
        mac,
        progress ->
            Session.open(
                VirtualNetwork.builtIn(project, 0), LINK, baud, null, progress, Waiter.REAL_TIME));
  }

  void remember(InitFile file) {
    downloaded.put(file.module().slot(), file.project());
  }

  void forget() {
    downloaded.clear();
  }
}
