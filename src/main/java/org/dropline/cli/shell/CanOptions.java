package org.dropline.cli.shell;

import java.util.Set;
import org.dropline.cip.Baud;
import org.dropline.online.links.BaudChoice;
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
      completionCandidates = LinkForms.class,
      description = LinkForms.HELP)
  String link = "";

  @Option(
      names = "--baud",
      paramLabel = "KBPS",
      description =
          "The CAN bus's baud rate now: 125, 250 or 500. Default: the project's, else the rate that"
              + " is heard, else 125.")
  @Nullable Baud baud;

  @Option(
      names = "--as",
      paramLabel = "MAC",
      description = "Dropline's own MAC ID. Default: the highest free one from 62 down.")
  public @Nullable Integer as;

  public LinkName link() {
    return LinkName.parse(link);
  }

  /** --baud, or else the module's rate, or else whatever is heard. */
  public BaudChoice baud(@Nullable RackModule module) {
    return BaudChoice.of(baud, module == null ? null : module.baud());
  }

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
