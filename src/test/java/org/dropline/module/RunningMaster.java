package org.dropline.module;

import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.link.can.CanPort;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.Pace;
import org.dropline.project.Project;

/** Lets tests of other packages put a scanning module on their own bus. */
public final class RunningMaster {
  private RunningMaster() {}

  public static void start(CanPort port, Project project) {
    new ModuleNode(port, project, Pace.BESIDE_SIMULATED_SLAVES, new FaultTable(line -> {}))
        .start(ModuleNode.Start.AT_ONCE, new ExplicitServer.Listener() {});
  }
}
