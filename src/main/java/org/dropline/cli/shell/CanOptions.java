package org.dropline.cli.shell;

import java.util.Set;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --link, --baud and --as: how a command gets onto a CAN bus as a node. */
public final class CanOptions extends LinkOptions {

  @Option(
      names = "--as",
      paramLabel = "MAC",
      description = "Dropline's own MAC ID. Default: the highest free one from 62 down.")
  public @Nullable Integer as;

  /** For a command without a project. */
  public Session open(Terminal terminal) {
    return open(terminal, Set.of());
  }

  public Session open(Terminal terminal, RackModule module) {
    return open(terminal, link().forModule(module), baud(module), OwnAddress.of(module));
  }

  /** Keeps off the addresses that nodes have or are about to get. */
  public Session open(Terminal terminal, Set<Integer> spokenFor) {
    return open(terminal, link(), baud(null), spokenFor);
  }

  private Session open(Terminal terminal, LinkName name, BaudChoice rate, Set<Integer> spokenFor) {
    OwnAddress own = new OwnAddress(as, spokenFor);
    ConsoleProgress progress = new ConsoleProgress(terminal);
    return Session.open(
        terminal.adapters().talk(name, rate, terminal.job(), progress), own, progress);
  }
}
