package org.dropline.online.links;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.dropline.link.adapter.AdapterKind;
import org.dropline.link.adapter.KvaserLink;
import org.dropline.link.adapter.PcanLink;
import org.dropline.link.adapter.SlcanLink;
import org.dropline.link.adapter.SocketCanLink;
import org.dropline.link.adapter.SocketcandLink;
import org.dropline.link.adapter.UsbCanLink;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.BadInputException;

/**
 * One line of the table of links. Parsing, help, discovery and the window's chooser all follow it.
 *
 * @param form how users write it, such as "slcan:PORT"
 * @param named makes the link from what follows the colon
 * @param finder the links of this kind that may be attached, given the computer's serial ports
 */
public record LinkKind(
    String form,
    String example,
    String description,
    Use use,
    Function<String, LinkName> named,
    Function<List<SerialLine.Port>, List<AdapterKind.Found>> finder) {

  /** Where a kind can be used. */
  public enum Use {
    RS232,
    CAN,
    WINDOW_ONLY
  }

  public static final List<LinkKind> ALL =
      List.of(
          serial(),
          can(SlcanLink.KIND),
          can(UsbCanLink.KIND),
          can(PcanLink.KIND),
          can(KvaserLink.KIND),
          can(SocketCanLink.KIND),
          can(SocketcandLink.KIND),
          virtual(),
          simulated());

  /** The forms of the links that a command can use as a CAN bus. */
  public static List<String> canForms() {
    return ALL.stream().filter(kind -> kind.use == Use.CAN).map(LinkKind::form).toList();
  }

  static LinkName parse(String text) {
    String prefix = prefix(text);
    String address = text.substring(prefix.length()).strip();
    for (LinkKind kind : ALL) {
      if (prefix(kind.form).equals(prefix.replace(" ", "").toLowerCase(Locale.ROOT))
          && address.isEmpty() != prefix.endsWith(":")) {
        return kind.named.apply(address);
      }
    }
    throw new BadInputException(
        "\""
            + text
            + "\" is not a link. Write one of: serial:PORT, "
            + String.join(", ", canForms())
            + ". \"dropline links\" lists what is plugged in.");
  }

  /** Up to and with the colon; all of it where there is none. */
  static String prefix(String text) {
    int colon = text.indexOf(':');
    return colon < 0 ? text : text.substring(0, colon + 1);
  }

  private static LinkKind can(AdapterKind kind) {
    return new LinkKind(
        kind.form(),
        kind.example(),
        kind.description(),
        Use.CAN,
        address -> {
          // A mistake in the address is reported here, whether or not a driver is installed.
          kind.identity(address);
          return new LinkName.Adapter(kind, address);
        },
        kind::find);
  }

  private static LinkKind serial() {
    return new LinkKind(
        "serial:PORT",
        "serial:COM3",
        "A module's RS-232 port",
        Use.RS232,
        LinkName.Serial::new,
        ports ->
            ports.stream()
                .map(port -> new AdapterKind.Found(port.name(), port.description(), false))
                .toList());
  }

  private static LinkKind virtual() {
    return new LinkKind(
        "virtual:FILE.dnet",
        "virtual:line.dnet",
        "A project's module and slaves, simulated",
        Use.CAN,
        file -> {
          try {
            return new LinkName.Virtual(Path.of(file), null);
          } catch (InvalidPathException e) {
            throw new BadInputException(
                "\"" + file + "\" is not a file name. Write virtual:FILE.dnet.", e);
          }
        },
        ports -> List.of());
  }

  private static LinkKind simulated() {
    return new LinkKind(
        LinkName.SIMULATED,
        LinkName.SIMULATED,
        "The open project, simulated",
        Use.WINDOW_ONLY,
        none -> new LinkName.Simulated(null, 0),
        ports -> List.of());
  }
}
