package org.dropline.online.links;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.module.host.VirtualNetwork;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** A link as users write it, such as "slcan:COM3". {@code toString} gives that form back. */
public sealed interface LinkName {
  /** RS-232 at 19,200 baud, 8N1. */
  record Serial(String port) implements LinkName {
    @Override
    public String toString() {
      return "serial:" + port;
    }
  }

  /** A CAN adapter that speaks SLCAN on a serial port. */
  record Slcan(String port) implements LinkName {
    @Override
    public String toString() {
      return "slcan:" + port;
    }
  }

  /** A CAN interface of the Linux kernel. */
  record SocketCan(String name) implements LinkName {
    @Override
    public String toString() {
      return "socketcan:" + name;
    }
  }

  /** A CAN interface of another computer, behind its socketcand. */
  record Socketcand(String host, int port, String name) implements LinkName {
    @Override
    public String toString() {
      return "socketcand:" + host + ":" + port + "/" + name;
    }
  }

  /** A channel of PEAK's PCAN-Basic driver. */
  record Pcan(String channel) implements LinkName {
    @Override
    public String toString() {
      return "pcan:" + channel;
    }
  }

  /** The link as one module uses it. Only a virtual link cares: it plays the one in that slot. */
  default LinkName forModule(RackModule module) {
    return this instanceof Virtual virtual ? new Virtual(virtual.project(), module.slot()) : this;
  }

  /** A project's module and slaves, simulated in this process. */
  record Virtual(Path project, @Nullable Slot slot) implements LinkName {
    /** The module in the slot, or else the first master. */
    int module(Project plant) {
      int index = plant.modules().stream().map(RackModule::slot).toList().indexOf(slot);
      return index >= 0 ? index : VirtualNetwork.usualModule(plant);
    }

    @Override
    public String toString() {
      return "virtual:" + project;
    }
  }

  static LinkName parse(String text) {
    int colon = text.indexOf(':');
    String rest = text.substring(colon + 1).strip();
    if (colon < 0 || rest.isEmpty()) {
      throw notALink(text);
    }
    return switch (text.substring(0, colon).strip().toLowerCase(Locale.ROOT)) {
      case "serial" -> new Serial(rest);
      case "slcan" -> new Slcan(rest);
      case "socketcan" -> new SocketCan(rest);
      case "socketcand" -> socketcand(text, rest);
      case "pcan" -> new Pcan(rest);
      case "virtual" -> virtual(rest);
      default -> throw notALink(text);
    };
  }

  private static LinkName socketcand(String text, String rest) {
    Matcher parts = Pattern.compile("([^\\s/]+):([0-9]{1,5})/([^\\s<>]+)").matcher(rest);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > 65_535) {
      throw new BadInputException(
          "\""
              + text
              + "\" is not a socketcand link. Write socketcand:HOST:PORT/NAME, such as"
              + " socketcand:gateway:29536/can0.");
    }
    return new Socketcand(parts.group(1), port, parts.group(3));
  }

  private static LinkName virtual(String file) {
    try {
      return new Virtual(Path.of(file), null);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "\"" + file + "\" is not a file name. Write virtual:FILE.dnet.", e);
    }
  }

  private static BadInputException notALink(String text) {
    return new BadInputException(
        "\""
            + text
            + "\" is not a link. Write serial:PORT, slcan:PORT, socketcan:NAME,"
            + " socketcand:HOST:PORT/NAME, pcan:CHANNEL or virtual:FILE.dnet.");
  }
}
