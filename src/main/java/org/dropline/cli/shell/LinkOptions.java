package org.dropline.cli.shell;

import org.dropline.cip.Baud;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --link and --baud: the CAN bus that a command listens to. */
public class LinkOptions {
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

  public final LinkName link() {
    return LinkName.parse(link);
  }

  /** --baud, or else the module's rate, or else whatever is heard. */
  public final BaudChoice baud(@Nullable RackModule module) {
    return BaudChoice.of(baud, module == null ? null : module.baud());
  }
}
