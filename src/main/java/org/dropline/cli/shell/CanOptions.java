package org.dropline.cli.shell;

import java.util.Set;
import org.dropline.cip.Baud;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --link, --baud and --as: how a command gets onto a CAN bus. */
public final class CanOptions {
  @Option(
      names = "--link",
      required = true,
      paramLabel = "LINK",
      description = "The link, such as slcan:COM3, socketcan:can0, pcan:usb1 or virtual:FILE.dnet.")
  String link = "";

  @Option(
      names = "--baud",
      paramLabel = "KBPS",
      description =
          "The CAN bus's baud rate now: 125, 250 or 500. Default: the project's, else 125.")
  @Nullable Baud baud;

  @Option(
      names = "--as",
      paramLabel = "MAC",
      description = "Dropline's own MAC ID. Default: the highest free one from 62 down.")
  public @Nullable Integer as;

  public LinkName link() {
    return LinkName.parse(link);
  }

  public Baud baudOr(Baud usual) {
    return baud == null ? usual : baud;
  }

  /** For a command without a project. */
  public Session open(Terminal terminal) {
    return open(terminal, Baud.K125);
  }

  Session open(Terminal terminal, Baud usual) {
    return open(terminal, usual, Set.of());
  }

  public Session open(Terminal terminal, RackModule module) {
    return open(terminal, link().forModule(module), module.baud(), OwnAddress.of(module));
  }

  /** Keeps off the addresses that nodes have or are about to get. */
  public Session open(Terminal terminal, Baud usual, Set<Integer> spokenFor) {
    return open(terminal, link(), usual, spokenFor);
  }

  private Session open(Terminal terminal, LinkName name, Baud usual, Set<Integer> spokenFor) {
    return Session.open(
        name, baudOr(usual), new OwnAddress(as, spokenFor), new ConsoleProgress(terminal));
  }
}
