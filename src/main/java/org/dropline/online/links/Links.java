package org.dropline.online.links;

import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.link.adapter.PcanLink;
import org.dropline.link.adapter.SlcanLink;
import org.dropline.link.adapter.SocketCanLink;
import org.dropline.link.adapter.SocketcandLink;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.CanPort;
import org.dropline.link.serial.SerialLine;
import org.dropline.module.host.SharedLinks;
import org.dropline.module.host.VirtualNetwork;
import org.dropline.online.session.ParkedSession;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;

/** Opens CAN links by name, and finds the links that this computer has. */
public final class Links {
  /** A link that could be opened, with what the system says about it. */
  public record Found(LinkName link, String description) {}

  /** What was found, and why a kind of link could not be looked for. */
  public record Survey(List<Found> links, List<String> notes) {}

  private Links() {}

  /** A port that takes part in the bus. Blocks for a moment; throws {@link LinkException}. */
  public static CanPort open(LinkName link, Baud baud) {
    return open(link, baud, CanLink.Mode.ACTIVE);
  }

  /** A port that sends nothing. */
  public static CanPort listen(LinkName link, Baud baud) {
    ParkedSession.giveWay(link);
    return open(link, baud, CanLink.Mode.LISTEN_ONLY);
  }

  private static CanPort open(LinkName link, Baud baud, CanLink.Mode mode) {
    // The window's soft module may hold the adapter, and then lets others share it.
    return SharedLinks.join(link.toString()).orElseGet(() -> openAdapter(link, baud, mode));
  }

  private static CanPort openAdapter(LinkName link, Baud baud, CanLink.Mode mode) {
    if (link instanceof LinkName.Slcan slcan) {
      return SlcanLink.open(slcan.port(), baud, mode).start();
    }
    if (link instanceof LinkName.SocketCan kernel) {
      return SocketCanLink.open(kernel.name(), baud, mode).start();
    }
    if (link instanceof LinkName.Socketcand remote) {
      return SocketcandLink.open(remote.host(), remote.port(), remote.name(), mode).start();
    }
    if (link instanceof LinkName.Pcan pcan) {
      return PcanLink.open(pcan.channel(), baud, mode).start();
    }
    if (link instanceof LinkName.Virtual virtual) {
      Project project = ProjectFile.read(virtual.project());
      return VirtualNetwork.open(project, virtual.module(project));
    }
    throw new BadInputException(
        link + " is not a CAN link. For a CAN adapter on a serial port, write slcan:PORT.");
  }

  /** The rate that a link runs at when opened with that one. A virtual network keeps its own. */
  public static Baud baud(LinkName link, Baud asked) {
    if (!(link instanceof LinkName.Virtual virtual)) {
      return asked;
    }
    Project project = ProjectFile.read(virtual.project());
    return project.module(virtual.module(project)).baud();
  }

  /** Looks for ports and adapters without opening any. */
  public static Survey survey() {
    List<Found> links = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    try {
      for (SerialLine.Port port : SerialLine.ports()) {
        links.add(new Found(new LinkName.Serial(port.name()), port.description()));
        links.add(new Found(new LinkName.Slcan(port.name()), port.description()));
      }
    } catch (LinkException e) {
      notes.add(e.getMessage());
    }
    for (String name : SocketCanLink.interfaces()) {
      links.add(new Found(new LinkName.SocketCan(name), "SocketCAN interface"));
    }
    try {
      for (PcanLink.Channel channel : PcanLink.channels()) {
        links.add(
            new Found(
                new LinkName.Pcan(channel.name()),
                channel.inUse() ? "PEAK adapter, in use" : "PEAK adapter"));
      }
    } catch (LinkException e) {
      notes.add(e.getMessage());
    }
    return new Survey(List.copyOf(links), List.copyOf(notes));
  }
}
