package org.dropline.ui.plc;

import java.util.Optional;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuItem;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.online.cpu.SimulatedPlc;
import org.dropline.online.cpu.SrtpAddress;
import org.dropline.online.links.LinkName;
import org.dropline.project.Project;
import org.dropline.support.LinkException;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Lets an HMI read the window's simulated PLC over SRTP. */
final class PlcServing {
  private static final String TITLE = "Serve the simulated PLC";

  private final Workbench workbench;
  private final CheckMenuItem item = new CheckMenuItem("Serve the Simulated PLC to an HMI…");
  private @Nullable Served served;

  /** For the server's threads. */
  private volatile Project project;

  PlcServing(Workbench workbench) {
    this.workbench = workbench;
    project = workbench.project();
    workbench.document().onChange(() -> project = workbench.project());
    workbench.document().onReplaced(this::stop);
    item.setOnAction(event -> toggle());
  }

  MenuItem menuItem() {
    return item;
  }

  private void toggle() {
    boolean wasServing = served != null;
    stop();
    if (!wasServing) {
      workbench
          .dialogs()
          .askText(
              TITLE,
              "Address and port. 127.0.0.1 is for this computer only.",
              SrtpAddress.LOOPBACK + ":" + SrtpServer.PORT)
          .map(SrtpAddress::parse)
          .ifPresent(
              address ->
                  workbench.tasks().run(TITLE, progress -> new Served(address), this::started));
    }
  }

  private void started(Served now) {
    stop();
    served = now;
    item.setSelected(true);
    workbench.dialogs().inform(TITLE, SrtpAddress.describe(now.server) + " Writes are refused.");
  }

  void stop() {
    Served old = served;
    served = null;
    item.setSelected(false);
    if (old != null) {
      old.server.close();
      workbench.tasks().run("Stopping the simulated PLC", progress -> old.release(), done -> {});
    }
  }

  /** The server, over a plant that starts again when the project or the soft module changes. */
  private final class Served {
    private final SrtpServer server;
    private @Nullable SimulatedPlc plc;
    private @Nullable Project played;
    private boolean released;

    Served(SrtpAddress address) {
      server = address.serve(() -> plc().image());
    }

    private synchronized SimulatedPlc plc() {
      if (released) {
        throw new LinkException("The simulated PLC has stopped.");
      }
      Project now = project;
      if (plc == null || plc.ended() || !now.equals(played)) {
        Optional.ofNullable(plc).ifPresent(SimulatedPlc::close);
        plc = SimulatedPlc.open(new LinkName.Simulated(now, 0), workbench.adapters(), "HMI");
        played = now;
      }
      return plc;
    }

    synchronized boolean release() {
      released = true;
      Optional.ofNullable(plc).ifPresent(SimulatedPlc::close);
      return true;
    }
  }
}
